import { InputError } from '../program/errors.ts';
import { type Feature, selectFeatures } from '../program/features.ts';
import { type Level, levels } from '../program/levels.ts';
import type { Divergence, Run } from '../reports/report.ts';
import type { ValueStyle } from '../targets/load.ts';
import type { Shard } from './plan.ts';

export interface CheckOptions {
  /** `cpython` by default. */
  level?: Level;
  /** 1 by default. */
  seed?: number;
  /** How many programs. The default depends on how the target is driven, and is unlimited when `time` is given. */
  runs?: number;
  /** Seconds, or a duration such as `30s`, `5m` or `1h`. */
  time?: number | string;
  /** A CPython executable, or `pyodide`. */
  python?: string;
  /** For a class with no adapter. */
  values?: ValueStyle;
  only?: readonly string[];
  skip?: readonly string[];
  /** Pairs of an oracle and a target to run at once. */
  jobs?: number;
  /** `i/n`, from `1/n` to `n/n`. */
  shard?: string;
  /** The path of a baseline file. */
  baseline?: string;
  updateBaseline?: boolean;
  /** A folder in which findings are saved, and from which they are replayed first. Nothing is saved by default. */
  cases?: string;
  /** How long a target may give no answer before it counts as hung. 3 seconds by default, and twice that for an interpreter. */
  timeout?: number | string;
  /** Stop after this many new findings. */
  maxFindings?: number;
  /** Ends the run early, with the status `interrupted`. */
  signal?: AbortSignal;
  onFinding?(finding: Divergence, run: Run): void;
  /** `planned` is the number of programs that the run will have. */
  onProgress?(run: Run, planned: number): void;
  onNotice?(message: string): void;
}

export interface Settings extends Omit<CheckOptions, 'time' | 'shard' | 'timeout'> {
  level: Level;
  seed: number;
  features: Feature[];
  jobs: number;
  maxFindings: number;
  /** In milliseconds, as is `timeout`. */
  time?: number;
  timeout: number;
  shard?: Shard;
}

export const DEFAULT_SEED = 1;
const UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const MAX_JOBS = 256;

function milliseconds(option: string, given: number | string): number {
  const [, amount, unit = 's'] = /^(\d*\.?\d+)\s*(ms|s|m|h)?$/.exec(String(given)) ?? [];
  if (!(Number(amount) > 0))
    throw new InputError(`--${option} needs a duration such as 30s, 5m or 1h, but got '${given}'.`);
  return Number(amount) * UNITS[unit];
}

function parseShard(given: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(given) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count))
    throw new InputError(`--shard needs i/n with i from 1 to n, such as 2/4, but got '${given}'.`);
  return { index, count };
}

function requireInteger(
  option: string,
  given: number | undefined,
  lowest: number,
  highest = Number.MAX_SAFE_INTEGER,
): void {
  if (given === undefined || (Number.isInteger(given) && given >= lowest && given <= highest)) return;
  throw new InputError(`--${option} needs a whole number from ${lowest} to ${highest}, but got ${given}.`);
}

function requireChoice(option: string, given: string | undefined, choices: readonly string[]): void {
  if (given !== undefined && !choices.includes(given))
    throw new InputError(`--${option} needs one of ${choices.join(', ')}, but got '${given}'.`);
}

export function resolveOptions(options: CheckOptions): Settings {
  const { level = 'cpython', seed = DEFAULT_SEED, jobs = 1, time, timeout = 3, shard } = options;
  requireChoice('level', level, levels);
  requireChoice('values', options.values, ['plain', 'bigint']);
  requireInteger('seed', seed, Number.MIN_SAFE_INTEGER);
  requireInteger('jobs', jobs, 1, MAX_JOBS);
  if (options.runs !== Number.POSITIVE_INFINITY) requireInteger('runs', options.runs, 1);
  if (options.updateBaseline && !options.baseline) throw new InputError('--update-baseline needs --baseline <file>.');
  return {
    ...options,
    level,
    seed,
    jobs,
    features: selectFeatures(options.only, options.skip),
    maxFindings: options.maxFindings ?? Number.POSITIVE_INFINITY,
    time: time === undefined ? undefined : milliseconds('time', time),
    timeout: Math.min(milliseconds('timeout', timeout), 1e8),
    shard: shard === undefined ? undefined : parseShard(shard),
  };
}
