import { Storage } from './storage.ts';
import { guarded, hash, iterate, type Pair, PyObject, raise, repr, same, type Value } from './values.ts';

/** Smaller dicts are copied at once. */
const SHARE_FROM = 24;

export type Reader = (storage: Storage, position: number) => Value;
export const readKey: Reader = (storage, position) => storage.keys[position] as Value;
export const readValue: Reader = (storage, position) => storage.values[position] as Value;

/** An object that has only `keys()` and `[]`. */
export class Keyed {
  readonly mapping: { keys(): Value[]; getitem(key: Value): Value };
  constructor(mapping: Keyed['mapping']) {
    this.mapping = mapping;
  }
}

export class DictIterator implements IterableIterator<Value> {
  protected dict: Dict | undefined;
  protected remaining: number;
  private expected: number;
  private position: number;
  private readonly read: Reader;
  private readonly step: number;
  constructor(dict: Dict, read: Reader, reverse: boolean) {
    this.dict = dict;
    this.read = read;
    this.expected = this.remaining = dict.size;
    this.step = reverse ? -1 : 1;
    this.position = reverse ? dict.storage.keys.length - 1 : dict.storage.first;
  }
  next(): IteratorResult<Value> {
    if (!this.dict) return { done: true, value: undefined };
    const { storage } = this.dict;
    if (storage.size !== this.expected) {
      this.expected = -1;
      raise('RuntimeError');
    }
    while (this.position >= 0 && this.position < storage.keys.length) {
      const at = this.position;
      this.position += this.step;
      if (storage.keys[at] === undefined) continue;
      this.remaining--;
      return { done: false, value: this.read(storage, at) };
    }
    this.dict = undefined;
    return { done: true, value: undefined };
  }
  [Symbol.iterator](): this {
    return this;
  }
}

function toPair(element: Value): Pair {
  const parts = [...iterate(element)];
  return parts.length === 2 ? (parts as Pair) : raise('ValueError');
}

export class Dict extends PyObject {
  storage = new Storage();

  get size(): number {
    return this.storage.size;
  }

  /** The storage, made this dict's own first if it is shared. */
  protected writable(): Storage {
    if (this.storage.owners > 1) {
      this.storage.owners--;
      this.storage = this.storage.clone();
    }
    return this.storage;
  }

  lookup(key: Value, code: number = hash(key)): Value | undefined {
    const position = this.storage.find(key, code);
    return position < 0 ? undefined : this.storage.values[position];
  }

  has(key: Value): boolean {
    return this.storage.find(key) >= 0;
  }

  get(key: Value, fallback: Value = null): Value {
    const value = this.lookup(key);
    return value === undefined ? fallback : value;
  }

  getItem(key: Value): Value {
    const value = this.lookup(key);
    return value === undefined ? this.missing(key) : value;
  }

  protected missing(key: Value): Value {
    return raise('KeyError', [key]);
  }

  setItem(key: Value, value: Value, code: number = hash(key)): void {
    const position = this.storage.find(key, code);
    if (position < 0) this.writable().append(key, code, value);
    else this.writable().values[position] = value;
  }

  delItem(key: Value): void {
    this.pop(key);
  }

  setdefault(key: Value, fallback: Value = null): Value {
    const code = hash(key);
    const value = this.lookup(key, code);
    if (value !== undefined) return value;
    this.writable().append(key, code, fallback);
    return fallback;
  }

  pop(key: Value, fallback?: Value): Value {
    const position = this.storage.find(key);
    if (position >= 0) return this.takeAt(position)[1];
    return fallback === undefined ? raise('KeyError', [key]) : fallback;
  }

  popitem(last = true): Pair {
    if (this.size === 0) raise('KeyError');
    return this.takeAt(last ? this.storage.keys.length - 1 : this.storage.first);
  }

  protected takeAt(position: number): Pair {
    const pair: Pair = [readKey(this.storage, position), readValue(this.storage, position)];
    this.writable().removeAt(position);
    return pair;
  }

  clear(): void {
    if (this.size > 0) this.adopt(new Storage());
  }

  private adopt(storage: Storage): void {
    this.storage.owners--;
    this.storage = storage;
  }

  /** Stores a mapping's items or an iterable's pairs. */
  merge(source: unknown): this {
    if (source instanceof Dict) this.mergeDict(source);
    else if (source instanceof Keyed) {
      for (const key of [...source.mapping.keys()]) this.setItem(key, source.mapping.getitem(key));
    } else for (const element of iterate(source)) this.setItem(...toPair(element));
    return this;
  }

  private mergeDict(source: Dict): void {
    const from = source.storage;
    if (from === this.storage) return;
    if (this.size === 0 && from.size >= SHARE_FROM) {
      from.owners++;
      this.adopt(from);
      return;
    }
    for (let i = from.first; i < from.keys.length; i++) {
      const key = from.keys[i];
      if (key !== undefined) this.setItem(key, readValue(from, i), from.hashes[i]);
    }
  }

  update(source?: unknown, keywords: Pair[] = []): this {
    if (source !== undefined) this.merge(source);
    for (const [key, value] of keywords) this.setItem(key, value);
    return this;
  }

  /** The body of `fromkeys`, on a new dict. */
  fillKeys(keys: unknown, value: Value = null): this {
    if (keys instanceof Dict && keys.size >= SHARE_FROM) {
      this.storage = keys.storage.clone();
      this.storage.values.fill(value);
    } else for (const key of iterate(keys)) this.setItem(key, value);
    return this;
  }

  /** An empty dict of the same type. */
  blank(): Dict {
    return new Dict();
  }

  copy(): Dict {
    return this.blank().merge(this);
  }

  pairs(): Pair[] {
    const { keys, values } = this.storage;
    return keys.flatMap((key, i): Pair[] => (key === undefined ? [] : [[key, values[i] as Value]]));
  }

  iterator(read: Reader, reverse = false): IterableIterator<Value> {
    return new DictIterator(this, read, reverse);
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.iterator(readKey);
  }

  override equals(other: Value): boolean | undefined {
    if (!(other instanceof Dict)) return undefined;
    const [mine, theirs] = [this.storage, other.storage];
    if (mine === theirs) return true;
    if (mine.size !== theirs.size) return false;
    return mine.keys.every((key, i) => {
      if (key === undefined) return true;
      const position = theirs.keys[i] === key ? i : theirs.find(key, mine.hashes[i]);
      return position >= 0 && same(readValue(mine, i), readValue(theirs, position));
    });
  }

  repr(): string {
    return guarded(this, '{...}', () => reprPairs(this.pairs()));
  }
}

export function reprPairs(pairs: Pair[]): string {
  return `{${pairs.map(([key, value]) => `${repr(key)}: ${repr(value)}`).join(', ')}}`;
}
