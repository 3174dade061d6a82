import type { Entry } from './blocks.ts';
import { equalStores } from './compare.ts';
import { emptyError, keyError } from './errors.ts';
import { hashOf } from './hash.ts';
import { DictIterator } from './iterator.ts';
import { guarded, repr } from './repr.ts';
import { BULK, SMALL, Store } from './store.ts';
import { Container, Tuple, type Value } from './values.ts';

export const keyOf = (entry: Entry) => entry.key;

export class Dict extends Container {
  store = new Store();
  reorders = 0;

  get size(): number {
    return this.store.size;
  }

  /** The store, made private first if a copy still shares it. Entries found before this call may be another's. */
  writable(): Store {
    const shared = this.store;
    if (shared.owners > 1) {
      this.store = shared.clone();
      shared.owners--;
    }
    return this.store;
  }

  /** Takes on the contents of a store, sharing it unless it is too small for that to pay. */
  adopt(source: Store): void {
    const next = source.size > SMALL ? source : source.clone();
    if (next === source) source.owners++;
    this.replace(next);
  }

  replace(store: Store): void {
    this.store.drop();
    this.store = store;
    this.keysChanged();
  }

  lookup(key: Value): Entry | undefined {
    return this.store.find(key, hashOf(key));
  }

  has(key: Value): boolean {
    return this.lookup(key) !== undefined;
  }

  getItem(key: Value): Value {
    const entry = this.lookup(key);
    return entry ? entry.value : this.missing(key);
  }

  get(key: Value, fallback: Value = null): Value {
    const entry = this.lookup(key);
    return entry ? entry.value : fallback;
  }

  setItem(key: Value, value: Value): void {
    const hash = hashOf(key);
    const before = this.size;
    this.writable().put(key, hash, value);
    if (this.size !== before) this.keysChanged();
  }

  setdefault(key: Value, value: Value = null): Value {
    const hash = hashOf(key);
    const entry = this.store.find(key, hash);
    if (entry) return entry.value;
    this.writable().insert(key, hash, value);
    this.keysChanged();
    return value;
  }

  delItem(key: Value): void {
    const entry = this.lookup(key);
    if (!entry) throw keyError(key);
    this.discard(entry);
  }

  pop(key: Value, fallback?: Value): Value {
    const entry = this.size > 0 ? this.lookup(key) : undefined;
    if (entry) return this.discard(entry).value;
    if (fallback === undefined) throw keyError(key);
    return fallback;
  }

  popitem(last = true): Tuple {
    const { order } = this.store;
    const entry = last ? order.last() : order.first();
    if (!entry) throw emptyError();
    this.discard(entry);
    return new Tuple([entry.key, entry.value]);
  }

  clear(): void {
    if (this.size > 0) this.replace(new Store());
  }

  /** An empty dict of the same type. */
  blank(): Dict {
    return new Dict();
  }

  copy(): Dict {
    const copy = this.blank();
    copy.adopt(this.store);
    return copy;
  }

  walk(project: (entry: Entry) => Value, forward: boolean): DictIterator {
    return new DictIterator(this, project, forward, false);
  }

  [Symbol.iterator](): DictIterator {
    return this.walk(keyOf, true);
  }

  equals(other: Value): boolean | undefined {
    return other instanceof Dict ? equalStores(this.store, other.store) : undefined;
  }

  repr(): string {
    const { store } = this;
    if (store.text?.version === store.version) return store.text.repr;
    const text = guarded(this, '{...}', () => {
      const pairs = Array.from(store.entries(), (entry) => `${repr(entry.key)}: ${repr(entry.value)}`);
      return `{${pairs.join(', ')}}`;
    });
    if (store.size >= BULK && store.volatile === 0) store.text = { version: store.version, repr: text };
    return text;
  }

  /** Called after keys were added, removed or moved. */
  keysChanged(): void {}

  protected missing(key: Value): Value {
    throw keyError(key);
  }

  /** This dict's private counterpart of an entry that was found while the store may have been shared. */
  protected own(entry: Entry): Entry {
    if (this.store.owners === 1) return entry;
    // By rank, since a clone has no buckets yet and may never need them.
    return this.writable().order.above(entry.rank - 1) as Entry;
  }

  protected discard(found: Entry): Entry {
    const entry = this.own(found);
    this.store.remove(entry);
    this.keysChanged();
    return entry;
  }
}
