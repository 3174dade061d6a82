import type { Selection } from '../../generators/suite/selection.ts';
import type { Arbitraries } from '../../generators/values/open.ts';
import type { Level } from '../../program/levels.ts';
import type { Divergence, Run, Severity } from '../../reports/report.ts';
import type { ByDesign } from '../../targets/adapter/target.ts';
import type { ValueStyle } from '../../targets/load/index.ts';

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

export interface CheckOptions {
  /** `cpython` by default. */
  level?: Level;
  /** 1 by default. */
  seed?: number;
  /** How many programs. By default the whole suite and a search, and unlimited when `time` is given. */
  runs?: number;
  /** Seconds, or a duration such as `30s`, `5m` or `1h`. */
  time?: number | string;
  /** A CPython executable, or `pyodide`. */
  python?: string;
  /** For a class with no adapter. */
  values?: ValueStyle;
  /** Features, names of tests, or globs of those. */
  only?: readonly string[];
  skip?: readonly string[];
  /** What differs from Python on purpose, each with the reason. It adds to the adapter's own. */
  byDesign?: ByDesign;
  /** Only a finding of this severity or a worse one fails the run. By default any does. */
  failOn?: Severity;
  /** Runs the suite of named tests, and no search. */
  suiteOnly?: boolean;
  /** Pairs of an oracle and a target to run at once. By default one, and two for an interpreter. */
  jobs?: number;
  /** `i/n`, from `1/n` to `n/n`. */
  shard?: string;
  /** The path of a baseline file. */
  baseline?: string;
  updateBaseline?: boolean;
  /** A folder in which findings are saved, and from which they are replayed first. Nothing is saved by default. */
  cases?: string;
  /** How much CPU time a target may take with no answer, or how long it may block, before it counts as hung. 3 seconds by default, and twice that for an interpreter. */
  timeout?: number | string;
  /** The files and folders that are the target's own code. By default, what it imports outside node_modules. */
  source?: readonly string[];
  /** Keys and values of your own for random programs, or the path of a module that exports them. */
  arbitraries?: Arbitraries | string;
  /** A folder in which programs that reach new code in the target are kept, to be changed and run again. */
  corpus?: string;
  /** Stop after this many new findings. */
  maxFindings?: number;
  /** Ends the run early, with the status `interrupted`. */
  signal?: AbortSignal;
  onFinding?(finding: Divergence, run: Run): void;
  /** `planned` is the number of programs that the run will have. */
  onProgress?(run: Run, planned: number, activity: string): void;
  /** A saved case passes now. */
  onMended?(mended: { id: string; title: string }): void;
  /** The files that the target is made of. */
  onSources?(files: string[]): void;
  onNotice?(message: string): void;
}

export interface Settings extends Omit<CheckOptions, 'time' | 'shard' | 'timeout'> {
  level: Level;
  seed: number;
  selection: Selection;
  maxFindings: number;
  /** In milliseconds, as is `timeout`. */
  time?: number;
  timeout: number;
  shard?: Shard;
}

/** Whether the program with this number is this shard's. */
export const owns = ({ shard }: Settings, number: number): boolean =>
  !shard || number % shard.count === shard.index - 1;
