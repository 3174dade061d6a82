import { Dict } from './dict.ts';
import { PythonError } from './errors.ts';
import { another, isMapping, unordered, unsupportedOperands } from './mapping.ts';
import { entriesRepr } from './repr.ts';
import { iterate, type Pair, type Value } from './values.ts';

type Int = number | bigint;
type Count = readonly [Value, Int];

function plus(left: Int, right: Int): Int {
  if (typeof left === 'number' && typeof right === 'number' && Number.isSafeInteger(left + right)) return left + right;
  const sum = BigInt(left) + BigInt(right);
  return Number.isSafeInteger(Number(sum)) ? Number(sum) : sum;
}

const minus = (left: Int, right: Int): Int => plus(left, -right);
const lower = (left: Int, right: Int): Int => (left < right ? left : right);
const higher = (left: Int, right: Int): Int => (left < right ? right : left);
const distance = (left: Int, right: Int): Int => minus(higher(left, right), lower(left, right));

/** Counts are ints. */
export class Counter extends Dict {
  static override fromkeys(): never {
    throw new PythonError('NotImplementedError', 'Counter.fromkeys() is undefined.  Use Counter(iterable) instead.');
  }

  override __init__(source: unknown = null, keywords?: readonly Pair[]): void {
    this.update(source, keywords);
  }

  override get typeName(): string {
    return 'Counter';
  }

  override __missing__(): Value {
    return 0;
  }

  override __delitem__(key: Value): void {
    if (this.__contains__(key)) super.__delitem__(key);
  }

  private count(key: Value): Int {
    return this.get(key, 0) as Int;
  }

  private counts(): Iterable<Count> {
    return this.items() as Iterable<Count>;
  }

  private tally(source: unknown, combine: typeof plus): void {
    if (source === undefined || source === null) return;
    if (!isMapping(source)) {
      for (const key of iterate(source)) this.__setitem__(key, combine(this.count(key), 1));
    } else if (combine === plus && this.__len__() === 0) {
      this.merge(source);
    } else {
      for (const [key, count] of source.items()) this.__setitem__(key, combine(this.count(key), count as Int));
    }
  }

  override update(source?: unknown, keywords?: readonly Pair[]): void {
    this.tally(source, plus);
    if (keywords) this.update(Dict.of(keywords));
  }

  subtract(source?: unknown, keywords?: readonly Pair[]): void {
    this.tally(source, minus);
    this.tally(keywords && Dict.of(keywords), minus);
  }

  total(): Int {
    return [...this.counts()].reduce<Int>((sum, [, count]) => plus(sum, count), 0);
  }

  most_common(limit: number | null = null): Pair[] {
    const sorted = [...this.counts()].sort((left, right) => Number(minus(right[1], left[1])));
    return limit === null ? sorted : sorted.slice(0, Math.max(limit, 0));
  }

  elements(): IterableIterator<Value> {
    const counts = this.items().__iter__();
    return (function* repeat() {
      for (const [key, count] of counts) for (let left = Number(count); left > 0; left--) yield key;
    })();
  }

  override emptied(): Counter {
    return another(this);
  }

  override copy(): Counter {
    return another(this, this);
  }

  /** This Counter's keys, and then those that only the other has. */
  #keysWith(other: Counter): Value[] {
    return [...this, ...[...other].filter((theirs) => !this.__contains__(theirs))];
  }

  /** The positive results of `combine`. */
  #combined(symbol: string, other: Value, combine: typeof plus): Counter {
    if (!(other instanceof Counter)) throw unsupportedOperands(symbol, this, other);
    const result = new Counter();
    for (const key of this.#keysWith(other)) {
      const count = combine(this.count(key), other.count(key));
      if (count > 0) result.__setitem__(key, count);
    }
    return result;
  }

  __add__(other: Value): Counter {
    return this.#combined('+', other, plus);
  }

  __sub__(other: Value): Counter {
    return this.#combined('-', other, minus);
  }

  __and__(other: Value): Counter {
    return this.#combined('&', other, lower);
  }

  __xor__(other: Value): Counter {
    return this.#combined('^', other, distance);
  }

  override unionWith(right: Value): Counter | undefined {
    return right instanceof Counter ? this.#combined('|', right, higher) : undefined;
  }

  __pos__(): Counter {
    return this.__add__(new Counter());
  }

  __neg__(): Counter {
    return new Counter().__sub__(this);
  }

  #keepPositive(): this {
    for (const [key, count] of [...this.counts()]) if (count <= 0) this.__delitem__(key);
    return this;
  }

  __iadd__(other: Counter): this {
    for (const [key, count] of other.counts()) this.__setitem__(key, plus(this.count(key), count));
    return this.#keepPositive();
  }

  __isub__(other: Counter): this {
    this.subtract(other);
    return this.#keepPositive();
  }

  __iand__(other: Counter): this {
    for (const [key, count] of this.counts()) this.__setitem__(key, lower(count, other.count(key)));
    return this.#keepPositive();
  }

  __ixor__(other: Counter): this {
    for (const key of this.#keysWith(other)) this.__setitem__(key, distance(this.count(key), other.count(key)));
    return this.#keepPositive();
  }

  override __ior__(other: Counter): this {
    for (const [key, count] of other.counts()) if (count > this.count(key)) this.__setitem__(key, count);
    return this.#keepPositive();
  }

  #everyCount(symbol: string, other: Value, holds: (mine: Int, theirs: Int) => boolean): boolean {
    if (!(other instanceof Counter)) throw unordered(symbol, this, other);
    return [...this, ...other].every((key) => holds(this.count(key), other.count(key)));
  }

  override compare(other: Value): boolean | undefined {
    if (!(other instanceof Counter)) return super.compare(other);
    return this.#everyCount('==', other, (mine, theirs) => mine === theirs);
  }

  override __le__(other: Value, symbol = '<='): boolean {
    return this.#everyCount(symbol, other, (mine, theirs) => mine <= theirs);
  }

  override __ge__(other: Value, symbol = '>='): boolean {
    return this.#everyCount(symbol, other, (mine, theirs) => mine >= theirs);
  }

  override __lt__(other: Value): boolean {
    return this.__le__(other, '<') && this.__ne__(other);
  }

  override __gt__(other: Value): boolean {
    return this.__ge__(other, '>') && this.__ne__(other);
  }

  override __repr__(): string {
    return `${this.typeName}(${this.__len__() === 0 ? '' : entriesRepr(this.most_common())})`;
  }
}
