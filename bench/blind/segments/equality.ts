import { same } from './compare.ts';
import { Cursor, entriesOf } from './cursor.ts';
import type { Log } from './log.ts';
import type { Entry } from './segment.ts';

/** The rank below which two logs are made of the very same runs. */
function sharedEnd(left: Log, right: Log): number | undefined {
  let end: number | undefined;
  for (const [index, run] of left.runs.entries()) {
    const other = right.runs[index];
    if (other?.segment !== run.segment || other.base !== run.base) break;
    end = run.end;
  }
  return end;
}

function agrees(entry: Entry, log: Log): boolean {
  const found = log.find(entry.key, entry.hash);
  return found !== undefined && same(entry.value, found.value);
}

export function equalLogs(left: Log, right: Log): boolean {
  if (left.size !== right.size) return false;
  const end = sharedEnd(left, right);
  if (end !== undefined) {
    if (left.digest !== right.digest) return false;
    // In what they share, only an entry that either has patched can differ.
    for (const seq of new Set([...left.patchedSeqs(), ...right.patchedSeqs()])) {
      const entry = seq < end ? new Cursor(left, false, seq).next() : undefined;
      if (entry && !agrees(entry, right)) return false;
    }
  }
  for (const entry of entriesOf(left, end)) {
    if (!agrees(entry, right)) return false;
  }
  return true;
}

export function sameOrder(left: Log, right: Log): boolean {
  if (left.stamp === right.stamp) return true;
  const cursor = new Cursor(right);
  for (const { key } of entriesOf(left)) {
    const other = cursor.next();
    if (!other || !same(key, other.key)) return false;
  }
  return true;
}
