import { fileURLToPath } from 'node:url';
import { execaNode } from 'execa';
import { number } from '../reports/summary.ts';
import { rates as rows } from './rates.ts';
import { median, printTable } from './table.ts';

const ROUNDS = 7;
/** Rows that a target compares run back to back, because the machine's speed can change within a round. */
const RUN_ORDER = [2, 1, 0, 4, 5, 3];
const MEASURE = fileURLToPath(new URL('measure-rate.js', import.meta.url));

/** In a fresh process, as a user would run it, so that no row inherits another's heap or compiled code. */
const measure = async (name: string, python: string): Promise<number> =>
  Number((await execaNode(MEASURE, [name, python], { ipc: false })).stdout);

export async function benchSpeed(python: string): Promise<void> {
  const names = Object.keys(rows);
  const rates: number[][] = names.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const row of RUN_ORDER) rates[row].push(await measure(names[row], python));
  }
  // Ratios are taken within a round, because the machine's own speed drifts from one to the next.
  const ratios = (row: number, base: number): number[] => rates[row].map((rate, round) => rate / rates[base][round]);
  const spread = (all: number[]): string =>
    `${median(all).toFixed(2)}x (${Math.min(...all).toFixed(2)} to ${Math.max(...all).toFixed(2)})`;
  printTable(`Speed on the reference, median and range of ${ROUNDS} rounds`, [
    ['', 'steps/s', 'of hand-made', 'of the oracle alone'],
    ...names.map((name, row) => [
      name,
      number(median(rates[row])),
      row === 0 ? '' : spread(ratios(row, 0)),
      row === 1 ? spread(ratios(row, 2)) : '',
    ]),
  ]);
}
