import { select } from '../generators/suite/selection.ts';
import { InputError } from '../program/errors.ts';
import { levels } from '../program/levels.ts';
import { severities } from '../reports/report.ts';
import { mergeByDesign } from './compare/leniency/by-design.ts';
import type { CheckOptions, Settings, Shard } from './run/settings.ts';
import { SetAside } from './run/support/set-aside.ts';

export type { CheckOptions, Settings };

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
  const { level = 'cpython', seed = DEFAULT_SEED, jobs, time, timeout = 3, shard } = options;
  requireChoice('level', level, levels);
  requireChoice('fail-on', options.failOn, severities);
  requireChoice('values', options.values, ['plain', 'bigint']);
  requireInteger('seed', seed, Number.MIN_SAFE_INTEGER);
  requireInteger('jobs', jobs ?? 1, 1, MAX_JOBS);
  if (options.runs !== Number.POSITIVE_INFINITY) requireInteger('runs', options.runs, 1);
  if (options.updateBaseline && !options.baseline) throw new InputError('--update-baseline needs --baseline <file>.');
  return {
    ...options,
    level,
    seed,
    jobs,
    byDesign: new SetAside(mergeByDesign(options.byDesign)).entries,
    selection: select(options.only, options.skip),
    maxFindings: options.maxFindings ?? Number.POSITIVE_INFINITY,
    time: time === undefined ? undefined : milliseconds('time', time),
    timeout: Math.min(milliseconds('timeout', timeout), 1e8),
    shard: shard === undefined ? undefined : parseShard(shard),
  };
}
