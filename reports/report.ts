import type { Feature } from '../program/features.ts';
import type { Level } from '../program/levels.ts';
import type { Program, Trace } from '../program/types.ts';

export const REPORT_FORMAT = 1;

/** One cause, shown by the smallest program that was found for it. */
export interface Divergence {
  /** The same for the same cause, whatever the seed. */
  id: string;
  title: string;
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
  expected: Trace;
  actual: Trace;
  /** The traits that a program needs in order to meet this cause. */
  cause: string[];
  /** The target does not do this every time. */
  flaky?: boolean;
  /** Steps that were kept from the comparison because they would have met this cause again. */
  masked?: number;
  replay?: string;
  /** From the baseline. */
  note?: string;
}

export interface FeatureResult {
  /** Steps compared. */
  steps: number;
  /** How many of the feature's checks the target supports, out of a number that is the same for every target. */
  supported: number;
  checks: number;
}

export interface NotTested {
  feature: Feature;
  what: string;
  /** Who lacks it. */
  lacking: 'target' | 'oracle';
  reason: string;
}

export interface Run {
  target: string;
  level: Level;
  seed: number;
  programs: number;
  /** Steps compared. */
  steps: number;
  seconds: number;
  oracle: { version: string; pyodide: boolean };
  shard?: { index: number; count: number };
  /** Only a complete run can be a pass. */
  status: 'complete' | 'interrupted' | 'failed';
  failure?: string;
  /** The selected features. */
  features: Partial<Record<Feature, FeatureResult>>;
  notTested: NotTested[];
  /** Steps that were generated and not compared, by reason. */
  skipped: { aboveLevel: number; unsupported: number; masked: number };
  /** Divergences that the baseline does not have. */
  divergences: Divergence[];
  /** Divergences that it does have. */
  known: Divergence[];
  /** Baseline entries that no longer reproduce. */
  stale: { id: string; title: string }[];
}

export interface Report {
  formatVersion: typeof REPORT_FORMAT;
  runs: Run[];
}
