import { Filter } from './filter.ts';
import { mix } from './hash.ts';
import { Instance, type Value } from './values.ts';

/** A filter pays only on a segment that lookups often pass through. */
const MISSES_BEFORE_FILTER = 24;

/** Decides whether the key at a position, whose hash matches, is the one that is sought. */
export type Accept = (at: number) => boolean;

function isConsecutive(hashes: readonly number[]): boolean {
  return hashes.every((hash, at) => hash === hashes[0] + at);
}

/** Slots hold a position plus one, in the narrowest type that fits. */
function allocateSlots(count: number): Uint8Array | Uint16Array | Uint32Array {
  const length = 2 ** Math.ceil(Math.log2(count * 2 + 1));
  if (count < 0x100) return new Uint8Array(length);
  return count < 0x10000 ? new Uint16Array(length) : new Uint32Array(length);
}

/** The keys of a segment. The lookup structures are built when they are first needed. */
export class KeyColumn {
  readonly low: number;
  readonly high: number;
  private readonly dense: boolean;
  private readonly textual: boolean;
  private byText: Map<Value, number> | undefined;
  private slots: Uint8Array | Uint16Array | Uint32Array | undefined;
  private filter: Filter | undefined;
  private misses = 0;

  constructor(
    readonly keys: readonly Value[],
    readonly hashes: readonly number[],
  ) {
    this.low = hashes.reduce((a, b) => Math.min(a, b), Infinity);
    this.high = hashes.reduce((a, b) => Math.max(a, b), -Infinity);
    this.dense = isConsecutive(hashes);
    this.textual = keys.every((key) => typeof key === 'string');
  }

  find(key: Value, hash: number, accept: Accept): number {
    if (hash < this.low || hash > this.high) return -1;
    if (this.dense) return accept(hash - this.low) ? hash - this.low : -1;
    if (this.filter && !this.filter.mayHold(hash)) return -1;
    const at = this.textual && !(key instanceof Instance) ? this.findText(key, accept) : this.probe(hash, accept);
    if (at < 0 && ++this.misses === MISSES_BEFORE_FILTER) this.filter = new Filter(this.hashes);
    return at;
  }

  private findText(key: Value, accept: Accept): number {
    this.byText ??= new Map(this.keys.map((text, at) => [text, at]));
    const at = this.byText.get(key);
    return at !== undefined && accept(at) ? at : -1;
  }

  private probe(hash: number, accept: Accept): number {
    this.slots ??= this.buildSlots();
    const mask = this.slots.length - 1;
    for (let slot = mix(hash) & mask; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const at = this.slots[slot] - 1;
      if (this.hashes[at] === hash && accept(at)) return at;
    }
    return -1;
  }

  private buildSlots(): Uint8Array | Uint16Array | Uint32Array {
    const slots = allocateSlots(this.keys.length);
    const mask = slots.length - 1;
    this.hashes.forEach((hash, at) => {
      let slot = mix(hash) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = at + 1;
    });
    return slots;
  }
}
