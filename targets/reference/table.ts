import { same } from './equality.ts';
import type { Value } from './values.ts';

export interface Entry {
  readonly hash: number;
  readonly key: Value;
  value: Value;
  /** Its place in `entries`. */
  index: number;
  /** The next entry in the same bucket. */
  next: Entry | undefined;
}

const MIN_BUCKETS = 8;

/** The capacity at which CPython rebuilds a table of this many slots. */
const capacityOf = (buckets: number): number => Math.floor((buckets * 2) / 3);

/**
 * A chained hash table over an array of entries in insertion order; a deletion leaves a hole there. The holes are
 * squeezed out at the same moments as in CPython 3.13, because a live iterator can tell (level `exact`).
 */
export class Table {
  entries: (Entry | undefined)[] = [];
  size = 0;
  #buckets: (Entry | undefined)[] = [];
  /** Insertions left before the next rebuild. Deletions give none back. */
  #room = 0;
  /** CPython keeps a leaner table while every key is a str, and rebuilds it for the first key that is not. */
  #onlyStrings = true;

  find(key: Value, hash: number): Entry | undefined {
    if (this.size === 0) return undefined;
    let entry = this.#buckets[this.#bucketOf(hash)];
    while (entry && !(entry.hash === hash && same(entry.key, key))) entry = entry.next;
    return entry;
  }

  /** To be called before looking up a key that is about to be stored. */
  admit(key: Value): void {
    if (!this.#onlyStrings || typeof key === 'string') return;
    this.#onlyStrings = false;
    this.#grow();
  }

  /** Appends an entry for a key that `find` did not find. */
  append(key: Value, hash: number, value: Value): void {
    if (this.#room === 0) this.#grow();
    this.#room--;
    this.size++;
    this.#link({ hash, key, value, index: 0, next: undefined });
  }

  remove(entry: Entry): void {
    const bucket = this.#bucketOf(entry.hash);
    let before = this.#buckets[bucket] as Entry;
    if (before === entry) {
      this.#buckets[bucket] = entry.next;
    } else {
      while (before.next !== entry) before = before.next as Entry;
      before.next = entry.next;
    }
    this.entries[entry.index] = undefined;
    this.size--;
  }

  /** Removes the newest entry, and the holes after it, so that a run of calls is linear. */
  removeLast(): Entry {
    let last = this.entries.pop();
    while (!last) last = this.entries.pop();
    this.remove(last);
    this.entries.length = last.index;
    return last;
  }

  /** Makes room for `count` entries at once. */
  reserve(count: number, onlyStrings: boolean): void {
    this.#onlyStrings &&= onlyStrings;
    this.#rebuild(Math.ceil((count * 3) / 2));
  }

  /** Prepares for the entries of `other`; true if it could take over their layout, which completes the merge. */
  prepareMerge(other: Table): boolean {
    const isTight = other.#buckets.length === MIN_BUCKETS || capacityOf(other.#buckets.length / 2) < other.size;
    if (this.size === 0 && other.size === other.entries.length && isTight) {
      this.cloneFrom(other);
      return true;
    }
    if (capacityOf(this.#buckets.length) < other.size) this.reserve(this.size + other.size, other.#onlyStrings);
    return false;
  }

  /** Takes over the layout of `other`, holes and all. */
  cloneFrom(other: Table): void {
    this.#buckets = new Array(other.#buckets.length);
    this.entries = [];
    for (const entry of other.entries) {
      if (entry) this.#link({ hash: entry.hash, key: entry.key, value: entry.value, index: 0, next: undefined });
      else this.entries.push(undefined);
    }
    this.size = other.size;
    this.#room = other.#room;
    this.#onlyStrings = other.#onlyStrings;
  }

  get onlyStrings(): boolean {
    return this.#onlyStrings;
  }

  #bucketOf(hash: number): number {
    // Multiplying spreads keys such as multiples of 2 ** 16, whose low bits are all alike.
    return Math.imul(hash ^ (hash / 2 ** 32), 0x9e3779b1) >>> (Math.clz32(this.#buckets.length) + 1);
  }

  #link(entry: Entry): void {
    const bucket = this.#bucketOf(entry.hash);
    entry.next = this.#buckets[bucket];
    entry.index = this.entries.push(entry) - 1;
    this.#buckets[bucket] = entry;
  }

  #grow(): void {
    this.#rebuild(this.size * 3);
  }

  #rebuild(wanted: number): void {
    // CPython rounds this way too, so any request from 1 to 7 gives 16 slots.
    const buckets = 1 << (32 - Math.clz32(((wanted | MIN_BUCKETS) - 1) | (MIN_BUCKETS - 1)));
    const live = this.entries;
    this.#buckets = new Array(buckets);
    this.entries = [];
    for (const entry of live) if (entry) this.#link(entry);
    this.#room = capacityOf(buckets) - this.size;
  }
}
