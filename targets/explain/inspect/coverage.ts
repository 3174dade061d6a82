import { shownPath } from './own-code.ts';
import type { OwnBlock } from './script.ts';

export interface FileCoverage {
  /** Relative to the working directory. */
  file: string;
  /** How many lines hold code. */
  lines: number;
  /** Those of them in which nothing ran. */
  unreached: number[];
}

const byFile = (left: FileCoverage, right: FileCoverage): number => (left.file < right.file ? -1 : 1);

export function coverageOf(blocks: Iterable<OwnBlock>, reached: ReadonlySet<number>): FileCoverage[] {
  const files = new Map<string, Map<number, boolean>>();
  for (const { id, origins } of blocks) {
    for (const { file, line } of origins) {
      const lines = files.get(file.path) ?? new Map<number, boolean>();
      files.set(file.path, lines.set(line, lines.get(line) || reached.has(id)));
    }
  }
  return Array.from(files, ([path, lines]) => ({
    file: shownPath(path),
    lines: lines.size,
    unreached: [...lines.keys()].filter((line) => !lines.get(line)).sort((left, right) => left - right),
  })).sort(byFile);
}

/** A line is unreached if none of the jobs that loaded its file reached it. */
export function mergeCoverage(jobs: readonly (readonly FileCoverage[])[]): FileCoverage[] {
  const merged = new Map<string, FileCoverage>();
  for (const entry of jobs.flat()) {
    const earlier = new Set((merged.get(entry.file) ?? entry).unreached);
    merged.set(entry.file, { ...entry, unreached: entry.unreached.filter((line) => earlier.has(line)) });
  }
  return [...merged.values()].sort(byFile);
}
