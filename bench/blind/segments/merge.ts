import { BUFFER_CAPACITY } from './buffer.ts';
import { type Entry, type Patch, type Run, Segment, TOMBSTONE } from './segment.ts';

const FAN_IN = 4;

function tierOf({ segment }: Run): number {
  const weight = Math.max(segment.length + segment.patches.size, BUFFER_CAPACITY);
  return Math.floor(Math.log2(weight / BUFFER_CAPACITY) / 2);
}

/** Where the newest runs begin that are alike enough in size to merge, or -1. */
export function pickMerge(runs: readonly Run[]): number {
  const from = runs.length - FAN_IN;
  if (from < 0) return -1;
  const newest = tierOf(runs[runs.length - 1]);
  return runs.slice(from).every((run) => tierOf(run) <= newest) ? from : -1;
}

/** The last word that these runs have on each rank. */
function collectPatches(runs: readonly Run[]): Map<number, Patch> {
  const latest = new Map<number, Patch>();
  for (const { segment, base } of runs) {
    for (const [seq, patch] of segment.patches) latest.set(seq + base, patch);
  }
  return latest;
}

/** Folds neighbouring runs into one. Patches to entries of older runs are carried along. */
export function mergeRuns(runs: readonly Run[]): Run {
  const latest = collectPatches(runs);
  const { start } = runs[0];
  const entries: Entry[] = [];
  for (const { segment, base } of runs) {
    const { keys, hashes } = segment.column;
    for (let at = 0; at < segment.length; at++) {
      const seq = segment.seqs[at] + base;
      const value = latest.has(seq) ? (latest.get(seq) as Patch) : segment.valueAt(at);
      if (value !== TOMBSTONE) entries.push({ key: keys[at], hash: hashes[at], value, seq });
    }
  }
  const carried = new Map([...latest].filter(([seq]) => seq < start));
  return { segment: Segment.of(entries, carried), base: 0, start, end: runs[runs.length - 1].end };
}
