import { same } from './compare.ts';
import type { Entry, Patch } from './segment.ts';
import type { Value } from './values.ts';

export const BUFFER_CAPACITY = 32;

/** Recent writes: new entries, which change in place, and patches to sealed ones. */
export class WriteBuffer {
  entries: Entry[] = [];
  patches = new Map<number, Patch>();

  /** Every rank below `start` is sealed. */
  constructor(readonly start: number) {}

  get load(): number {
    return this.entries.length + this.patches.size;
  }

  find(key: Value, hash: number): Entry | undefined {
    return this.entries.find((entry) => entry.hash === hash && same(entry.key, key));
  }

  remove(seq: number): void {
    const at = this.entries.findIndex((entry) => entry.seq === seq);
    this.entries.splice(at, 1);
  }

  clone(): WriteBuffer {
    const twin = new WriteBuffer(this.start);
    twin.entries = this.entries.map((entry) => ({ ...entry }));
    twin.patches = new Map(this.patches);
    return twin;
  }
}
