import type { Value } from './values.ts';

export const BLOCK_SIZE = 16;
const POOL_LIMIT = 64;

export class Entry {
  /** The next entry of the same bucket. */
  chain: Entry | undefined;
  block!: Block;
  slot = 0;
  /** Rises along the order and survives moves, so an iterator can find its place again. */
  rank = 0;

  constructor(
    readonly key: Value,
    readonly hash: number,
    public value: Value,
  ) {}
}

/** A stretch of the order. Slots `start` and `end - 1` are always filled; holes lie only between them. */
export class Block {
  readonly slots = new Array<Entry | undefined>(BLOCK_SIZE).fill(undefined);
  start = 0;
  end = 0;
  live = 0;
  prev: Block | undefined;
  next: Block | undefined;

  put(slot: number, entry: Entry): void {
    this.slots[slot] = entry;
    entry.block = this;
    entry.slot = slot;
  }

  /** Slides the entries to the front, which leaves all the room at the back. */
  pack(): void {
    let filled = 0;
    for (let slot = 0; slot < BLOCK_SIZE; slot++) {
      const entry = this.slots[slot];
      if (entry === undefined) continue;
      this.slots[slot] = undefined;
      this.put(filled++, entry);
    }
    this.start = 0;
    this.end = filled;
  }
}

/** Dicts that are filled and emptied over and over would otherwise allocate a block each time. */
const pool: Block[] = [];

/** An empty block that will be filled outwards from `slot`. */
export function acquire(slot: number): Block {
  const block = pool.pop() ?? new Block();
  block.start = slot;
  block.end = slot;
  return block;
}

export function release(block: Block): void {
  if (pool.length >= POOL_LIMIT) return;
  block.slots.fill(undefined, block.start, block.end);
  block.live = 0;
  block.prev = undefined;
  block.next = undefined;
  pool.push(block);
}
