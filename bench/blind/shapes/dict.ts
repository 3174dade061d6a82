import { Shaped, type Store } from './shape.ts';
import { guarded, isConstant, repr } from './text.ts';
import { iterate, type Pair, PyError, PyObject, same, Tuple, type Value } from './values.ts';

/** Derived results are not worth keeping for a smaller dict. */
export const MEMO_SIZE = 32;

/** An object with only `keys()` and `[]`. */
export class Keyed {
  mapping: { keys(): Value[]; getitem(key: Value): Value };
  constructor(mapping: Keyed['mapping']) {
    this.mapping = mapping;
  }
}

export type Reader<T> = (store: Store, slot: number) => T;
export const readKey: Reader<Value> = (store, slot) => store.keyAt(slot);
export const readValue: Reader<Value> = (store, slot) => store.valueAt(slot);
export const readPair: Reader<Pair> = (store, slot) => [store.keyAt(slot), store.valueAt(slot)];

/** An iterator with no `return`, so that a loop that breaks leaves it usable. It ends for good on `undefined`. */
export function cursor<T>(advance: () => T | undefined): IterableIterator<T> {
  let done = false;
  return {
    next() {
      const value = done ? undefined : advance();
      done = value === undefined;
      return value === undefined ? { done: true, value } : { done: false, value };
    },
    [Symbol.iterator]() {
      return this;
    },
  };
}

function toPair(item: Value): Pair {
  const parts = [...iterate(item)];
  if (parts.length !== 2) throw new PyError('ValueError', 'a sequence of length 2 is required');
  return parts as Pair;
}

export class Dict extends PyObject {
  store: Store = new Shaped();
  /** Counts every write. */
  protected version = 0;
  /** Counts changes to the keys and their order. */
  protected layout = 0;
  private printed: { version: number; text: string } | undefined;

  get size(): number {
    return this.store.size;
  }
  has(key: Value): boolean {
    return this.store.find(key) !== undefined;
  }
  lookup(key: Value): Value | undefined {
    const slot = this.store.find(key);
    return slot === undefined ? undefined : this.store.valueAt(slot);
  }
  get(key: Value, fallback: Value = null): Value {
    const value = this.lookup(key);
    return value === undefined ? fallback : value;
  }
  getitem(key: Value): Value {
    const value = this.lookup(key);
    return value === undefined ? this.missing(key) : value;
  }
  protected missing(key: Value): Value {
    throw new PyError('KeyError', key);
  }
  protected restructure(store: Store): void {
    this.store = store;
    this.version++;
    this.layout++;
  }
  set(key: Value, value: Value): void {
    const slot = this.store.find(key);
    if (slot === undefined) {
      this.restructure(this.store.append(key, value));
    } else {
      this.store.setValue(slot, value);
      this.version++;
    }
  }
  setdefault(key: Value, fallback: Value = null): Value {
    const value = this.lookup(key);
    if (value !== undefined) return value;
    this.restructure(this.store.append(key, fallback));
    return fallback;
  }
  protected take(slot: number): Pair {
    const pair = readPair(this.store, slot);
    this.restructure(this.store.remove(slot));
    return pair;
  }
  delete(key: Value): void {
    const slot = this.store.find(key);
    if (slot === undefined) throw new PyError('KeyError', key);
    this.take(slot);
  }
  pop(key: Value, fallback?: Value): Value {
    const slot = this.size > 0 ? this.store.find(key) : undefined;
    if (slot !== undefined) return this.take(slot)[1];
    if (fallback === undefined) throw new PyError('KeyError', key);
    return fallback;
  }
  popitem(last = true): Tuple {
    if (this.size === 0) throw new PyError('KeyError', 'popitem(): dictionary is empty');
    return new Tuple(this.take(last ? this.store.end - 1 : this.store.first));
  }
  clear(): void {
    this.restructure(new Shaped());
  }
  /** A new empty dict of the same kind. */
  blank(): Dict {
    return new Dict();
  }
  copy(): Dict {
    return this.blank().merge(this);
  }
  fromkeys(keys: Value, value: Value = null): this {
    if (keys instanceof Dict) this.merge(keys).store.fill(value);
    else for (const key of iterate(keys)) this.set(key, value);
    return this;
  }
  private mergeDict(source: Dict): void {
    if (source === this || source.size === 0) return;
    const [mine, theirs] = [this.store, source.store];
    if (this.size === 0) {
      this.restructure(theirs.clone());
    } else if (mine instanceof Shaped && theirs instanceof Shaped && mine.shape === theirs.shape) {
      mine.values = theirs.values.slice();
      this.version++;
    } else {
      for (const [key, value] of source.pairs()) this.set(key, value);
    }
  }
  merge(source: Value): this {
    if (source instanceof Dict) this.mergeDict(source);
    else if (source instanceof Keyed)
      for (const key of source.mapping.keys()) this.set(key, source.mapping.getitem(key));
    else for (const item of iterate(source)) this.set(...toPair(item));
    return this;
  }
  update(source?: Value, keywords: Pair[] = []): this {
    if (source !== undefined) this.merge(source);
    for (const [key, value] of keywords) this.set(key, value);
    return this;
  }
  walk<T>(read: Reader<T>, step: number): IterableIterator<T> {
    let expected = this.size;
    let position = step > 0 ? this.store.first : this.store.end - 1;
    return cursor(() => {
      if (this.size !== expected) {
        expected = -1;
        throw new PyError('RuntimeError', 'dictionary changed size during iteration');
      }
      const slot = this.store.seek(position, step);
      if (slot === undefined) return undefined;
      position = slot + step;
      return read(this.store, slot);
    });
  }
  pairs(): IterableIterator<Pair> {
    return this.walk(readPair, 1);
  }
  [Symbol.iterator](): IterableIterator<Value> {
    return this.walk(readKey, 1);
  }
  eq(other: Value): boolean | undefined {
    if (!(other instanceof Dict)) return undefined;
    if (this.size !== other.size) return false;
    const [mine, theirs] = [this.store, other.store];
    if (mine instanceof Shaped && theirs instanceof Shaped && mine.shape === theirs.shape) {
      return mine.values.every((value, slot) => same(value, theirs.values[slot]));
    }
    for (const [key, value] of this.pairs()) {
      const found = other.lookup(key);
      if (found === undefined || !same(value, found)) return false;
    }
    return true;
  }
  repr(): string {
    if (this.printed?.version === this.version) return this.printed.text;
    return guarded(this, '{...}', () => {
      const pairs = [...this.pairs()];
      const text = `{${pairs.map(([key, value]) => `${repr(key)}: ${repr(value)}`).join(', ')}}`;
      if (this.size >= MEMO_SIZE && pairs.every((pair) => pair.every(isConstant))) {
        this.printed = { version: this.version, text };
      }
      return text;
    });
  }
}
