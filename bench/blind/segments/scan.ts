import { same } from './compare.ts';
import type { Log } from './log.ts';
import { repr } from './repr.ts';
import type { Entry } from './segment.ts';
import type { Value } from './values.ts';

/** For each run, whether its entries are all as they were sealed. */
function intactRuns(log: Log): boolean[] {
  const patched = log.patchedSeqs();
  return log.runs.map(({ start, end }) => !patched.some((seq) => seq >= start && seq < end));
}

function liveEntries(log: Log, index: number): Entry[] {
  return log.runs[index].segment.seqs.flatMap((_, at) => log.entryAt(index, at) ?? []);
}

export function printEntries(log: Log): string {
  const print = (entry: Entry) => `${repr(entry.key)}: ${repr(entry.value)}`;
  const parts = intactRuns(log).map((intact, index) => {
    const cached = intact ? log.runs[index].segment.cachedText() : null;
    return cached ?? liveEntries(log, index).map(print).join(', ');
  });
  return `{${[...parts.filter((part) => part !== ''), ...log.buffer.entries.map(print)].join(', ')}}`;
}

export function holdsValue(log: Log, value: Value): boolean {
  const matches = (entry: Entry) => same(entry.value, value);
  const sealed = intactRuns(log).some((intact, index) =>
    intact ? log.runs[index].segment.holdsValue(value) : liveEntries(log, index).some(matches),
  );
  return sealed || log.buffer.entries.some(matches);
}
