import { chooseIndex, type Entries, type Index, LINEAR_LIMIT, LinearIndex, UNSURE } from './indexes.ts';
import { hash, type Value } from './values.ts';

const CACHE_LINES = 16;

let stamps = 0;

/** Stamps are unique across storages, so a dict that swaps its storage never seems unchanged. */
function nextStamp(): number {
  return ++stamps;
}

interface CacheLine {
  key: Value;
  position: number;
  layout: number;
}

/** The entries of one dict, or of several copies until one of them writes. */
export class Storage implements Entries {
  keys: (Value | undefined)[] = [];
  hashes: number[] = [];
  values: Value[] = [];
  size = 0;
  /** The position of the oldest live entry. The last position is always live. */
  first = 0;
  owners = 1;
  /** Changes with the keys or their order. */
  version = 0;
  /** Changes when a position stops meaning what it did. */
  private layout = 0;
  private index: Index = new LinearIndex();
  private general = false;
  private readonly cache: (CacheLine | undefined)[] = [];
  private listed: { version: number; keys: readonly Value[] } | undefined;

  find(key: Value, code: number = hash(key)): number {
    const line = this.cache[code & (CACHE_LINES - 1)];
    if (line?.key === key && line.layout === this.layout) return line.position;
    let position = this.index.find(this, key, code);
    if (position === UNSURE) {
      this.generalize();
      position = this.index.find(this, key, code);
    }
    if (position >= 0 && this.size > LINEAR_LIMIT) {
      this.cache[code & (CACHE_LINES - 1)] = { key, position, layout: this.layout };
    }
    return position;
  }

  /** Positions stay as they are, because a lookup must not disturb a live iterator. */
  private generalize(): void {
    this.general = true;
    this.reindex();
  }

  private reindex(): void {
    this.index = chooseIndex(this, this.general);
    for (let i = this.first; i < this.keys.length; i++) {
      const key = this.keys[i];
      if (key !== undefined) this.index.add(key, this.hashes[i] as number, i);
    }
  }

  /** Squeezes out deleted entries, leaving `headroom` free positions at the front. */
  compact(headroom = 0): void {
    const live = (_: unknown, i: number) => this.keys[i] !== undefined;
    this.hashes = new Array<number>(headroom).fill(0).concat(this.hashes.filter(live));
    this.values = new Array<Value>(headroom).fill(null).concat(this.values.filter(live));
    this.keys = new Array<Value | undefined>(headroom).fill(undefined).concat(this.keys.filter(live));
    this.first = headroom;
    this.layout++;
    this.reindex();
  }

  append(key: Value, code: number, value: Value): void {
    const position = this.keys.length;
    this.keys.push(key);
    this.hashes.push(code);
    this.values.push(value);
    this.size++;
    this.version = nextStamp();
    if (position > 2 * this.size + 32) this.compact();
    else if (!this.index.add(key, code, position)) this.reindex();
  }

  prepend(key: Value, code: number, value: Value): void {
    if (this.first === 0) this.compact(1 + (this.size >> 1));
    const position = --this.first;
    this.keys[position] = key;
    this.hashes[position] = code;
    this.values[position] = value;
    this.size++;
    this.version = nextStamp();
    if (!this.index.add(key, code, position)) this.reindex();
  }

  removeAt(position: number): void {
    this.index.remove(this.keys[position] as Value, this.hashes[position] as number, position);
    this.keys[position] = undefined;
    this.values[position] = null;
    this.size--;
    this.version = nextStamp();
    this.layout++;
    this.trim();
  }

  private trim(): void {
    let end = this.keys.length;
    while (end > 0 && this.keys[end - 1] === undefined) end--;
    this.keys.length = this.hashes.length = this.values.length = end;
    if (end === 0) this.first = 0;
    while (this.first < end && this.keys[this.first] === undefined) this.first++;
  }

  keyList(): readonly Value[] {
    if (this.listed?.version !== this.version) {
      this.listed = { version: this.version, keys: this.keys.filter((key) => key !== undefined) };
    }
    return this.listed.keys;
  }

  /** Keeps every position, so that the owner's iterators carry on in the clone. */
  clone(): Storage {
    const twin = new Storage();
    twin.keys = this.keys.slice();
    twin.hashes = this.hashes.slice();
    twin.values = this.values.slice();
    twin.size = this.size;
    twin.first = this.first;
    twin.version = this.version;
    twin.reindex();
    return twin;
  }
}
