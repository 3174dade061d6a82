import { runtimeError } from './errors.ts';
import type { Entry, Table } from './table.ts';

export const DONE: IteratorResult<never> = { done: true, value: undefined };

/** A live iterator. It asks for the table at every step, because `clear` replaces it. */
export class DictIterator<Item> implements IterableIterator<Item> {
  #owner: { table: Table } | undefined;
  /** The size when iteration began; -1 after a change of size, so that the error repeats. */
  #size: number;
  #remaining: number;
  #position: number;

  constructor(
    owner: { table: Table },
    private readonly project: (entry: Entry) => Item,
    private readonly direction: 1 | -1,
  ) {
    this.#owner = owner;
    this.#size = this.#remaining = owner.table.size;
    this.#position = direction === 1 ? 0 : owner.table.entries.length - 1;
  }

  next(): IteratorResult<Item> {
    if (!this.#owner) return DONE;
    const { entries, size } = this.#owner.table;
    if (size !== this.#size) {
      this.#size = -1;
      throw runtimeError('dictionary changed size during iteration');
    }
    for (; this.#position >= 0 && this.#position < entries.length; this.#position += this.direction) {
      const entry = entries[this.#position];
      if (!entry) continue;
      if (this.#remaining-- === 0) {
        this.#owner = undefined;
        throw runtimeError('dictionary keys changed during iteration');
      }
      this.#position += this.direction;
      return { done: false, value: this.project(entry) };
    }
    this.#owner = undefined;
    return DONE;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
