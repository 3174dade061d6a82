import { Dict, DictIterator } from './dict.ts';
import { guarded } from './repr.ts';
import type { Table } from './table.ts';
import type { Entry } from './trie.ts';
import {
  add,
  equal,
  iterate,
  keyError,
  numeric,
  type Pair,
  PyError,
  requireIndex,
  requireNumber,
  same,
  type Tuple,
  typeError,
  type Value,
} from './values.ts';

export class DefaultDict extends Dict {
  readonly factory: (() => Value) | null;
  constructor(factory: unknown = null) {
    super();
    if (factory !== null && typeof factory !== 'function') throw typeError('first argument must be callable or None');
    this.factory = factory as (() => Value) | null;
  }
  protected override blank(): Dict {
    return new DefaultDict(this.factory);
  }
  protected override missing(key: Value): Value {
    if (!this.factory) throw keyError(key);
    const value = this.factory();
    this.setItem(key, value);
    return value;
  }
  override repr(): string {
    return `defaultdict(${this.factory ? '<factory>' : 'None'}, ${super.repr()})`;
  }
}

/** Notices any change of keys or order, but not after its last item. */
class OrderedIterator extends DictIterator {
  private readonly version = (this.table as Table).version;
  override next(): IteratorResult<Value> {
    if (this.remaining === 0) this.table = undefined;
    if (this.table && this.table.version !== this.version) {
      this.table = undefined;
      throw new PyError('RuntimeError', 'OrderedDict mutated during iteration');
    }
    return super.next();
  }
}

export class OrderedDict extends Dict {
  override readonly viewPrefix = 'odict';
  protected override blank(): Dict {
    return new OrderedDict();
  }
  override pop(key: Value, fallback?: Value): Value {
    if (!this.has(key) && fallback !== undefined) return fallback;
    return super.pop(key);
  }
  moveToEnd(key: Value, last = true): void {
    const entry = this.size > 0 ? this.table.find(key) : undefined;
    if (!entry) throw keyError(key);
    if (entry !== this.table.end(last)) this.table.insert(entry.key, this.table.remove(entry), entry.hash, last);
  }
  override walk(project: (entry: Entry) => Value, reverse: boolean): DictIterator {
    return new OrderedIterator(this.table, project, reverse);
  }
  override equals(other: Value): boolean | undefined {
    const sameContents = super.equals(other);
    if (!sameContents || !(other instanceof OrderedDict)) return sameContents;
    const theirs = [...other];
    return [...this].every((key, index) => same(key, theirs[index] as Value));
  }
  override repr(): string {
    return guarded(this, '...', () => `OrderedDict(${this.size > 0 ? this.braces(this.table.entries()) : ''})`);
  }
}

const less = (left: Value, right: Value): boolean => requireNumber(left) < requireNumber(right);

const COMBINERS = {
  '+': (mine: Value, theirs: Value) => add(mine, theirs),
  '-': (mine: Value, theirs: Value) => add(mine, theirs, -1),
  '|': (mine: Value, theirs: Value) => (less(mine, theirs) ? theirs : mine),
  '&': (mine: Value, theirs: Value) => (less(mine, theirs) ? mine : theirs),
};

export type CounterOperator = keyof typeof COMBINERS;

function* repeatEach(pairs: Iterable<Value>): Generator<Value> {
  for (const pair of pairs) {
    const [key, count] = (pair as Tuple).items as [Value, Value];
    for (let left = requireIndex(count); left > 0; left--) yield key;
  }
}

export class Counter extends Dict {
  protected override blank(): Dict {
    return new Counter();
  }
  protected override missing(): Value {
    return 0;
  }
  override delItem(key: Value): void {
    if (this.has(key)) super.delItem(key);
  }
  override update(source?: unknown, keywords: readonly Pair[] = []): this {
    return this.tally(source, keywords, 1);
  }

  /** `update`, or `subtract` when `sign` is -1. */
  tally(source: unknown, keywords: readonly Pair[], sign: 1 | -1): this {
    if (source instanceof Dict && this.size === 0 && sign > 0) {
      this.table.merge(source.table);
    } else if (source instanceof Dict) {
      for (const entry of source.table.entries()) this.bump(entry.key, source.table.valueFor(entry), sign);
    } else if (source !== undefined && source !== null) {
      for (const key of iterate(source)) this.bump(key, 1, sign);
    }
    return keywords.length > 0 ? this.tally(new Dict().update(undefined, keywords), [], sign) : this;
  }

  private bump(key: Value, count: Value, sign: 1 | -1): void {
    this.setItem(key, add(this.get(key, 0), count, sign));
  }

  total(): Value {
    let sum: Value = 0;
    for (const entry of this.table.entries()) sum = add(sum, this.table.valueFor(entry));
    return sum;
  }

  /** Greatest count first, and ties in insertion order. */
  private ranked(): Entry[] {
    return [...this.table.entries()].sort((left, right) => {
      const [a, b] = [this.table.valueFor(left), this.table.valueFor(right)];
      return less(b, a) ? -1 : Number(less(a, b));
    });
  }

  mostCommon(limit: Value = null): Tuple[] {
    const count = limit === null ? this.size : Math.max(0, requireIndex(limit));
    return this.ranked()
      .slice(0, count)
      .map((entry) => this.pairFor(entry));
  }

  elements(): Iterator<Value> {
    return repeatEach(this.walk((entry) => this.pairFor(entry), false));
  }

  combine(operator: CounterOperator, other: Counter): Counter {
    const result = new Counter();
    const keys = operator === '&' ? [...this] : [...this, ...[...other].filter((key) => !this.has(key))];
    for (const key of keys) {
      const count = COMBINERS[operator](this.get(key, 0), other.get(key, 0));
      if (less(0, count)) result.setItem(key, count);
    }
    return result;
  }

  combineInPlace(operator: CounterOperator, other: Dict): this {
    for (const key of operator === '&' ? [...this] : [...other]) {
      const [mine, theirs] = [this.get(key, 0), other.getItem(key)];
      if (operator === '+' || operator === '-') this.setItem(key, COMBINERS[operator](mine, theirs));
      else if (operator === '|' ? less(mine, theirs) : less(theirs, mine)) this.setItem(key, theirs);
    }
    return this.keepPositive();
  }

  private keepPositive(): this {
    const spent = [...this].filter((key) => !less(0, this.get(key)));
    for (const key of spent) this.delItem(key);
    return this;
  }

  /** Whether no count here exceeds the other's, with a missing one taken as zero. */
  includedIn(other: Counter): boolean {
    return [...this, ...other].every((key) => !less(other.get(key, 0), this.get(key, 0)));
  }

  override equals(other: Value): boolean | undefined {
    if (!(other instanceof Counter)) return super.equals(other);
    return [...this, ...other].every((key) => equal(this.get(key, 0), other.get(key, 0)));
  }

  override repr(): string {
    if (this.size === 0) return 'Counter()';
    const sortable = [...this.table.entries()].every((entry) => numeric(this.table.valueFor(entry)) !== undefined);
    return `Counter(${this.braces(sortable ? this.ranked() : this.table.entries())})`;
  }
}
