import { setText } from '../../program/text.ts';
import { hash } from './hash.ts';
import { repr } from './repr.ts';
import { Table } from './table.ts';
import { iterate, type PythonObject, type Value } from './values.ts';

/** As much of set and frozenset as dicts need: a key, an operand, and the result of an operation on views. */
export class PythonSet implements PythonObject {
  readonly typeName: string;
  readonly __hash__: (() => number) | null;
  readonly #table = new Table();

  constructor(items: unknown = [], frozen = false) {
    this.typeName = frozen ? 'frozenset' : 'set';
    this.__hash__ = frozen ? () => [...this].reduce<number>((sum, item) => (sum + (hash(item) | 0)) | 0, 0x7b) : null;
    for (const item of iterate(items)) this.add(item);
  }

  add(item: Value): void {
    const code = hash(item);
    if (!this.#table.find(item, code)) this.#table.append(item, code, null);
  }

  /** Whether the item was there. */
  discard(item: Value): boolean {
    const entry = this.#table.find(item, hash(item));
    if (entry) this.#table.remove(entry);
    return entry !== undefined;
  }

  __len__(): number {
    return this.#table.size;
  }

  __contains__(item: Value): boolean {
    // A set may be looked for in a set, as the frozenset that it equals.
    const key = item instanceof PythonSet ? new PythonSet(item, true) : item;
    return this.#table.find(key, hash(key)) !== undefined;
  }

  compare(other: Value): boolean | undefined {
    if (!(other instanceof PythonSet)) return undefined;
    return this.__len__() === other.__len__() && [...this].every((item) => other.__contains__(item));
  }

  __repr__(): string {
    return setText([...this].map(repr), this.typeName === 'frozenset');
  }

  *[Symbol.iterator](): Iterator<Value> {
    for (const entry of this.#table.entries) if (entry) yield entry.key;
  }
}
