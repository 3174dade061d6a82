import type { Feature } from '../program/features.ts';
import type { Level } from '../program/levels.ts';
import type { Program, Trace } from '../program/types.ts';

export const REPORT_FORMAT = 1;

export const featureVerdicts = ['conforms', 'diverges', 'known', 'partial', 'not tested'] as const;

export type FeatureVerdict = (typeof featureVerdicts)[number];

/** The worst first. */
export const severities = ['data', 'crash', 'lenient', 'cosmetic'] as const;

export type Severity = (typeof severities)[number];

export const unprovenReasons = ['time', 'runs', 'basics', 'known cause', 'level', 'selection', 'shard'] as const;

/** An operation that the target supports, and that was never really compared. */
export interface Unproven {
  check: string;
  reason: (typeof unprovenReasons)[number];
}

/** A line of the target's source. */
export interface SourceLocation {
  file: string;
  /** From 1. */
  line: number;
  /** The lines around it; `first` is the number of the first. */
  excerpt?: { first: number; lines: string[] };
}

export interface Symptom {
  title: string;
  python: string;
  /** The finding counts against this feature too. */
  feature?: Feature;
  program?: Program;
  severity?: Severity;
}

/** The cause of a finding that has no program, because a snippet was run as it is. */
export const AS_IS_CAUSE = 'as-is';

/** One fault, shown by a smallest program. */
export interface Divergence {
  /** The hash of its signature, so the same whatever the seed and whatever else was found. */
  id: string;
  title: string;
  /** The worst of its symptoms'. Only the reports of earlier releases lack it. */
  severity?: Severity;
  /** The runnable reproduction. */
  python: string;
  /** The number of steps in `program`. */
  steps: number;
  /** The lowest level at which it is a divergence. */
  level: Level;
  feature: Feature;
  /** What Python does there. */
  explanation: string;
  program: Program;
  /** The name of the test in plain Python that shows it. Then `program` is empty. */
  test?: string;
  expected: Trace;
  actual: Trace;
  /** What the Python prints on each side, where a trace spells that otherwise. */
  printed?: { expected: string; actual: string };
  /** The facts that a program needs in order to meet this cause. */
  cause: string[];
  /** What the target threw, without our frames. */
  thrown?: { message: string; stack: string };
  /** At most three places, likeliest first. */
  where?: SourceLocation[];
  /** For a class, the reproduction as plain JavaScript. */
  js?: string;
  /** Other programs that show the same cause. */
  symptoms?: Symptom[];
  /** It shows with no dict at all, so it fails the run and no feature. */
  outside?: boolean;
  /** A program that passed when the baseline was written. */
  regression?: boolean;
  /** The target does not do this every time. */
  flaky?: boolean;
  /** Steps that were kept from the comparison because they would have met this cause again. */
  masked?: number;
  replay?: string;
  /** The names of the suite's tests that are known to show it. */
  tests?: string[];
  /** Entries of `byDesign`, any one of which would set it aside. */
  setAsideBy?: string[];
  /** From the baseline. */
  note?: string;
}

export interface FeatureResult {
  /** Steps compared. */
  steps: number;
  /** How many of the feature's operations the target supports, out of a number that is the same for every target. */
  supported: number;
  checks: number;
  tests?: TestCounts;
  unproven?: Unproven[];
  verdict?: FeatureVerdict;
  /** Why the verdict is `partial`. */
  why?: string;
}

/** What became of the tests of the suite. */
export interface Counts {
  passed: number;
  failed: number;
  unsupported: number;
  /** Left out by the selection, the budget, the shard or the level, or because they would crash the target. */
  notRun: number;
  /** Those of `notRun` that the level does not compare. They have no part in a score. */
  aboveLevel?: number;
  /** Those of `notRun` that `byDesign` sets aside. */
  byDesign?: number;
  total: number;
}

export interface TestCounts extends Counts {
  /** Those of `failed` that the baseline excuses. */
  known: number;
}

export const testChanges = ['fails', 'fails in another way', 'passes', 'is unsupported'] as const;

/** A test whose outcome is not what the baseline has. */
export interface TestChange {
  name: string;
  change: (typeof testChanges)[number];
  /** Of a test that fails. */
  severity?: Severity;
}

export interface FileCoverage {
  file: string;
  /** How many lines can run. */
  lines: number;
  /** The numbers of those that never did. */
  unreached: number[];
}

export interface NotTested {
  feature: Feature;
  what: string;
  /** Who lacks it. */
  lacking: 'target' | 'oracle';
  reason: string;
}

export interface OracleChange {
  id: string;
  title: string;
  was?: string;
}

export interface Run {
  target: string;
  targetVersion?: string;
  dictconformVersion?: string;
  level: Level;
  seed: number;
  programs: number;
  /** Steps compared. */
  steps: number;
  seconds: number;
  oracle: { version: string; pyodide: boolean };
  shard?: { index: number; count: number };
  /** The options of these names. */
  only?: string[];
  skip?: string[];
  suiteOnly?: boolean;
  failOn?: Severity;
  /** What was set aside, each with its reason. */
  byDesign?: Record<string, string>;
  /** Only a complete run can be a pass. */
  status: 'complete' | 'interrupted' | 'failed';
  failure?: string;
  /** The selected features. */
  features: Partial<Record<Feature, FeatureResult>>;
  notTested: NotTested[];
  /** Steps that were generated and not compared, by reason. */
  skipped: { aboveLevel: number; unsupported: number; masked: number };
  /** Divergences that the baseline does not have, in the order in which to mend them. */
  divergences: Divergence[];
  /** Divergences that it does have. */
  known: Divergence[];
  /** Baseline entries that no longer reproduce. */
  stale: { id: string; title: string }[];
  /** Each of these fails the run, unless its severity is below `failOn`. */
  changedTests?: TestChange[];
  /** The pass rate on `suite.dict`, from 0 to 100. */
  score?: number;
  /** The same for the other mapping types. */
  familyScore?: number;
  /** Scores can be compared between runs whose suites have one fingerprint. */
  suite?: { fingerprint?: string; dict: Counts; family: Counts };
  /** Making, filling or reading a dict fails outright: the program, and what came of it. */
  broken?: { python: string; result: string };
  /** `--time` ended before every supported operation was compared once. */
  outOfTime?: boolean;
  /** The run ended early, because the target hangs. */
  gaveUp?: boolean;
  /** Operations that the target had when the baseline was written, and now lacks. */
  lost?: string[];
  /** Operations that it has, and did not have then. */
  gained?: string[];
  /** How to update the baseline. */
  baselineAdvice?: string;
  /** Saved cases that now pass. */
  mended?: { id: string; title: string }[];
  /** Baseline entries and saved cases that pass because CPython's answer has changed, from that of version `was`. */
  oracleChanged?: OracleChange[];
  /** For the target's own files. */
  coverage?: FileCoverage[];
  /** The size that the largest dict reached, and what grew slowly. It never fails a run. */
  scale?: { reached: number; notes: string[] };
}

export interface Report {
  formatVersion: typeof REPORT_FORMAT;
  runs: Run[];
}
