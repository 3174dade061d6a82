import { release1, thisBuild } from './builds.ts';
import type { Options } from './options.ts';
import { startTable } from './table.ts';
import { timedCheck } from './timed-check.ts';

const LIBRARIES = ['reference', 'map', 'object', 'rapydscript', 'pycollections'];
const INTERPRETERS = ['skulpt', 'brython', 'monty', 'micropython'];

export async function benchSpeed(options: Options): Promise<void> {
  const builds = [await release1(), await thisBuild()];
  const headings = ['target       ', 'wall seconds  ', 'steps a second    ', 'ratio ', 'findings'];
  const printRow = startTable('A default check, by release 1 → by this build', headings);
  for (const target of options.targets ?? [...LIBRARIES, ...INTERPRETERS]) {
    const both = [await timedCheck(builds[0], target, options), await timedCheck(builds[1], target, options)];
    const rates = both.map(({ run, seconds }) => run.steps / seconds);
    printRow(
      target,
      both.map(({ seconds }) => seconds.toFixed(1)).join(' → '),
      rates.map((rate) => Math.round(rate).toLocaleString('en-US')).join(' → '),
      (rates[1] / rates[0]).toFixed(2),
      both.map(({ run }) => run.divergences.length).join(' → '),
    );
  }
}
