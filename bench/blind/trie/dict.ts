import { hashOf } from './hash.ts';
import { guarded, repr } from './repr.ts';
import { Table } from './table.ts';
import type { Entry } from './trie.ts';
import { iterate, keyError, type Pair, PyError, PyObject, Tuple, type Value } from './values.ts';

/** An object that is a mapping only by having `keys()` and `[]`. */
export class Keyed {
  readonly mapping: { keys(): Value[]; getitem(key: Value): Value };
  constructor(mapping: Keyed['mapping']) {
    this.mapping = mapping;
  }
}

export class DictIterator implements IterableIterator<Value> {
  protected table: Table | undefined;
  protected remaining: number;
  private expectedSize: number;
  private seq: number;
  private readonly step: 1 | -1;
  private readonly project: (entry: Entry) => Value;

  constructor(table: Table, project: (entry: Entry) => Value, reverse: boolean) {
    this.table = table;
    this.remaining = table.size;
    this.expectedSize = table.size;
    this.seq = reverse ? table.log.tail - 1 : table.log.head;
    this.step = reverse ? -1 : 1;
    this.project = project;
  }

  next(): IteratorResult<Value> {
    const table = this.table;
    if (!table) return { done: true, value: undefined };
    if (table.size !== this.expectedSize) {
      this.expectedSize = -1;
      throw new PyError('RuntimeError', 'dictionary changed size during iteration');
    }
    while (this.step > 0 ? this.seq < table.log.tail : this.seq >= table.log.head) {
      const entry = table.log.entryAt(this.seq);
      this.seq += this.step;
      if (!entry) continue;
      if (this.remaining-- > 0) return { done: false, value: this.project(entry) };
      this.table = undefined;
      throw new PyError('RuntimeError', 'dictionary keys changed during iteration');
    }
    this.table = undefined;
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

function toPair(element: Value): Pair {
  const items = [...iterate(element)];
  if (items.length !== 2) throw new PyError('ValueError', `sequence element has length ${items.length}; 2 is required`);
  return items as [Value, Value];
}

export class Dict extends PyObject {
  readonly table = new Table();
  readonly viewPrefix: string = 'dict';

  get size(): number {
    return this.table.size;
  }

  /** An empty dict of the same class. */
  protected blank(): Dict {
    return new Dict();
  }

  protected missing(key: Value): Value {
    throw keyError(key);
  }

  has(key: Value): boolean {
    return this.table.find(key) !== undefined;
  }

  getItem(key: Value): Value {
    const entry = this.table.find(key);
    return entry ? this.table.valueFor(entry) : this.missing(key);
  }

  get(key: Value, fallback: Value = null): Value {
    const entry = this.table.find(key);
    return entry ? this.table.valueFor(entry) : fallback;
  }

  setItem(key: Value, value: Value): void {
    this.table.put(key, value);
  }

  delItem(key: Value): void {
    const entry = this.table.find(key);
    if (!entry) throw keyError(key);
    this.table.remove(entry);
  }

  setDefault(key: Value, fallback: Value = null): Value {
    const hash = hashOf(key);
    const entry = this.table.find(key, hash);
    if (entry) return this.table.valueFor(entry);
    this.table.insert(key, fallback, hash);
    return fallback;
  }

  pop(key: Value, fallback?: Value): Value {
    const entry = this.size > 0 ? this.table.find(key) : undefined;
    if (entry) return this.table.remove(entry);
    if (fallback === undefined) throw keyError(key);
    return fallback;
  }

  popItem(last = true): Tuple {
    const entry = this.table.end(last);
    if (!entry) throw new PyError('KeyError', 'dictionary is empty');
    return new Tuple([entry.key, this.table.remove(entry)]);
  }

  update(source?: unknown, keywords: readonly Pair[] = []): this {
    if (source instanceof Dict) this.table.merge(source.table);
    else if (source instanceof Keyed) this.updateFromKeyed(source);
    else if (source !== undefined) this.updateFromPairs(iterate(source));
    for (const [name, value] of keywords) this.setItem(name, value);
    return this;
  }

  private updateFromKeyed({ mapping }: Keyed): void {
    for (const key of [...mapping.keys()]) this.setItem(key, mapping.getitem(key));
  }

  private updateFromPairs(pairs: Iterable<Value>): void {
    for (const element of pairs) this.setItem(...toPair(element));
  }

  /** The body of `fromkeys`, on a new dict. The keys of a dict are distinct and already hashed. */
  fill(keys: unknown, value: Value = null): this {
    if (keys instanceof Dict) for (const entry of keys.table.entries()) this.table.insert(entry.key, value, entry.hash);
    else for (const key of iterate(keys)) this.setItem(key, value);
    return this;
  }

  copy(): Dict {
    return this.blank().update(this);
  }

  /** `left | right`, as an instance of this one's class. */
  joined(left: Dict, right: Dict): Dict {
    return this.blank().update(left).update(right);
  }

  pairFor(entry: Entry): Tuple {
    return new Tuple([entry.key, this.table.valueFor(entry)]);
  }

  walk(project: (entry: Entry) => Value, reverse: boolean): DictIterator {
    return new DictIterator(this.table, project, reverse);
  }

  [Symbol.iterator](reverse = false): DictIterator {
    return this.walk((entry) => entry.key, reverse);
  }

  equals(other: Value): boolean | undefined {
    return other instanceof Dict ? this.table.sameContents(other.table) : undefined;
  }

  protected braces(entries: Iterable<Entry>): string {
    const parts = Array.from(entries, (entry) => `${repr(entry.key)}: ${repr(this.table.valueFor(entry))}`);
    return `{${parts.join(', ')}}`;
  }

  repr(): string {
    return guarded(this, '{...}', () => this.braces(this.table.entries()));
  }
}
