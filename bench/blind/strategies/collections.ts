import { Dict, DictIterator, type Reader, reprPairs } from './dict.ts';
import { asInt, guarded, iterate, joinReprs, type Pair, raise, same, Tuple, type Value } from './values.ts';

export type Factory = (() => Value) | null;

export class DefaultDict extends Dict {
  readonly factory: Factory;
  constructor(factory: Factory = null) {
    super();
    this.factory = factory === null || typeof factory === 'function' ? factory : raise('TypeError');
  }
  protected override missing(key: Value): Value {
    if (!this.factory) return super.missing(key);
    const value = this.factory();
    this.setItem(key, value);
    return value;
  }
  override blank(): Dict {
    return new DefaultDict(this.factory);
  }
}

class OrderedIterator extends DictIterator {
  private readonly version = this.dict?.storage.version;
  override next(): IteratorResult<Value> {
    if (this.remaining === 0) this.dict = undefined;
    if (this.dict && this.dict.storage.version !== this.version) {
      this.dict = undefined;
      raise('RuntimeError');
    }
    return super.next();
  }
}

export class OrderedDict extends Dict {
  moveToEnd(key: Value, last = true): void {
    const position = this.storage.find(key);
    if (position < 0) raise('KeyError', [key]);
    if (position === (last ? this.storage.keys.length - 1 : this.storage.first)) return;
    const code = this.storage.hashes[position] as number;
    const [held, value] = this.takeAt(position);
    if (last) this.storage.append(held, code, value);
    else this.storage.prepend(held, code, value);
  }
  override iterator(read: Reader, reverse = false): IterableIterator<Value> {
    return new OrderedIterator(this, read, reverse);
  }
  override blank(): Dict {
    return new OrderedDict();
  }
  override equals(other: Value): boolean | undefined {
    const unordered = super.equals(other);
    if (!unordered || !(other instanceof OrderedDict)) return unordered;
    const theirs = other.storage.keyList();
    return this.storage.keyList().every((key, i) => same(key, theirs[i] as Value));
  }
  override repr(): string {
    const items = () => (this.size ? `[${joinReprs(this.pairs().map((pair) => new Tuple(pair)))}]` : '');
    return guarded(this, '...', () => `OrderedDict(${items()})`);
  }
}

function toCount(value: Value): bigint {
  return asInt(value) ?? raise('TypeError');
}

function byCountDescending(left: Pair, right: Pair): number {
  return Number(toCount(right[1]) - toCount(left[1]));
}

export type Combine = (mine: Value, theirs: Value) => Value;
export const plus: Combine = (mine, theirs) => toCount(mine) + toCount(theirs);
export const minus: Combine = (mine, theirs) => toCount(mine) - toCount(theirs);
export const larger: Combine = (mine, theirs) => (toCount(mine) < toCount(theirs) ? theirs : mine);
export const smaller: Combine = (mine, theirs) => (toCount(mine) < toCount(theirs) ? mine : theirs);

export class Counter extends Dict {
  protected override missing(): Value {
    return 0n;
  }
  override delItem(key: Value): void {
    this.pop(key, null);
  }
  override blank(): Dict {
    return new Counter();
  }
  private tally(source: unknown, combine: Combine): void {
    if (source === undefined || source === null) return;
    if (source instanceof Dict) {
      for (const [key, count] of source.pairs()) this.setItem(key, combine(this.getItem(key), count));
    } else for (const key of iterate(source)) this.setItem(key, combine(this.getItem(key), 1n));
  }
  override update(source?: unknown, keywords: Pair[] = []): this {
    if (source instanceof Dict && this.size === 0) this.merge(source);
    else this.tally(source, plus);
    return keywords.length > 0 ? this.update(new Dict().merge(keywords)) : this;
  }
  subtract(source?: unknown, keywords: Pair[] = []): void {
    this.tally(source, minus);
    this.tally(new Dict().merge(keywords), minus);
  }
  total(): bigint {
    return this.pairs().reduce((sum, [, count]) => sum + toCount(count), 0n);
  }
  mostCommon(limit: Value = null): Pair[] {
    const ranked = this.pairs().sort(byCountDescending);
    return limit === null ? ranked : ranked.slice(0, Math.max(0, Number(toCount(limit))));
  }
  elements(): Iterable<Value> {
    return repeated(this.iterator((storage, at) => [storage.keys[at] as Value, storage.values[at] as Value]));
  }
  /** The binary operators, which keep only positive counts. */
  combined(other: Counter, combine: Combine): Counter {
    const result = new Counter();
    const keep = (key: Value, count: Value) => toCount(count) > 0n && result.setItem(key, count);
    for (const [key, count] of this.pairs()) keep(key, combine(count, other.getItem(key)));
    for (const [key, count] of other.pairs()) if (!this.has(key)) keep(key, combine(0n, count));
    return result;
  }
  combineInPlace(other: Dict, combine: Combine): this {
    if (combine === smaller) {
      for (const [key, count] of this.pairs()) this.setItem(key, smaller(other.getItem(key), count));
    } else {
      for (const [key, count] of other.pairs()) {
        if (combine !== larger) this.setItem(key, combine(this.getItem(key), count));
        else if (toCount(count) > toCount(this.getItem(key))) this.setItem(key, count);
      }
    }
    return this.keepPositive();
  }
  private keepPositive(): this {
    const spent = this.pairs().filter(([, count]) => toCount(count) <= 0n);
    for (const [key] of spent) this.delItem(key);
    return this;
  }
  within(other: Counter): boolean {
    const keys = [...this.storage.keyList(), ...other.storage.keyList()];
    return keys.every((key) => toCount(this.getItem(key)) <= toCount(other.getItem(key)));
  }
  override equals(other: Value): boolean | undefined {
    if (!(other instanceof Counter)) return super.equals(other);
    return [...this, ...other].every((key) => same(this.getItem(key), other.getItem(key)));
  }
  override repr(): string {
    const sortable = this.pairs().every(([, count]) => asInt(count) !== undefined);
    return this.size === 0 ? 'Counter()' : `Counter(${reprPairs(sortable ? this.mostCommon() : this.pairs())})`;
  }
}

function* repeated(pairs: Iterable<Value>): Generator<Value> {
  for (const [key, count] of pairs as Iterable<Pair>) for (let left = toCount(count); left > 0n; left--) yield key;
}
