import { BUFFER_CAPACITY, WriteBuffer } from './buffer.ts';
import { same } from './compare.ts';
import { mix } from './hash.ts';
import { mergeRuns, pickMerge } from './merge.ts';
import { type Entry, type Patch, type Run, Segment, TOMBSTONE } from './segment.ts';
import type { Value } from './values.ts';

const MAX_RUNS = 12;
const MIN_GARBAGE = 64;
const DETOURS_BEFORE_MERGE = 512;
let stamps = 0;

/** The storage of a dict: sealed runs, oldest first, and a buffer. */
export class Log {
  /** Replaced and never changed, so that copies can share it. */
  runs: readonly Run[] = [];
  buffer = new WriteBuffer(0);
  size = 0;
  /** No live entry has a lower rank, which saves a queue from walking over its own tombstones. */
  head = 0;
  nextSeq = 0;
  /** Changes with `runs`, and tells cursors to find their place again. */
  epoch = 0;
  /** Two logs with one stamp have the same keys in the same order. */
  stamp = 0;
  /** The sum of the keys' hashes: logs that differ in it have different keys. */
  digest = 0;
  private garbage = 0;
  private detours = 0;
  /** The last lookup, hit or miss, because `k in d` and `d[k]` are so often followed by the same key. */
  private memo: { key: Value; entry: Entry | undefined } | undefined;

  find(key: Value, hash: number): Entry | undefined {
    if (this.memo?.key === key) return this.memo.entry;
    if (this.detours > DETOURS_BEFORE_MERGE + this.size) this.compact();
    const entry = this.buffer.find(key, hash) ?? this.findSealed(key, hash);
    if (typeof key !== 'object') this.memo = { key, entry };
    return entry;
  }

  private findSealed(key: Value, hash: number): Entry | undefined {
    for (let index = this.runs.length - 1; index >= 0; index--) {
      const { column } = this.runs[index].segment;
      // A deleted key must not be asked whether it is equal.
      const accept = (at: number) => this.entryAt(index, at) !== undefined && same(column.keys[at], key);
      const at = column.find(key, hash, accept);
      if (at >= 0) return this.entryAt(index, at);
      if (index > 0) this.detours++;
    }
    return undefined;
  }

  /** A sealed entry as later patches leave it. */
  entryAt(index: number, at: number): Entry | undefined {
    const { segment, base } = this.runs[index];
    const seq = segment.seqs[at] + base;
    let patch = this.buffer.patches.get(seq);
    for (let later = this.runs.length - 1; patch === undefined && later > index; later--) {
      patch = this.runs[later].segment.patches.get(seq - this.runs[later].base);
    }
    if (patch === TOMBSTONE) return undefined;
    const value = patch === undefined ? segment.valueAt(at) : patch;
    return { key: segment.column.keys[at], hash: segment.column.hashes[at], value, seq };
  }

  /** The ranks of the sealed entries that were overwritten or deleted. */
  patchedSeqs(): number[] {
    const sealed = this.runs.flatMap(({ segment, base }) => [...segment.patches.keys()].map((seq) => seq + base));
    return [...sealed, ...this.buffer.patches.keys()];
  }

  put(key: Value, hash: number, value: Value): void {
    const entry = this.find(key, hash);
    if (entry) this.overwrite(entry, value);
    else this.append(key, hash, value);
  }

  /** For a key that is known to be absent. */
  append(key: Value, hash: number, value: Value): void {
    this.buffer.entries.push({ key, hash, value, seq: this.nextSeq++ });
    this.keysChanged(1, mix(hash));
    this.sealIfFull();
  }

  /** Puts an absent key before all others, in a run of its own. */
  prepend(key: Value, hash: number, value: Value): void {
    const seq = (this.runs[0]?.start ?? this.buffer.start) - 1;
    const segment = Segment.of([{ key, hash, value, seq }], new Map());
    this.setRuns([{ segment, base: 0, start: seq, end: seq + 1 }, ...this.runs]);
    this.head = seq;
    this.keysChanged(1, mix(hash));
    if (this.runs.length > MAX_RUNS) this.compact();
  }

  overwrite(entry: Entry, value: Value): void {
    if (entry.value === value) return;
    this.memo = undefined;
    if (entry.seq >= this.buffer.start) entry.value = value;
    else this.patch(entry.seq, value);
  }

