import { Entry } from './blocks.ts';
import { Buckets } from './buckets.ts';
import { Census } from './census.ts';
import { same } from './equal.ts';
import { Order } from './order.ts';
import { isFrozen, type Value } from './values.ts';

/** Up to this size a scan of the order beats having buckets at all. */
export const SMALL = 8;
/** From this size the bulk paths and the caches repay their setup. */
export const BULK = 16;

/** The entries of a dict. Copies share one store until one of them writes. */
export class Store {
  order = new Order();
  readonly census = new Census();
  size = 0;
  owners = 1;
  /** Rises with every change, and `shape` with those that add, remove or move a key. */
  version = 0;
  shape = 0;
  /** How many values could change behind the dict's back. */
  volatile = 0;
  text: { version: number; repr: string } | undefined;
  twin: { store: Store; version: number; theirs: number } | undefined;
  keySet: { shape: number; keys: Store } | undefined;
  /** Built by the first lookup that needs it: many dicts are only ever walked. */
  private buckets: Buckets | undefined;
  /** The last hit, since `d[k] += 1` and `if k in d: d[k]` ask twice. */
  private recent: Entry | undefined;

  find(key: Value, hash: number): Entry | undefined {
    if (!this.buckets && this.size <= SMALL) return this.scan(key, hash);
    if (this.recent && this.recent.key === key && this.recent.hash === hash) return this.recent;
    if (this.census.excludes(key)) return undefined;
    const found = (this.buckets ?? this.index()).find(key, hash);
    if (found) this.recent = found;
    return found;
  }

  /** The key must be absent. */
  insert(key: Value, hash: number, value: Value): void {
    this.attach(new Entry(key, hash, value));
    this.census.add(key, hash);
    if (!isFrozen(value)) this.volatile++;
  }

  /** None of the source's keys may be here, which lets its totals be added in one go. */
  insertAll(source: Store): void {
    this.reserve(source.size);
    for (const { key, hash, value } of source.entries()) this.attach(new Entry(key, hash, value));
    this.census.include(source.census);
    this.volatile += source.volatile;
  }

  assign(entry: Entry, value: Value): void {
    if (entry.value === value) return;
    this.volatile += Number(isFrozen(entry.value)) - Number(isFrozen(value));
    entry.value = value;
    this.version++;
  }

  put(key: Value, hash: number, value: Value): void {
    const entry = this.find(key, hash);
    if (entry) this.assign(entry, value);
    else this.insert(key, hash, value);
  }

  remove(entry: Entry): void {
    if (this.recent === entry) this.recent = undefined;
    this.buckets?.remove(entry);
    this.order.remove(entry);
    this.census.remove(entry.key, entry.hash);
    if (!isFrozen(entry.value)) this.volatile--;
    this.size--;
    this.reshape();
  }

  move(entry: Entry, last: boolean): void {
    this.order.remove(entry);
    if (last) this.order.append(entry);
    else this.order.prepend(entry);
    this.reshape();
  }

  reserve(extra: number): void {
    this.buckets?.reserve(extra);
  }

  clone(): Store {
    const copy = new Store();
    copy.order = this.order.clone();
    copy.census.include(this.census);
    copy.size = this.size;
    copy.volatile = this.volatile;
    return copy;
  }

  /** The same keys, each with one value. */
  filled(value: Value): Store {
    const copy = this.clone();
    for (const entry of copy.entries()) entry.value = value;
    copy.volatile = isFrozen(value) ? 0 : copy.size;
    return copy;
  }

  /** One owner lets go. Only the last may hand the blocks back. */
  drop(): void {
    if (--this.owners === 0) this.order.releaseAll();
  }

  *entries(): IterableIterator<Entry> {
    for (let entry = this.order.first(); entry; entry = this.order.after(entry)) yield entry;
  }

  private attach(entry: Entry): void {
    this.order.append(entry);
    this.buckets?.add(entry);
    this.size++;
    this.reshape();
  }

  private reshape(): void {
    this.shape++;
    this.version++;
  }

  private scan(key: Value, hash: number): Entry | undefined {
    let entry = this.order.first();
    while (entry && !(entry.hash === hash && same(entry.key, key))) entry = this.order.after(entry);
    return entry;
  }

  private index(): Buckets {
    const buckets = new Buckets(this.size);
    for (const entry of this.entries()) buckets.add(entry);
    this.buckets = buckets;
    return buckets;
  }
}
