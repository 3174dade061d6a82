import { cursor, Dict, MEMO_SIZE, type Reader } from './dict.ts';
import { guarded, repr } from './text.ts';
import { add, Float, iterate, numberOf, type Pair, PyError, same, Tuple, type Value } from './values.ts';

export class DefaultDict extends Dict {
  factory: Value;
  constructor(factory: Value = null) {
    super();
    if (factory !== null && typeof factory !== 'function') throw new PyError('TypeError', 'must be callable or None');
    this.factory = factory;
  }
  protected override missing(key: Value): Value {
    if (typeof this.factory !== 'function') return super.missing(key);
    const value: Value = this.factory();
    this.set(key, value);
    return value;
  }
  override blank(): Dict {
    return new DefaultDict(this.factory);
  }
  override repr(): string {
    return `defaultdict(${repr(this.factory)}, ${super.repr()})`;
  }
}

export class OrderedDict extends Dict {
  override blank(): Dict {
    return new OrderedDict();
  }
  override pop(key: Value, fallback?: Value): Value {
    // Unlike a dict, it hashes the key even when it is empty.
    if (this.size === 0) this.has(key);
    return super.pop(key, fallback);
  }
  moveToEnd(key: Value, last = true): void {
    const slot = this.size > 0 ? this.store.find(key) : undefined;
    if (slot === undefined) throw new PyError('KeyError', key);
    if (slot === (last ? this.store.end - 1 : this.store.first)) return;
    const table = this.store.toTable();
    table.move(slot, last);
    this.restructure(table);
  }
  /** It looks one entry ahead, so a change after the last entry goes unnoticed. */
  override walk<T>(read: Reader<T>, step: number): IterableIterator<T> {
    const layout = this.layout;
    let ahead = this.store.seek(step > 0 ? this.store.first : this.store.end - 1, step);
    return cursor(() => {
      const slot = ahead;
      if (slot === undefined) return undefined;
      ahead = undefined;
      if (this.layout !== layout) throw new PyError('RuntimeError', 'OrderedDict mutated during iteration');
      ahead = this.store.seek(slot + step, step);
      return read(this.store, slot);
    });
  }
  override eq(other: Value): boolean | undefined {
    const equal = super.eq(other);
    if (!equal || !(other instanceof OrderedDict)) return equal;
    const theirs = [...other];
    return [...this].every((key, at) => same(key, theirs[at]));
  }
  override repr(): string {
    return guarded(this, '...', () => `OrderedDict(${this.size > 0 ? new Dict().merge(this).repr() : ''})`);
  }
}

function less(a: Value, b: Value): boolean {
  return numberOf(a) < numberOf(b);
}

export type Operator = '+' | '-' | '|' | '&';

function combineCounts(operator: Operator, a: Value, b: Value): Value {
  if (operator === '|') return less(a, b) ? b : a;
  if (operator === '&') return less(a, b) ? a : b;
  return add(a, b, operator === '+' ? 1 : -1);
}

export class Counter extends Dict {
  private ranking: { version: number; pairs: Pair[] } | undefined;

  override blank(): Dict {
    return new Counter();
  }
  protected override missing(): Value {
    return 0;
  }
  override delete(key: Value): void {
    if (this.has(key)) super.delete(key);
  }
  private bump(key: Value, count: Value, sign: number): void {
    this.set(key, add(this.get(key, 0), count, sign));
  }
  private countText(text: string, sign: number): void {
    const tally = new Map<string, number>();
    for (const char of text) tally.set(char, (tally.get(char) ?? 0) + 1);
    for (const [char, count] of tally) this.bump(char, count, sign);
  }
  private count(source: Value, sign: number): void {
    if (source instanceof Dict) {
      if (this.size === 0 && sign > 0) this.merge(source);
      else for (const [key, count] of source.pairs()) this.bump(key, count, sign);
    } else if (typeof source === 'string' && source.length > 128) this.countText(source, sign);
    else if (source !== null) for (const key of iterate(source)) this.bump(key, 1, sign);
  }
  override update(source: Value = null, keywords: Pair[] = [], sign = 1): this {
    this.count(source, sign);
    if (keywords.length > 0) this.count(new Dict().merge(keywords), sign);
    return this;
  }
  total(): Value {
    return [...this.pairs()].reduce<Value>((sum, [, count]) => add(sum, count), 0);
  }
  private ranked(): Pair[] {
    if (this.ranking?.version === this.version) return this.ranking.pairs;
    const pairs = [...this.pairs()].sort(([, a], [, b]) => (less(a, b) ? 1 : less(b, a) ? -1 : 0));
    if (this.size >= MEMO_SIZE) this.ranking = { version: this.version, pairs };
    return pairs;
  }
  mostCommon(n: Value = null): Tuple[] {
    const limit = n === null ? this.size : Math.max(0, Number(numberOf(n)));
    const top = this.ranked().slice(0, limit);
    return top.map((pair) => new Tuple(pair));
  }
  elements(): IterableIterator<Value> {
    const pairs = this.pairs();
    let key: Value = null;
    let left = 0;
    let failed = false;
    return cursor(() => {
      if (failed) return undefined;
      failed = true;
      while (left <= 0) {
        const step = pairs.next();
        if (step.done) return undefined;
        if (step.value[1] instanceof Float) throw new PyError('TypeError', 'an integer is required');
        [key, left] = [step.value[0], Number(numberOf(step.value[1]))];
      }
      failed = false;
      left--;
      return key;
    });
  }
  combine(operator: Operator, other: Counter): Counter {
    const result = new Counter();
    for (const [key, count] of this.pairs()) {
      const combined = combineCounts(operator, count, other.getitem(key));
      if (less(0, combined)) result.set(key, combined);
    }
    if (operator === '&') return result;
    for (const [key, count] of other.pairs()) {
      const alone = operator === '-' ? add(0, count, -1) : count;
      if (!this.has(key) && less(0, alone)) result.set(key, alone);
    }
    return result;
  }
  combineInPlace(operator: Operator, other: Dict): this {
    for (const [key, count] of (operator === '&' ? this : other).pairs()) {
      if (operator === '&') {
        if (less(other.getitem(key), count)) this.set(key, other.getitem(key));
      } else if (operator === '|') {
        if (less(this.getitem(key), count)) this.set(key, count);
      } else this.bump(key, count, operator === '+' ? 1 : -1);
    }
    return this.keepPositive();
  }
  private keepPositive(): this {
    const spent = [...this.pairs()].filter(([, count]) => !less(0, count));
    for (const [key] of spent) this.delete(key);
    return this;
  }
  within(other: Counter): boolean {
    return [...this, ...other].every((key) => !less(other.getitem(key), this.getitem(key)));
  }
  override eq(other: Value): boolean | undefined {
    if (!(other instanceof Counter)) return super.eq(other);
    return [...this, ...other].every((key) => same(this.getitem(key), other.getitem(key)));
  }
  override repr(): string {
    return `Counter(${this.size > 0 ? new Dict().merge(this.ranked()).repr() : ''})`;
  }
}

/** `left | right`, where a reflected method of the family wins over dict's own. */
export function mergeOperands(left: Dict, right: Dict): Dict {
  if (left instanceof Counter && right instanceof Counter) return left.combine('|', right);
  const kind = [left, right].find((side) => side instanceof OrderedDict || side instanceof DefaultDict);
  return (kind?.blank() ?? new Dict()).merge(left).merge(right);
}
