import type { Entry } from './blocks.ts';
import { same } from './equal.ts';
import type { Value } from './values.ts';

type Table = (Entry | undefined)[];

const MIN_BUCKETS = 16;
const BUCKETS_PER_STEP = 2;
/** A hit this far down its chain is moved to the front. */
const DEEP = 3;

const slotOf = (hash: number, table: Table) => (hash ^ (hash >>> 16)) & (table.length - 1);

function tableFor(count: number): Table {
  let length = MIN_BUCKETS;
  while (length < count) length *= 2;
  return new Array<Entry | undefined>(length).fill(undefined);
}

/** Chained buckets. A resize keeps the old table and drains it a little on each operation, so none pauses. */
export class Buckets {
  private table: Table;
  private old: Table | undefined;
  /** The old buckets below this one have been moved. */
  private drained = 0;
  private count = 0;

  constructor(expected: number) {
    this.table = tableFor(expected);
  }

  find(key: Value, hash: number): Entry | undefined {
    this.step();
    const home = this.homeOf(hash);
    const slot = slotOf(hash, home);
    let previous: Entry | undefined;
    let depth = 0;
    for (let entry = home[slot]; entry; entry = entry.chain) {
      if (entry.hash === hash && same(entry.key, key)) {
        if (previous && depth >= DEEP) {
          previous.chain = entry.chain;
          this.push(home, entry);
        }
        return entry;
      }
      previous = entry;
      depth++;
    }
    return undefined;
  }

  add(entry: Entry): void {
    this.step();
    this.push(this.homeOf(entry.hash), entry);
    if (++this.count > this.table.length && !this.old) this.resize(this.count);
  }

  remove(entry: Entry): void {
    this.step();
    const home = this.homeOf(entry.hash);
    const slot = slotOf(entry.hash, home);
    let link = home[slot];
    if (link === entry) home[slot] = entry.chain;
    else {
      while (link && link.chain !== entry) link = link.chain;
      if (link) link.chain = entry.chain;
    }
    const sparse = --this.count * 8 < this.table.length && this.table.length > MIN_BUCKETS;
    if (sparse && !this.old) this.resize(this.count * 2);
  }

  /** One resize for a bulk insertion, in place of one for each doubling. */
  reserve(extra: number): void {
    if (this.count + extra <= this.table.length) return;
    while (this.old) this.step();
    this.resize(this.count + extra);
  }

  /** Each hash has one home at any time, so a miss walks one chain and not two. */
  private homeOf(hash: number): Table {
    return this.old && slotOf(hash, this.old) >= this.drained ? this.old : this.table;
  }

  private push(table: Table, entry: Entry): void {
    const slot = slotOf(entry.hash, table);
    entry.chain = table[slot];
    table[slot] = entry;
  }

  private resize(count: number): void {
    this.old = this.table;
    this.table = tableFor(count);
    this.drained = 0;
  }

  private step(): void {
    const old = this.old;
    if (!old) return;
    for (let moves = 0; moves < BUCKETS_PER_STEP; moves++) {
      const chain = old[this.drained];
      old[this.drained++] = undefined;
      if (chain && this.table.length < old.length) this.splice(chain);
      else this.scatter(chain);
    }
    if (this.drained >= old.length) this.old = undefined;
  }

  private scatter(chain: Entry | undefined): void {
    for (let entry = chain; entry; ) {
      const rest: Entry | undefined = entry.chain;
      this.push(this.table, entry);
      entry = rest;
    }
  }

  /** In a smaller table a whole chain lands in one bucket, so it moves in one piece. */
  private splice(chain: Entry): void {
    const slot = slotOf(chain.hash, this.table);
    let end = chain;
    while (end.chain) end = end.chain;
    end.chain = this.table[slot];
    this.table[slot] = chain;
  }
}
