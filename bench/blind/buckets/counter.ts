import type { Entry } from './blocks.ts';
import { Dict } from './dict.ts';
import { same } from './equal.ts';
import { typeError } from './errors.ts';
import { update } from './merge.ts';
import { repr } from './repr.ts';
import { BULK } from './store.ts';
import { iterate, makeInt, Tuple, type Value } from './values.ts';

/** From this length a string is tallied first, so that each letter costs one lookup in all. */
const LONG_TEXT = 32;

function countOf(value: Value): bigint {
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return BigInt(value);
  throw typeError('a count must be an int');
}

/** The `n` highest, the earlier first among equals, without sorting the rest. */
function highest(entries: Iterable<Entry>, n: number): Entry[] {
  const best: Entry[] = [];
  for (const entry of entries) {
    const count = countOf(entry.value);
    if (best.length === n && count <= countOf(best[n - 1]?.value)) continue;
    if (best.length === n) best.pop();
    let place = best.length;
    while (place > 0 && countOf(best[place - 1]?.value) < count) place--;
    best.splice(place, 0, entry);
  }
  return best;
}

export class Counter extends Dict {
  override blank(): Counter {
    return new Counter();
  }

  override delItem(key: Value): void {
    const entry = this.lookup(key);
    if (entry) this.discard(entry);
  }

  /** `update` with a sign of 1, and `subtract` with -1. */
  tally(source: Value, sign: bigint): void {
    if (source === undefined || source === null) return;
    if (source instanceof Dict) {
      if (this.size === 0 && sign > 0n) update(this, source);
      else for (const { key, value } of [...source.store.entries()]) this.bump(key, sign * countOf(value));
    } else if (typeof source === 'string' && source.length >= LONG_TEXT) {
      const letters = new Map<string, bigint>();
      for (const letter of source) letters.set(letter, (letters.get(letter) ?? 0n) + sign);
      for (const [letter, count] of letters) this.bump(letter, count);
    } else for (const key of iterate(source)) this.bump(key, sign);
  }

  mostCommon(n = this.size): Tuple[] {
    if (n <= 0) return [];
    const few = this.size >= BULK && n * 4 <= this.size;
    const entries = few ? highest(this.store.entries(), n) : this.ranked().slice(0, n);
    return entries.map((entry) => new Tuple([entry.key, entry.value]));
  }

  total(): Value {
    let sum = 0n;
    for (const entry of this.store.entries()) sum += countOf(entry.value);
    return makeInt(sum);
  }

  /** A binary operator: the keys of both in order, with what is not positive left out. */
  combine(other: Counter, operator: (mine: bigint, theirs: bigint) => bigint): Counter {
    const result = new Counter();
    for (const { key } of [...this.store.entries(), ...other.store.entries()]) {
      const count = operator(countOf(this.get(key, 0)), countOf(other.get(key, 0)));
      if (count > 0n) result.setItem(key, makeInt(count));
    }
    return result;
  }

  override equals(other: Value): boolean | undefined {
    if (!(other instanceof Counter)) return super.equals(other);
    const entries = [...this.store.entries(), ...other.store.entries()];
    return entries.every(({ key }) => same(this.get(key, 0), other.get(key, 0)));
  }

  override repr(): string {
    if (this.size === 0) return 'Counter()';
    const pairs = this.ranked().map((entry) => `${repr(entry.key)}: ${repr(entry.value)}`);
    return `Counter({${pairs.join(', ')}})`;
  }

  protected override missing(): Value {
    return 0;
  }

  private bump(key: Value, by: bigint): void {
    this.setItem(key, makeInt(countOf(this.get(key, 0)) + by));
  }

  private ranked(): Entry[] {
    return [...this.store.entries()].sort((a, b) => Number(countOf(b.value) - countOf(a.value)));
  }
}
