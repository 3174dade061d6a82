import { PyError } from './errors.ts';
import type { Log } from './log.ts';
import type { Entry } from './segment.ts';
import type { Value } from './values.ts';

/** A walk in order of rank. It remembers a rank, so that it survives seals and merges. */
export class Cursor {
  private epoch = -1;
  private run = 0;
  private at = 0;

  /** `seq` is the first rank that may be given. */
  constructor(
    private readonly log: Log,
    private readonly backward = false,
    private seq = backward ? log.nextSeq - 1 : log.head,
  ) {}

  next(): Entry | undefined {
    const entry = this.backward ? this.retreat() : this.advance();
    if (entry) this.seq = entry.seq + (this.backward ? -1 : 1);
    return entry;
  }

  private advance(): Entry | undefined {
    const { runs, buffer } = this.log;
    if (this.epoch !== this.log.epoch) this.seekForward();
    for (; this.run < runs.length; this.run++, this.at = 0) {
      while (this.at < runs[this.run].segment.length) {
        const entry = this.log.entryAt(this.run, this.at++);
        if (entry) return entry;
      }
    }
    return buffer.entries.find((entry) => entry.seq >= this.seq);
  }

  private retreat(): Entry | undefined {
    const { runs, buffer } = this.log;
    for (let at = buffer.entries.length - 1; at >= 0 && this.seq >= buffer.start; at--) {
      if (buffer.entries[at].seq <= this.seq) return buffer.entries[at];
    }
    if (this.epoch !== this.log.epoch) this.seekBackward();
    while (this.run >= 0) {
      while (this.at > 0) {
        const entry = this.log.entryAt(this.run, --this.at);
        if (entry) return entry;
      }
      if (--this.run >= 0) this.at = runs[this.run].segment.length;
    }
    return undefined;
  }

  private seekForward(): void {
    const { runs } = this.log;
    this.epoch = this.log.epoch;
    this.run = 0;
    while (this.run < runs.length && runs[this.run].end <= this.seq) this.run++;
    const run = runs[this.run];
    this.at = run ? run.segment.lowerBound(this.seq - run.base) : 0;
  }

  private seekBackward(): void {
    const { runs } = this.log;
    this.epoch = this.log.epoch;
    this.run = runs.length - 1;
    while (this.run >= 0 && runs[this.run].start > this.seq) this.run--;
    const run = runs[this.run];
    this.at = run ? run.segment.lowerBound(this.seq - run.base + 1) : 0;
  }
}

export function* entriesOf(log: Log, from = log.head): Generator<Entry> {
  const cursor = new Cursor(log, false, from);
  for (let entry = cursor.next(); entry; entry = cursor.next()) yield entry;
}

/** An iterator with Python's checks. An `ordered` one minds any change of keys, not only of size. */
export class DictIterator implements IterableIterator<Value> {
  private cursor: Cursor | undefined;
  private size: number;
  private left: number;
  private readonly stamp: number;

  constructor(
    private readonly log: Log,
    private readonly pick: (entry: Entry) => Value,
    backward: boolean,
    private readonly ordered: boolean,
  ) {
    this.cursor = new Cursor(log, backward);
    this.size = log.size;
    this.left = log.size;
    this.stamp = log.stamp;
  }

  next(): IteratorResult<Value> {
    if (this.ordered && this.left === 0) this.cursor = undefined;
    if (!this.cursor) return { done: true, value: undefined };
    if (this.ordered && this.stamp !== this.log.stamp) {
      this.cursor = undefined;
      throw new PyError('RuntimeError', 'OrderedDict mutated during iteration');
    }
    if (this.size !== this.log.size) {
      this.size = -1;
      throw new PyError('RuntimeError', 'dictionary changed size during iteration');
    }
    const entry = this.cursor.next();
    if (entry && this.left-- > 0) return { done: false, value: this.pick(entry) };
    this.cursor = undefined;
    if (entry) throw new PyError('RuntimeError', 'dictionary keys changed during iteration');
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
