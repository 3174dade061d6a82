import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type CheckOptions, check, type Run } from '../index.ts';
import { type Build, release1, scratchFolder } from './builds.ts';
import type { Options } from './options.ts';
import { faultsFor } from './planted-faults.ts';
import { median, startTable } from './table.ts';

const PLANTED = fileURLToPath(new URL('planted.mjs', import.meta.url));

async function run(target: string, options: CheckOptions, build: Pick<Build, 'check'> = { check }): Promise<Run> {
  const [done] = (await build.check(target, options)).runs;
  if (done.status !== 'complete') throw new Error(`The check of ${target} ended early: ${done.failure}`);
  return done;
}

function runPlanted(target: string, fault: string, options: CheckOptions): Promise<Run> {
  process.env.DICTCONFORM_PLANTED = JSON.stringify([target, fault]);
  return run(PLANTED, options);
}

const describe = ({ divergences, stale }: Run): string =>
  [...divergences.map(({ python }) => JSON.stringify(python)), ...stale.map(({ id }) => `stale ${id}`)].join(', ');

async function otherSeeds(target: string, first: number, count: number, options: CheckOptions): Promise<Run[]> {
  const runs: Run[] = [];
  for (let seed = first; seed < first + count; seed++) {
    runs.push(await run(target, { ...options, seed }));
    console.log(`    ${target}, seed ${seed}: ${describe(runs[seed - first]) || 'passes'}`);
  }
  return runs;
}

async function isNamedAlone(target: string, fault: string, options: CheckOptions): Promise<boolean> {
  const planted = await runPlanted(target, fault, options);
  console.log(`    ${target}, with a fault in ${fault}: ${describe(planted) || 'passes'}`);
  const { divergences, stale } = planted;
  return divergences.length > 0 && stale.length === 0 && divergences.every(({ python }) => python.includes(fault));
}

/** Adds the fault to a copy of the baseline, and takes it out of the target again. */
async function isNamedOnceMended(target: string, fault: string, options: CheckOptions): Promise<boolean> {
  const baseline = `${options.baseline}.mended`;
  const { formatVersion, targets } = JSON.parse(readFileSync(options.baseline as string, 'utf8'));
  const known: string[] = targets[0].known.map(({ id }: { id: string }) => id);
  writeFileSync(baseline, JSON.stringify({ formatVersion, targets: [{ ...targets[0], name: PLANTED }] }));
  const added = (await runPlanted(target, fault, { ...options, baseline, updateBaseline: true, maxFindings: 1 })).known
    .map(({ id }) => id)
    .filter((id) => !known.includes(id));
  const { stale } = await run(target, { ...options, baseline, runs: 100 });
  return added.length === 1 && stale.length === 1 && stale[0].id === added[0];
}

async function secondsToWrite(build: Pick<Build, 'check'>, target: string, options: CheckOptions): Promise<number> {
  const start = performance.now();
  await run(target, { ...options, updateBaseline: true }, build);
  const seconds = (performance.now() - start) / 1000;
  console.log(`    ${target}: a baseline was written in ${seconds.toFixed(0)} seconds`);
  return seconds;
}

/** A baseline that the folder already has is used as it is. */
export async function benchStability(given: Options): Promise<void> {
  const { python, seeds = 20, firstSeed, targets = ['map', 'skulpt', 'brython'], baselines = scratchFolder() } = given;
  const printRow = startTable('A baseline written from seed 1', [
    ...['target       ', 'entries', 'seconds to write', 'to check', 'other seeds that pass'],
    ...['planted faults named alone', 'mended one named'],
  ]);
  for (const target of targets) {
    const options = { python, runs: given.runs, baseline: join(baselines, `${target}.json`) };
    const times: number[] = [];
    if (given.isRelease1)
      times.push(
        await secondsToWrite(await release1(), target, { python, baseline: join(scratchFolder(), 'old.json') }),
      );
    if (!existsSync(options.baseline)) times.push(await secondsToWrite({ check }, target, options));
    const runs = await otherSeeds(target, firstSeed, seeds, options);
    const faults = faultsFor(target);
    let named = 0;
    for (const fault of faults) named += Number(await isNamedAlone(target, fault, options));
    printRow(
      target,
      runs[0]?.known.length ?? '',
      times.map((seconds) => seconds.toFixed(0)).join(' → '),
      median(runs.map(({ seconds }) => seconds)).toFixed(0),
      `${runs.filter((one) => describe(one) === '').length} of ${seeds}`,
      `${named} of ${faults.length}`,
      faults.length === 0 ? '' : (await isNamedOnceMended(target, faults[0], options)) ? 'yes' : 'no',
    );
  }
}
