import { Instance, numeric, type Value } from './values.ts';

/** Where a key lies on the number line. A NaN lies nowhere, and counts among the other keys. */
function magnitude(key: Value): number | undefined {
  const n = Number(numeric(key));
  return Number.isNaN(n) ? undefined : n;
}

/** A running summary of the keys, which settles many misses and comparisons without touching an entry. */
export class Census {
  texts = 0;
  numbers = 0;
  /** Users' objects may equal a key of any kind, so one of them voids every shortcut. */
  objects = 0;
  others = 0;
  /** Bounds on the numeric keys. They may be too wide after deletions, never too narrow. */
  low = Infinity;
  high = -Infinity;
  longest = 0;
  /** The sum of the hashes in 32 bits, the same for equal keys in any order. */
  checksum = 0;

  add(key: Value, hash: number): void {
    const n = magnitude(key);
    if (n !== undefined) {
      this.numbers++;
      if (n < this.low) this.low = n;
      if (n > this.high) this.high = n;
    } else if (typeof key === 'string') {
      this.texts++;
      this.longest = Math.max(this.longest, key.length);
    } else if (key instanceof Instance) this.objects++;
    else this.others++;
    this.checksum = (this.checksum + (hash | 0)) | 0;
  }

  remove(key: Value, hash: number): void {
    if (magnitude(key) !== undefined) {
      if (--this.numbers === 0) {
        this.low = Infinity;
        this.high = -Infinity;
      }
    } else if (typeof key === 'string') {
      if (--this.texts === 0) this.longest = 0;
    } else if (key instanceof Instance) this.objects--;
    else this.others--;
    this.checksum = (this.checksum - (hash | 0)) | 0;
  }

  /** Counts in all the keys of another census, none of which is here yet. */
  include(other: Census): void {
    this.texts += other.texts;
    this.numbers += other.numbers;
    this.objects += other.objects;
    this.others += other.others;
    this.low = Math.min(this.low, other.low);
    this.high = Math.max(this.high, other.high);
    this.longest = Math.max(this.longest, other.longest);
    this.checksum = (this.checksum + other.checksum) | 0;
  }

  /** True only if the key is certainly absent. */
  excludes(key: Value): boolean {
    if (this.objects > 0) return false;
    if (typeof key === 'string') return this.texts === 0 || key.length > this.longest;
    return typeof key === 'number' && (key < this.low || key > this.high);
  }

  /** True only if no key can be in both. */
  apartFrom(other: Census): boolean {
    if (this.objects > 0 || other.objects > 0) return false;
    if ((this.texts > 0 && other.texts > 0) || (this.others > 0 && other.others > 0)) return false;
    if (this.numbers === 0 || other.numbers === 0) return true;
    return this.high < other.low || other.high < this.low;
  }
}
