import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { number } from '../reports/summary.ts';
import { rates as rows } from './rates.ts';
import { median, printTable } from './table.ts';

const ROUNDS = 7;
const MEASURE = fileURLToPath(new URL('measure-rate.js', import.meta.url));
const [HANDMADE, SIX, ORACLE, LONG, ALL_FEATURES, WHOLE_CHECK] = Object.keys(rows);
/** Its two processes take turns, so where waking an idle core is slow it does better with one core than with two. */
const PINNED = 'hand-made, held to one core';
const ON_ONE_CORE = ['taskset', '--cpu-list', '0'];
/** Rows that a target compares run back to back, because the machine's speed can change within a round. */
const RUN_ORDER = [ORACLE, SIX, HANDMADE, PINNED, ALL_FEATURES, WHOLE_CHECK, LONG];

const run = ([file, ...args]: readonly string[]) => execa(file, args);

/** In a fresh process, as a user would run it, so that no row inherits another's heap or compiled code. */
async function measure(name: string, python: string): Promise<number> {
  const [prefix, row] = name === PINNED ? [ON_ONE_CORE, HANDMADE] : [[], name];
  return Number((await run([...prefix, process.execPath, MEASURE, row, python])).stdout);
}

export async function benchSpeed(python: string): Promise<void> {
  const canPin = await run([...ON_ONE_CORE, 'true']).then(Boolean, () => false);
  const rates = new Map(RUN_ORDER.filter((name) => canPin || name !== PINNED).map((name) => [name, [] as number[]]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, measured] of rates) measured.push(await measure(name, python));
  }
  // Ratios are taken within a round, because the machine's own speed drifts from one to the next.
  const spread = (name: string, base: string): string => {
    const [ours, theirs] = [rates.get(name), rates.get(base)];
    if (!ours || !theirs || name === base) return '';
    const ratios = ours.map((rate, round) => rate / theirs[round]);
    return `${median(ratios).toFixed(2)}x (${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)})`;
  };
  printTable(`Speed on the reference, median and range of ${ROUNDS} rounds`, [
    ['', 'steps/s', 'of hand-made', 'of that on one core', 'of the oracle alone'],
    ...[HANDMADE, PINNED, SIX, ORACLE, LONG, ALL_FEATURES, WHOLE_CHECK].map((name) => {
      const measured = rates.get(name);
      if (!measured) return [name, 'skipped: needs taskset'];
      const ofOracle = name === SIX ? spread(name, ORACLE) : '';
      return [name, number(median(measured)), spread(name, HANDMADE), spread(name, PINNED), ofOracle];
    }),
  ]);
}
