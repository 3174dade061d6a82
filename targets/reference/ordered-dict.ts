import { Dict } from './dict.ts';
import { same } from './equality.ts';
import { keyError, PythonError, runtimeError, valueError } from './errors.ts';
import { DONE } from './iterators.ts';
import { another } from './mapping.ts';
import { entriesRepr, withoutRecursion } from './repr.ts';
import { unpackedPairsOf } from './sources.ts';
import type { Entry } from './table.ts';
import { isSequence, type Pair, pair, typeName, type Value } from './values.ts';

/** A place in a ring whose sentinel has no entry. */
class Link {
  before: Link = this;
  after: Link = this;

  constructor(readonly entry?: Entry) {}

  detach(): void {
    this.before.after = this.after;
    this.after.before = this.before;
  }

  attachAfter(link: Link): void {
    this.before = link;
    this.after = link.after;
    this.after.before = link.after = this;
  }
}

class LinkIterator<Item> implements IterableIterator<Item> {
  #current: Link | undefined;
  readonly #changes: number;

  constructor(
    ring: Link,
    private readonly countChanges: () => number,
    private readonly project: (entry: Entry) => Item,
    private readonly direction: 1 | -1,
  ) {
    this.#changes = countChanges();
    this.#stepFrom(ring);
  }

  #stepFrom(link: Link): void {
    const next = this.direction === 1 ? link.after : link.before;
    this.#current = next.entry && next;
  }

  next(): IteratorResult<Item> {
    const link = this.#current;
    if (!link) return DONE;
    this.#current = undefined;
    if (this.#changes !== this.countChanges()) throw runtimeError('OrderedDict mutated during iteration');
    this.#stepFrom(link);
    return { done: false, value: this.project(link.entry as Entry) };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** CPython's OrderedDict takes a tuple, or None, for the whole of the exception's args. */
function missingKey(key: Value): Error {
  if (key === null) return new PythonError('KeyError');
  return isSequence(key) && Object.isFrozen(key) ? new PythonError('KeyError', ...key) : keyError(key);
}

export class OrderedDict extends Dict {
  #ring = new Link();
  readonly #links = new Map<Entry, Link>();
  /** Counts changes to the order, which is what its iterators watch. */
  #changes = 0;

  constructor(source?: unknown, keywords?: readonly Pair[]) {
    super();
    if (source !== undefined || keywords) this.__init__(source, keywords);
  }

  override get typeName(): string {
    return 'OrderedDict';
  }

  protected override get viewPrefix(): string {
    return 'odict';
  }

  protected override add(key: Value, code: number, value: Value): void {
    super.add(key, code, value);
    const link = new Link(this.table.entries.at(-1));
    link.attachAfter(this.#ring.before);
    this.#links.set(link.entry as Entry, link);
    this.#changes++;
  }

  protected override remove(entry: Entry): void {
    super.remove(entry);
    this.#links.get(entry)?.detach();
    this.#links.delete(entry);
    this.#changes++;
  }

  protected override merge(source: unknown): void {
    const describe = (element: Value): string => `'${typeName(element)}' object is not iterable`;
    try {
      for (const [key, value] of unpackedPairsOf(source, describe)) this.__setitem__(key, value);
    } catch (error) {
      const got = error instanceof Error && /^not enough values.* got (\d)/.exec(error.message);
      throw got ? valueError(`need more than ${got[1] === '0' ? '0 values' : '1 value'} to unpack`) : error;
    }
  }

  override setdefault(key: Value, fallback: Value = null): Value {
    if (this.constructor === OrderedDict) return super.setdefault(key, fallback);
    if (this.__contains__(key)) return this.__getitem__(key);
    this.__setitem__(key, fallback);
    return fallback;
  }

  override pop(key: Value, fallback?: Value): Value {
    if (!this.find(key) && fallback === undefined) throw missingKey(key);
    return super.pop(key, fallback);
  }

  override popitem(last = true): Pair {
    const { entry } = last ? this.#ring.before : this.#ring.after;
    if (!entry) throw keyError('dictionary is empty');
    this.remove(entry);
    return pair(entry.key, entry.value);
  }

  move_to_end(key: Value, last = true): void {
    const link = this.table.size === 0 ? undefined : this.#links.get(this.find(key) as Entry);
    if (!link) throw missingKey(key);
    if (link === (last ? this.#ring.before : this.#ring.after)) return;
    link.detach();
    link.attachAfter(last ? this.#ring.before : this.#ring);
    this.#changes++;
  }

  override clear(): void {
    super.clear();
    this.#ring = new Link();
    this.#links.clear();
    this.#changes++;
  }

  override walk<Item>(project: (entry: Entry) => Item, direction: 1 | -1): IterableIterator<Item> {
    return new LinkIterator(this.#ring, () => this.#changes, project, direction);
  }

  override compare(other: Value): boolean | undefined {
    const equal = super.compare(other);
    if (!equal || !(other instanceof OrderedDict)) return equal;
    const [mine, theirs] = [this, other].map((dict) => [...dict.walk(({ key }) => key, 1)]);
    return mine.every((key, index) => same(key, theirs[index]));
  }

  override emptied(): OrderedDict {
    return another(this);
  }

  override copy(): OrderedDict {
    const copy = this.emptied();
    for (const key of this.walk((entry) => entry.key, 1)) copy.__setitem__(key, this.__getitem__(key));
    return copy;
  }

  override unionWith(right: Value): OrderedDict | undefined {
    return right instanceof Dict ? another(this, this).__ior__(right) : undefined;
  }

  override unionFrom(left: Value): OrderedDict | undefined {
    return left instanceof Dict ? another(this, left).__ior__(this) : undefined;
  }

  override __repr__(): string {
    const entries = (): string => (this.__len__() === 0 ? '' : entriesRepr(new Dict(this).items()));
    return withoutRecursion(this, '...', () => `${this.typeName}(${entries()})`);
  }
}
