import { asInt, Float, PyObject, same, type Value } from './values.ts';

export const ABSENT = -1;
/** The index cannot answer for this kind of key, and a general one must take over. */
export const UNSURE = -2;

/** Entries in insertion order. A deleted one leaves `undefined` in `keys`. */
export interface Entries {
  keys: (Value | undefined)[];
  hashes: number[];
}

/** A strategy for finding a key's position among the entries. */
export interface Index {
  find(entries: Entries, key: Value, hash: number): number;
  /** False if the key does not fit, and another index must be chosen. */
  add(key: Value, hash: number, position: number): boolean;
  remove(key: Value, hash: number, position: number): void;
}

export const LINEAR_LIMIT = 8;

export class LinearIndex implements Index {
  find(entries: Entries, key: Value, hash: number): number {
    return entries.keys.findIndex((held, i) => held !== undefined && entries.hashes[i] === hash && same(held, key));
  }
  add(_key: Value, _hash: number, position: number): boolean {
    return position < LINEAR_LIMIT;
  }
  remove(): void {}
}

export class StrIndex implements Index {
  private readonly positions = new Map<Value, number>();
  find(_entries: Entries, key: Value): number {
    if (typeof key === 'string') return this.positions.get(key) ?? ABSENT;
    return key instanceof PyObject ? UNSURE : ABSENT;
  }
  add(key: Value, _hash: number, position: number): boolean {
    if (typeof key !== 'string') return false;
    this.positions.set(key, position);
    return true;
  }
  remove(key: Value): void {
    this.positions.delete(key);
  }
}

/** Ints that lie close together: a window of slots, each holding a position plus one. */
export class IntIndex implements Index {
  private readonly base: bigint;
  private readonly slots: Uint32Array;
  constructor(lowest: bigint, span: number) {
    this.base = lowest - BigInt(span);
    this.slots = new Uint32Array(3 * span);
  }
  private offsetOf(key: bigint): number {
    return Number(key - this.base);
  }
  find(_entries: Entries, key: Value): number {
    const int = key instanceof Float && Number.isInteger(key.n) ? BigInt(key.n) : asInt(key);
    if (int !== undefined) return (this.slots[this.offsetOf(int)] ?? 0) - 1;
    return key instanceof PyObject && !(key instanceof Float) ? UNSURE : ABSENT;
  }
  add(key: Value, _hash: number, position: number): boolean {
    if (typeof key !== 'bigint') return false;
    const offset = this.offsetOf(key);
    if (offset < 0 || offset >= this.slots.length) return false;
    this.slots[offset] = position + 1;
    return true;
  }
  remove(key: Value): void {
    this.slots[this.offsetOf(key as bigint)] = 0;
  }
}

const FREE = 0;
const DELETED = 1;
const BIAS = 2;

/** Open addressing with triangular probing, in the narrowest array that holds every position. */
export class HashIndex implements Index {
  private readonly slots: Uint8Array | Uint16Array | Uint32Array;
  private readonly shift: number;
  private readonly usable: number;
  private filled = 0;
  constructor(length: number) {
    let capacity = 16;
    while (capacity < 3 * length) capacity *= 2;
    const Slots = capacity <= 0x100 ? Uint8Array : capacity <= 0x10000 ? Uint16Array : Uint32Array;
    this.slots = new Slots(capacity);
    this.shift = Math.clz32(capacity) + 1;
    this.usable = Math.floor((2 * capacity) / 3);
  }
  private home(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.shift;
  }
  find(entries: Entries, key: Value, hash: number): number {
    let slot = this.home(hash);
    for (let step = 1; this.slots[slot] !== FREE; step++) {
      const position = (this.slots[slot] as number) - BIAS;
      if (position >= 0 && entries.hashes[position] === hash && same(entries.keys[position] as Value, key)) {
        return position;
      }
      slot = (slot + step) & (this.slots.length - 1);
    }
    return ABSENT;
  }
  add(_key: Value, hash: number, position: number): boolean {
    if (this.filled >= this.usable || position >= this.usable) return false;
    let slot = this.home(hash);
    for (let step = 1; (this.slots[slot] as number) > DELETED; step++) slot = (slot + step) & (this.slots.length - 1);
    if (this.slots[slot] === FREE) this.filled++;
    this.slots[slot] = position + BIAS;
    return true;
  }
  remove(_key: Value, hash: number, position: number): void {
    let slot = this.home(hash);
    for (let step = 1; this.slots[slot] !== position + BIAS; step++) slot = (slot + step) & (this.slots.length - 1);
    this.slots[slot] = DELETED;
  }
}

function intBounds(keys: bigint[]): [bigint, bigint] {
  let low = keys[0] as bigint;
  let high = low;
  for (const key of keys) {
    if (key < low) low = key;
    else if (key > high) high = key;
  }
  return [low, high];
}

/** An empty index that suits these entries. */
export function chooseIndex(entries: Entries, general: boolean): Index {
  if (entries.keys.length <= LINEAR_LIMIT) return new LinearIndex();
  const keys = entries.keys.filter((key) => key !== undefined);
  if (!general && keys.every((key) => typeof key === 'string')) return new StrIndex();
  if (!general && keys.every((key) => typeof key === 'bigint')) {
    const [low, high] = intBounds(keys);
    if (high - low < 4 * keys.length) return new IntIndex(low, Number(high - low) + 1);
  }
  return new HashIndex(entries.keys.length);
}
