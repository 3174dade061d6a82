import { acquire, BLOCK_SIZE, type Block, Entry, release } from './blocks.ts';

/** Insertion order, as an unrolled list in which no block is empty. */
export class Order {
  head: Block | undefined;
  tail: Block | undefined;
  private lowRank = 0;
  private highRank = 0;

  first(): Entry | undefined {
    return this.head?.slots[this.head.start];
  }

  last(): Entry | undefined {
    return this.tail?.slots[this.tail.end - 1];
  }

  after(entry: Entry): Entry | undefined {
    const { slots, end, next } = entry.block;
    for (let slot = entry.slot + 1; slot < end; slot++) if (slots[slot]) return slots[slot];
    return next?.slots[next.start];
  }

  before(entry: Entry): Entry | undefined {
    const { slots, start, prev } = entry.block;
    for (let slot = entry.slot - 1; slot >= start; slot--) if (slots[slot]) return slots[slot];
    return prev?.slots[prev.end - 1];
  }

  /** The first entry above a rank. Whole blocks are passed by their last entry. */
  above(rank: number): Entry | undefined {
    let block = this.head;
    while (block && (block.slots[block.end - 1] as Entry).rank <= rank) block = block.next;
    return block?.slots.find((entry) => entry !== undefined && entry.rank > rank);
  }

  /** The last entry below a rank. */
  below(rank: number): Entry | undefined {
    let block = this.tail;
    while (block && (block.slots[block.start] as Entry).rank >= rank) block = block.prev;
    return block?.slots.filter((entry) => entry !== undefined && entry.rank < rank).pop();
  }

  append(entry: Entry, rank = ++this.highRank): void {
    let block = this.tail;
    // A full tail that is mostly holes is worth packing rather than following with another.
    if (block && block.end === BLOCK_SIZE && block.live <= BLOCK_SIZE / 2) block.pack();
    if (!block || block.end === BLOCK_SIZE) block = this.link(acquire(0), this.tail, undefined);
    entry.rank = rank;
    block.put(block.end++, entry);
    block.live++;
  }

  prepend(entry: Entry): void {
    let block = this.head;
    if (!block || block.start === 0) block = this.link(acquire(BLOCK_SIZE), undefined, this.head);
    entry.rank = --this.lowRank;
    block.put(--block.start, entry);
    block.live++;
  }

  remove(entry: Entry): void {
    const block = entry.block;
    block.slots[entry.slot] = undefined;
    if (--block.live === 0) {
      this.unlink(block);
      return;
    }
    while (!block.slots[block.start]) block.start++;
    while (!block.slots[block.end - 1]) block.end--;
    const { prev, next } = block;
    if (next && block.live + next.live <= BLOCK_SIZE / 2) this.absorb(block, next);
    else if (prev && block.live + prev.live <= BLOCK_SIZE / 2) this.absorb(prev, block);
  }

  /** A copy with no holes, and with the same ranks. */
  clone(): Order {
    const copy = new Order();
    for (let entry = this.first(); entry; entry = this.after(entry)) {
      copy.append(new Entry(entry.key, entry.hash, entry.value), entry.rank);
    }
    copy.lowRank = this.lowRank;
    copy.highRank = this.highRank;
    return copy;
  }

  releaseAll(): void {
    while (this.head) this.unlink(this.head);
  }

  /** Joins two sparse neighbours, so that walking stays in proportion to the number of entries. */
  private absorb(left: Block, right: Block): void {
    if (left.end + right.live > BLOCK_SIZE) left.pack();
    for (const moved of right.slots) if (moved) left.put(left.end++, moved);
    left.live += right.live;
    this.unlink(right);
  }

  private link(block: Block, prev: Block | undefined, next: Block | undefined): Block {
    block.prev = prev;
    block.next = next;
    if (prev) prev.next = block;
    else this.head = block;
    if (next) next.prev = block;
    else this.tail = block;
    return block;
  }

  private unlink(block: Block): void {
    const { prev, next } = block;
    if (prev) prev.next = next;
    else this.head = next;
    if (next) next.prev = prev;
    else this.tail = prev;
    release(block);
  }
}
