/** One-line regressions in Brython's own dict, and whether the gate fails on each. */
import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CheckOptions, Run } from '../index.ts';
import { packagePath } from '../wire/paths.ts';
import { type Build, scratchFolder } from './builds.ts';
import { failsGate } from './gate.ts';
import type { Options } from './options.ts';
import type { Row } from './table.ts';

/** A change to brython.js by position, so that none of its text is kept here. */
interface Regression {
  id: string;
  at: number;
  remove: number;
  insert: string;
}

export async function scoreRegressions(build: Build, { python, isChosen, isRelease2 }: Options): Promise<Row> {
  const listed = JSON.parse(readFileSync(packagePath('bench/brython-regressions.json'), 'utf8'));
  const sound = readFileSync(packagePath('node_modules/brython/brython.js'), 'utf8');
  if (createHash('sha256').update(sound).digest('hex') !== listed.sha256)
    throw new Error('The regressions were written for another version of Brython.');
  const folder = scratchFolder();
  copyFileSync(packagePath('node_modules/brython/brython_stdlib.js'), join(folder, 'brython_stdlib.js'));
  const options = { python, suiteOnly: !isRelease2, baseline: join(folder, 'baseline.json') };
  async function check(source: string, more: CheckOptions): Promise<Run> {
    writeFileSync(join(folder, 'brython.js'), source);
    return (await build.check(`brython=${folder}`, { ...options, ...more })).runs[0];
  }
  const fails = (source: string): Promise<boolean> => failsGate((more) => check(source, more));
  const start = performance.now();
  console.log('\nregressions');
  await check(sound, { updateBaseline: true });
  if (await fails(sound)) throw new Error('Brython fails its own baseline.');
  const outcomes: boolean[] = [];
  for (const { id, at, remove, insert } of (listed.regressions as Regression[]).filter(({ id }) => isChosen(id))) {
    outcomes.push(await fails(sound.slice(0, at) + insert + sound.slice(at + remove)));
    console.log(`  ${(outcomes.at(-1) ? 'ok' : 'LET THROUGH').padEnd(12)}  ${id}`);
  }
  return {
    Regressions: 'brython',
    'Fail the gate': `${outcomes.filter(Boolean).length} of ${outcomes.length}`,
    Minutes: ((performance.now() - start) / 60_000).toFixed(1),
  };
}
