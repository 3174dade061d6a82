import { hashOf } from './hash.ts';
import { reprAll } from './repr.ts';
import { Store } from './store.ts';
import { Container, type Value } from './values.ts';

/** Sets, and the views that behave as sets. */
export abstract class SetLike extends Container {
  abstract has(item: Value): boolean;

  within(other: SetLike): boolean {
    if (this.size > other.size) return false;
    for (const item of this) if (!other.has(item)) return false;
    return true;
  }

  equals(other: Value): boolean | undefined {
    return other instanceof SetLike ? this.size === other.size && this.within(other) : undefined;
  }
}

export class PySet extends SetLike {
  /** A borrowed store belongs to a cache, and is cloned before the first write. */
  constructor(
    public store = new Store(),
    private borrowed = false,
  ) {
    super();
  }

  static of(items: Iterable<Value>): PySet {
    const set = new PySet();
    for (const item of items) set.add(item);
    return set;
  }

  get size(): number {
    return this.store.size;
  }

  has(item: Value): boolean {
    return this.store.find(item, hashOf(item)) !== undefined;
  }

  add(item: Value): void {
    if (!this.has(item)) this.writable().insert(item, hashOf(item), null);
  }

  discard(item: Value): boolean {
    if (!this.has(item)) return false;
    const store = this.writable();
    const entry = store.find(item, hashOf(item));
    if (entry) store.remove(entry);
    return true;
  }

  writable(): Store {
    if (this.borrowed) this.store = this.store.clone();
    this.borrowed = false;
    return this.store;
  }

  *[Symbol.iterator](): IterableIterator<Value> {
    for (const entry of this.store.entries()) yield entry.key;
  }

  override equals(other: Value): boolean | undefined {
    // A view answers for itself, which decides whose elements are hashed.
    return other instanceof PySet ? super.equals(other) : undefined;
  }

  repr(): string {
    return this.size === 0 ? 'set()' : `{${reprAll(this)}}`;
  }
}
