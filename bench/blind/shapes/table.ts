import { encode, hashOf } from './keys.ts';
import { same, type Value } from './values.ts';

const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;
const MASK = PAGE_SIZE - 1;
const MIN_TOMBSTONES = 64;

/** A key with what was worked out about it. It belongs to no one table. */
interface Cell {
  key: Value;
  code: string | undefined;
  hash: bigint | undefined;
}

/** A missing cell is a tombstone. Copies of a table share its full pages until one of them writes. */
interface Page {
  cells: (Cell | undefined)[];
  values: Value[];
  live: number;
  shared: boolean;
}

function copyPage(page: Page): Page {
  return { cells: page.cells.slice(), values: page.values.slice(), live: page.live, shared: false };
}

function hashCell(cell: Cell): bigint {
  cell.hash ??= hashOf(cell.key);
  return cell.hash;
}

/** Entries in slots `first` to `end`. A move to the front takes `first` below zero. Empty pages are dropped. */
export class Table {
  size = 0;
  first = 0;
  end = 0;
  private pages = new Map<number, Page>();
  private index = new Map<string, number>();
  /** Cells by hash, kept from the first time that a key has no encoding. */
  private buckets: Map<bigint, { cell: Cell; slot: number }[]> | undefined;
  private recent: { key: Value; slot: number } | undefined;

  find(key: Value): number | undefined {
    if (this.recent?.key === key) return this.recent.slot;
    const code = encode(key);
    if (code === undefined || this.buckets) return this.probe(key);
    const slot = this.index.get(code);
    if (slot !== undefined) this.recent = { key, slot };
    return slot;
  }
  private probe(key: Value): number | undefined {
    const hash = hashOf(key);
    if (!this.buckets) this.buildBuckets();
    return this.buckets?.get(hash)?.find(({ cell }) => same(cell.key, key))?.slot;
  }
  private buildBuckets(): void {
    this.buckets = new Map();
    this.index.clear();
    for (const slot of this.slots()) this.link(this.cellAt(slot), slot);
  }
  private link(cell: Cell, slot: number): void {
    if (!this.buckets) this.index.set(cell.code as string, slot);
    else this.buckets.set(hashCell(cell), [...(this.buckets.get(hashCell(cell)) ?? []), { cell, slot }]);
  }
  private unlink(cell: Cell): void {
    const rest = this.buckets?.get(hashCell(cell))?.filter((entry) => entry.cell !== cell);
    if (!rest) this.index.delete(cell.code as string);
    else if (rest.length > 0) this.buckets?.set(hashCell(cell), rest);
    else this.buckets?.delete(hashCell(cell));
  }
  private cellAt(slot: number): Cell {
    return this.pages.get(slot >> PAGE_BITS)?.cells[slot & MASK] as Cell;
  }
  private writable(slot: number): Page {
    const page = this.pages.get(slot >> PAGE_BITS);
    if (page && !page.shared) return page;
    const own = page ? copyPage(page) : { cells: [], values: [], live: 0, shared: false };
    this.pages.set(slot >> PAGE_BITS, own);
    return own;
  }
  keyAt(slot: number): Value {
    return this.cellAt(slot).key;
  }
  valueAt(slot: number): Value {
    return (this.pages.get(slot >> PAGE_BITS) as Page).values[slot & MASK];
  }
  setValue(slot: number, value: Value): void {
    this.writable(slot).values[slot & MASK] = value;
  }
  /** The nearest live slot at or past `from`, in the direction of `step`. */
  seek(from: number, step: number): number | undefined {
    let slot = step > 0 ? Math.max(from, this.first) : Math.min(from, this.end - 1);
    while (slot >= this.first && slot < this.end) {
      const page = this.pages.get(slot >> PAGE_BITS);
      if (page?.cells[slot & MASK]) return slot;
      if (page) slot += step;
      else slot = step > 0 ? (slot | MASK) + 1 : (slot & ~MASK) - 1;
    }
    return undefined;
  }
  private *slots(): Generator<number> {
    for (let slot = this.seek(this.first, 1); slot !== undefined; slot = this.seek(slot + 1, 1)) yield slot;
  }
  private place(slot: number, cell: Cell, value: Value): void {
    const page = this.writable(slot);
    page.cells[slot & MASK] = cell;
    page.values[slot & MASK] = value;
    page.live++;
    this.size++;
    this.link(cell, slot);
  }
  append(key: Value, value: Value): Table {
    const cell = { key, code: encode(key), hash: undefined };
    if (cell.code === undefined && !this.buckets) this.buildBuckets();
    if (this.isSparse()) this.compact();
    this.place(this.end++, cell, value);
    return this;
  }
  remove(slot: number): Table {
    this.unlink(this.cellAt(slot));
    const page = this.writable(slot);
    page.cells[slot & MASK] = undefined;
    page.values[slot & MASK] = null;
    if (--page.live === 0) this.pages.delete(slot >> PAGE_BITS);
    this.size--;
    this.recent = undefined;
    this.first = this.seek(this.first, 1) ?? this.end;
    this.end = (this.seek(this.end - 1, -1) ?? this.end - 1) + 1;
    return this;
  }
  move(slot: number, last: boolean): void {
    const [cell, value] = [this.cellAt(slot), this.valueAt(slot)];
    this.remove(slot);
    if (this.isSparse()) this.compact();
    this.place(last ? this.end++ : --this.first, cell, value);
  }
  private isSparse(): boolean {
    return this.end - this.first - this.size > Math.max(MIN_TOMBSTONES, this.size);
  }
  private compact(): void {
    const order = Int32Array.from(this.slots());
    const cells = Array.from(order, (slot) => this.cellAt(slot));
    const values = Array.from(order, (slot) => this.valueAt(slot));
    this.pages = new Map();
    this.buckets?.clear();
    this.recent = undefined;
    this.size = this.first = this.end = 0;
    for (const [at, cell] of cells.entries()) this.place(this.end++, cell, values[at]);
  }
  clone(): Table {
    const copy = new Table();
    for (const [number, page] of this.pages) {
      if (page.live === PAGE_SIZE) page.shared = true;
      copy.pages.set(number, page.shared ? page : copyPage(page));
    }
    copy.index = new Map(this.index);
    copy.buckets = this.buckets && new Map(this.buckets);
    [copy.size, copy.first, copy.end] = [this.size, this.first, this.end];
    return copy;
  }
  fill(value: Value): void {
    for (const number of this.pages.keys()) this.writable(number << PAGE_BITS).values.fill(value);
  }
  toTable(): Table {
    return this;
  }
}
