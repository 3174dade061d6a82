import type { Entry, Owner } from './trie.ts';
import type { Value } from './values.ts';

const PAGE_BITS = 7;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

interface Page {
  owner: Owner;
  entries: (Entry | undefined)[];
  values: Value[];
}

/**
 * Entries and their values by sequence number, in pages that copies share until one of them writes.
 * Live numbers lie in [head, tail), whose ends are never holes. Prepending makes them negative.
 */
export class OrderLog {
  head = 0;
  tail = 0;
  private firstPage = 0;
  private pages: (Page | undefined)[] = [];

  private pageOf(seq: number): Page | undefined {
    return this.pages[(seq >> PAGE_BITS) - this.firstPage];
  }

  entryAt(seq: number): Entry | undefined {
    return this.pageOf(seq)?.entries[seq & PAGE_MASK];
  }

  valueAt(seq: number): Value {
    return this.pageOf(seq)?.values[seq & PAGE_MASK] as Value;
  }

  private writablePage(seq: number, owner: Owner): Page {
    const page = this.pageOf(seq);
    if (page?.owner === owner) return page;
    if (seq >> PAGE_BITS < this.firstPage) {
      this.pages.unshift(undefined);
      this.firstPage--;
    }
    const own = { owner, entries: page?.entries.slice() ?? [], values: page?.values.slice() ?? [] };
    this.pages[(seq >> PAGE_BITS) - this.firstPage] = own;
    return own;
  }

  write(entry: Entry, value: Value, owner: Owner): void {
    const page = this.writablePage(entry.seq, owner);
    page.entries[entry.seq & PAGE_MASK] = entry;
    page.values[entry.seq & PAGE_MASK] = value;
    this.head = Math.min(this.head, entry.seq);
    this.tail = Math.max(this.tail, entry.seq + 1);
  }

  erase(seq: number, owner: Owner): void {
    const page = this.writablePage(seq, owner);
    page.entries[seq & PAGE_MASK] = undefined;
    page.values[seq & PAGE_MASK] = null;
    while (this.tail > this.head && !this.entryAt(this.tail - 1)) this.tail--;
    while (this.head < this.tail && !this.entryAt(this.head)) this.head++;
    this.releasePages();
  }

  /** Lets go of the pages that the head has passed, once they are the greater part. */
  private releasePages(): void {
    const spent = (this.head >> PAGE_BITS) - this.firstPage;
    if (spent < 8 || spent * 2 < this.pages.length) return;
    this.pages = this.pages.slice(spent);
    this.firstPage += spent;
  }

  sharesPage(other: OrderLog, seq: number): boolean {
    return this.pageOf(seq) === other.pageOf(seq);
  }

  fork(): OrderLog {
    const log = new OrderLog();
    log.head = this.head;
    log.tail = this.tail;
    log.firstPage = this.firstPage;
    log.pages = this.pages.slice();
    return log;
  }
}
