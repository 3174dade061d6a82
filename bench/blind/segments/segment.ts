import { same } from './compare.ts';
import { KeyColumn } from './keys.ts';
import { repr } from './repr.ts';
import { isFrozen, type Value } from './values.ts';

export const TOMBSTONE = Symbol('deleted');
export type Patch = Value | typeof TOMBSTONE;

/** `seq` is the entry's rank in insertion order. It never changes, and patches name their entry by it. */
export interface Entry {
  key: Value;
  hash: number;
  value: Value;
  seq: number;
}

/** A segment's place in one log, whose ranks are the segment's own plus `base`. It covers `start` up to `end`. */
export interface Run {
  readonly segment: Segment;
  readonly base: number;
  readonly start: number;
  readonly end: number;
}

/** A column of one repeated value is stored as that value. */
function packValues(values: Value[]): Value[] {
  return values.length > 1 && values.every((value) => value === values[0]) ? [values[0]] : values;
}

/** Sealed entries, with the overwrites and deletes of older entries that came in the same period. */
export class Segment {
  private text: string | null | undefined;
  private plainValues: Set<Value> | null | undefined;

  constructor(
    readonly column: KeyColumn,
    private readonly values: readonly Value[],
    readonly seqs: readonly number[],
    readonly patches: ReadonlyMap<number, Patch>,
  ) {}

  static of(entries: readonly Entry[], patches: ReadonlyMap<number, Patch>): Segment {
    const keys = entries.map((entry) => entry.key);
    const hashes = entries.map((entry) => entry.hash);
    const seqs = entries.map((entry) => entry.seq);
    return new Segment(new KeyColumn(keys, hashes), packValues(entries.map((entry) => entry.value)), seqs, patches);
  }

  get length(): number {
    return this.seqs.length;
  }

  valueAt(at: number): Value {
    return this.values[this.values.length === 1 ? 0 : at];
  }

  /** The first position whose rank is at least `seq`. */
  lowerBound(seq: number): number {
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.seqs[middle] < seq) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The same keys and deletes, with one value throughout. */
  filledWith(value: Value): Segment {
    const deletes = [...this.patches].filter(([, patch]) => patch === TOMBSTONE);
    return new Segment(this.column, [value], this.seqs, new Map(deletes));
  }

  /** The entries as a dict prints them, or null if that may change. */
  cachedText(): string | null {
    if (this.text === undefined) {
      const { keys } = this.column;
      const frozen = keys.every(isFrozen) && this.values.every(isFrozen);
      this.text = frozen ? keys.map((key, at) => `${repr(key)}: ${repr(this.valueAt(at))}`).join(', ') : null;
    }
    return this.text;
  }

  holdsValue(value: Value): boolean {
    if (this.length === 0) return false;
    // Among ints and strings, Python's equality is JavaScript's.
    const plain = (item: Value) => typeof item === 'bigint' || typeof item === 'string';
    if (this.plainValues === undefined) this.plainValues = this.values.every(plain) ? new Set(this.values) : null;
    if (this.plainValues && plain(value)) return this.plainValues.has(value);
    return this.values.some((item) => same(item, value));
  }
}