  remove(entry: Entry): void {
    this.keysChanged(-1, -mix(entry.hash));
    if (entry.seq === this.head) this.head++;
    if (entry.seq >= this.buffer.start) {
      this.buffer.remove(entry.seq);
      return;
    }
    this.patch(entry.seq, TOMBSTONE);
    if (++this.garbage > Math.max(MIN_GARBAGE, this.size)) this.compact();
  }

  /** Lets go of the newest runs once a stack has been popped down to the entry of rank `top`. */
  dropAbove(top: number): void {
    let count = this.runs.length;
    while (count > 0 && this.runs[count - 1].start > top && this.runs[count - 1].segment.patches.size === 0) count--;
    if (count < this.runs.length) this.setRuns(this.runs.slice(0, count));
  }

  clear(): void {
    this.setRuns([]);
    this.buffer = new WriteBuffer(this.nextSeq);
    this.head = this.nextSeq;
    this.garbage = 0;
    this.keysChanged(-this.size, -this.digest);
  }

  fork(): Log {
    const twin = Object.assign(new Log(), this);
    twin.buffer = this.buffer.clone();
    twin.memo = undefined;
    return twin;
  }

  /** A fork in which every key has this value. */
  forkFilled(value: Value): Log {
    const twin = this.fork();
    twin.runs = this.runs.map((run) => ({ ...run, segment: run.segment.filledWith(value) }));
    for (const entry of twin.buffer.entries) entry.value = value;
    for (const [seq, patch] of twin.buffer.patches) {
      if (patch !== TOMBSTONE) twin.buffer.patches.delete(seq);
    }
    return twin;
  }

  /** Appends all of a log that has no key in common with this one, by sharing its segments. */
  adopt(source: Log): void {
    const donor = source.fork();
    donor.seal();
    this.seal();
    const shift = this.nextSeq - donor.runs[0].start;
    const moved = donor.runs.map(({ segment, base, start, end }) => ({
      segment,
      base: base + shift,
      start: start + shift,
      end: end + shift,
    }));
    this.setRuns([...this.runs, ...moved]);
    this.nextSeq = donor.nextSeq + shift;
    this.buffer = new WriteBuffer(this.nextSeq);
    this.garbage += donor.garbage;
    this.keysChanged(donor.size, donor.digest);
    if (this.runs.length > MAX_RUNS) this.compact();
  }

  /** Fills an empty log with distinct keys, as one segment. */
  load(entries: readonly Entry[]): void {
    this.clear();
    const base = this.nextSeq;
    this.nextSeq += entries.length;
    this.setRuns([{ segment: Segment.of(entries, new Map()), base, start: base, end: this.nextSeq }]);
    this.buffer = new WriteBuffer(this.nextSeq);
    const digest = entries.reduce((sum, entry) => (sum + mix(entry.hash)) | 0, 0);
    this.keysChanged(entries.length, digest);
  }

  private keysChanged(count: number, digest: number): void {
    this.size += count;
    this.digest = (this.digest + digest) | 0;
    this.stamp = ++stamps;
    this.memo = undefined;
  }

  private patch(seq: number, patch: Patch): void {
    this.buffer.patches.set(seq, patch);
    this.sealIfFull();
  }

  private setRuns(runs: readonly Run[]): void {
    this.runs = runs;
    this.epoch++;
  }

  private seal(): void {
    if (this.buffer.load === 0) return;
    const { entries, patches, start } = this.buffer;
    this.setRuns([...this.runs, { segment: Segment.of(entries, patches), base: 0, start, end: this.nextSeq }]);
    this.buffer = new WriteBuffer(this.nextSeq);
  }

  private sealIfFull(): void {
    if (this.buffer.load < BUFFER_CAPACITY) return;
    this.seal();
    for (let from = pickMerge(this.runs); from >= 0; from = pickMerge(this.runs)) {
      this.setRuns([...this.runs.slice(0, from), mergeRuns(this.runs.slice(from))]);
    }
    if (this.runs.length > MAX_RUNS) this.compact();
  }

  /** Merges everything into one run without patches. */
  private compact(): void {
    this.seal();
    if (this.runs.length > 0) this.setRuns([mergeRuns(this.runs)]);
    this.garbage = 0;
    this.detours = 0;
  }
}
