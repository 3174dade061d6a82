import { BULK_SIZE } from './bulk.ts';
import { entriesOf } from './cursor.ts';
import { Dict } from './dict.ts';
import { typeError } from './errors.ts';
import { hashOf } from './hash.ts';
import { iterate } from './iterate.ts';
import { repr } from './repr.ts';
import type { Entry } from './segment.ts';
import { numeric, type Pair, Tuple, type Value } from './values.ts';

function count(value: Value): bigint {
  const n = numeric(value);
  if (typeof n !== 'bigint') throw typeError('a count must be an int');
  return n;
}

/** The `limit` highest counts without sorting the rest. Among equals the earliest wins. */
function selectTop(entries: Iterable<Entry>, limit: number): Entry[] {
  const top: Entry[] = [];
  for (const entry of entries) {
    let at = top.length;
    while (at > 0 && count(top[at - 1].value) < count(entry.value)) at--;
    if (at < limit) top.splice(at, 0, entry);
    if (top.length > limit) top.pop();
  }
  return top;
}

export class Counter extends Dict {
  protected override missing(): Value {
    return 0n;
  }

  override delItem(key: Value): void {
    this.pop(key, null);
  }

  override update(source?: Value, keywords: Pair[] = []): void {
    if (source instanceof Dict && this.size === 0) super.update(source);
    else this.tally(source, 1n);
    for (const [key, value] of keywords) this.bump(key, count(value));
  }

  subtract(source?: Value, keywords: Pair[] = []): void {
    this.tally(source, -1n);
    for (const [key, value] of keywords) this.bump(key, -count(value));
  }

  private bump(key: Value, by: bigint): void {
    const hash = hashOf(key);
    const entry = this.log.find(key, hash);
    if (entry) this.log.overwrite(entry, count(entry.value) + by);
    else this.log.append(key, hash, by);
  }

  private tally(source: Value | undefined, sign: bigint): void {
    if (source === undefined || source === null) return;
    if (source instanceof Dict) {
      for (const { key, value } of entriesOf(source.log)) this.bump(key, sign * count(value));
    } else for (const key of iterate(source)) this.bump(key, sign);
  }

  total(): bigint {
    return [...entriesOf(this.log)].reduce((sum, entry) => sum + count(entry.value), 0n);
  }

  mostCommon(limit = this.size): Tuple[] {
    const entries = [...entriesOf(this.log)];
    const ranked =
      this.size >= BULK_SIZE && limit * 8 <= this.size
        ? selectTop(entries, limit)
        : entries.sort((a, b) => Number(count(b.value) - count(a.value))).slice(0, Math.max(limit, 0));
    return ranked.map((entry) => new Tuple([entry.key, entry.value]));
  }

  override copy(): Counter {
    return new Counter(this.log.fork());
  }

  override equals(other: Value): boolean | undefined {
    if (!(other instanceof Counter)) return super.equals(other);
    return [...this, ...other].every((key) => count(this.getItem(key)) === count(other.getItem(key)));
  }

  override repr(): string {
    const pairs = this.mostCommon().map(({ items }) => `${repr(items[0])}: ${repr(items[1])}`);
    return this.size === 0 ? 'Counter()' : `Counter({${pairs.join(', ')}})`;
  }
}
