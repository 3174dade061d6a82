import { BUFFER_CAPACITY } from './buffer.ts';
import { same } from './compare.ts';
import { entriesOf } from './cursor.ts';
import { hashOf } from './hash.ts';
import { toPair } from './iterate.ts';
import type { Log } from './log.ts';
import type { Entry } from './segment.ts';
import type { Pair, Value } from './values.ts';

/** Below this, sharing or building a segment costs more than plain writes. */
export const BULK_SIZE = 2 * BUFFER_CAPACITY;

/** Builds one segment from a long list, where plain writes would seal and merge many. */
export function loadList(log: Log, items: readonly Value[], split: (item: Value) => Pair = toPair): void {
  const entries: Entry[] = [];
  const byHash = new Map<number, Entry[]>();
  try {
    for (const item of items) {
      const [key, value] = split(item);
      const hash = hashOf(key);
      const bucket = byHash.get(hash) ?? [];
      const earlier = bucket.find((entry) => same(entry.key, key));
      if (earlier) {
        earlier.value = value;
        continue;
      }
      const entry = { key, hash, value, seq: entries.length };
      entries.push(entry);
      byHash.set(hash, [...bucket, entry]);
    }
  } finally {
    // A failed update keeps the pairs that came before.
    log.load(entries);
  }
}

function hashRange(log: Log): [low: number, high: number] {
  const lows = log.runs.map((run) => run.segment.column.low);
  const highs = log.runs.map((run) => run.segment.column.high);
  const recent = log.buffer.entries.map((entry) => entry.hash);
  return [Math.min(...lows, ...recent), Math.max(...highs, ...recent)];
}

export function disjointKeys(left: Log, right: Log): boolean {
  const [leftLow, leftHigh] = hashRange(left);
  const [rightLow, rightHigh] = hashRange(right);
  if (leftHigh < rightLow || rightHigh < leftLow) return true;
  for (const { key, hash } of entriesOf(right)) {
    if (left.find(key, hash)) return false;
  }
  return true;
}

export function mergeInto(target: Log, source: Log): void {
  if (target === source) return;
  if (source.size >= BULK_SIZE && disjointKeys(target, source)) target.adopt(source);
  else for (const { key, hash, value } of entriesOf(source)) target.put(key, hash, value);
}
