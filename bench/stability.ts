import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check } from '../harness/check.ts';
import { BASELINE_FORMAT } from '../harness/files/formats.ts';
import type { CheckOptions } from '../harness/options.ts';
import type { Run } from '../reports/report.ts';
import { faultsFor } from './faults.ts';
import { median, printTable } from './table.ts';

const PLANTED = fileURLToPath(new URL('planted.mjs', import.meta.url));

async function run(target: string, options: CheckOptions): Promise<Run> {
  const [done] = (await check(target, options)).runs;
  if (done.status !== 'complete') throw new Error(`The check of ${target} ended early: ${done.failure}`);
  return done;
}

function runPlanted(target: string, fault: string, options: CheckOptions): Promise<Run> {
  process.env.DICTCONFORM_PLANTED = JSON.stringify([target, fault]);
  return run(PLANTED, options);
}

const describe = ({ divergences, stale }: Run): string =>
  [...divergences.map(({ python }) => JSON.stringify(python)), ...stale.map(({ id }) => `stale ${id}`)].join(', ');

async function otherSeeds(target: string, seeds: number, options: CheckOptions): Promise<Run[]> {
  const runs: Run[] = [];
  for (let seed = 2; seed < seeds + 2; seed++) {
    runs.push(await run(target, { ...options, seed }));
    console.log(`  ${target}, seed ${seed}: ${describe(runs[seed - 2]) || 'passes'}`);
  }
  return runs;
}

async function isNamedAlone(target: string, fault: string, options: CheckOptions): Promise<boolean> {
  const planted = await runPlanted(target, fault, options);
  console.log(`  ${target}, with a fault in ${fault}: ${describe(planted) || 'passes'}`);
  const { divergences, stale } = planted;
  return divergences.length > 0 && stale.length === 0 && divergences.every(({ python }) => python.includes(fault));
}

/** Adds the fault to a copy of the baseline, and takes it out of the target again. */
async function isNamedOnceMended(target: string, fault: string, options: CheckOptions): Promise<boolean> {
  const baseline = `${options.baseline}.mended`;
  const { targets } = JSON.parse(readFileSync(options.baseline as string, 'utf8'));
  const known: string[] = targets[0].known.map(({ id }: { id: string }) => id);
  writeFileSync(
    baseline,
    JSON.stringify({ formatVersion: BASELINE_FORMAT, targets: [{ ...targets[0], name: PLANTED }] }),
  );
  const added = (await runPlanted(target, fault, { ...options, baseline, updateBaseline: true, maxFindings: 1 })).known
    .map(({ id }) => id)
    .filter((id) => !known.includes(id));
  const { stale } = await run(target, { ...options, baseline, runs: 100 });
  return added.length === 1 && stale.length === 1 && stale[0].id === added[0];
}

/** A baseline that `folder` already has is used as it is. */
export async function benchStability(
  python: string,
  seeds: number,
  targets: readonly string[],
  folder = mkdtempSync(join(tmpdir(), 'dictconform-bench-')),
): Promise<void> {
  const rows = [];
  for (const target of targets) {
    const options = { python, baseline: join(folder, `${target}.json`) };
    const written = existsSync(options.baseline) ? undefined : await run(target, { ...options, updateBaseline: true });
    const runs = await otherSeeds(target, seeds, options);
    const faults = faultsFor(target);
    let named = 0;
    for (const fault of faults) named += Number(await isNamedAlone(target, fault, options));
    const isMendingNamed = await isNamedOnceMended(target, faults[0], options);
    rows.push([
      target,
      runs[0].known.length,
      written?.seconds.toFixed(0) ?? '',
      median(runs.map(({ seconds }) => seconds)).toFixed(0),
      `${runs.filter((one) => describe(one) === '').length} of ${seeds}`,
      `${named} of ${faults.length}`,
      isMendingNamed ? 'yes' : 'no',
    ]);
  }
  printTable('A baseline written from seed 1', [
    [
      '',
      'entries',
      'seconds to write',
      'to check',
      'other seeds that pass',
      'planted faults named alone',
      'mended one named',
    ],
    ...rows,
  ]);
}
