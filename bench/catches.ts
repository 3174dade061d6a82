/** How many faults of a set a default check catches, and how well it reports them. */
import { join, resolve } from 'node:path';
import type { Build } from './builds.ts';
import { shuffled } from './draw.ts';
import type { FaultSet } from './fault-sets.ts';
import { allFindings, type Bench, firstFinding } from './faulty-check.ts';
import type { Options } from './options.ts';
import { mapInParallel } from './parallel.ts';
import type { Fault } from './patched-copy.ts';
import { type Row, share, sum } from './table.ts';

interface Catch {
  findings: number;
  /** The first place of the first finding is in the faulty function. */
  isPlaced?: boolean;
  /** The fault breaks the adapter, so that it is not checked at all. */
  isRefused?: boolean;
}

async function inFull(bench: Bench, fault: Fault): Promise<Catch> {
  const { findings, folder } = await allFindings(bench, [fault]);
  const [first] = findings[0]?.where ?? [];
  const { file, lines } = fault.place;
  const isPlaced =
    first && resolve(first.file) === join(folder, file) && first.line >= lines[0] && first.line <= lines[1];
  return { findings: findings.length, isPlaced };
}

function describe({ findings, isPlaced, isRefused }: Catch, isInFull: boolean): string {
  if (findings === 0) return isRefused ? 'refused' : 'MISSED';
  return isInFull ? `${findings} found, ${isPlaced ? 'placed' : 'not placed'}` : 'caught';
}

export async function scoreCatches(build: Build, { name, subject, faults }: FaultSet, options: Options): Promise<Row> {
  const bench = { build, subject, options };
  const isInFull = options.wants('findings') || options.wants('place');
  const judge = async (fault: Fault): Promise<Catch> =>
    isInFull ? inFull(bench, fault) : { findings: (await firstFinding(bench, fault)) ? 1 : 0 };
  const start = performance.now();
  console.log(`\n${name}`);
  const drawn = options.sample ? shuffled(faults, options.seed, ({ id }) => id).slice(0, options.sample) : faults;
  const chosen = drawn.filter(({ id }) => options.isChosen(id));
  const all = await mapInParallel(chosen, options.jobs, async (fault) => {
    const began = performance.now();
    const result = await judge(fault).catch((error: Error): Catch => {
      if (error.name !== 'InputError') throw error;
      return { findings: 0, isRefused: true };
    });
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    console.log(`  ${describe(result, isInFull).padEnd(20)}${seconds.padStart(6)} s  ${fault.id}`);
    return result;
  });
  const caught = all.filter(({ findings }) => findings > 0);
  return {
    Faults: name,
    Caught: `${caught.length} of ${all.length}`,
    ...(isInFull && {
      'Findings a fault': (sum(caught.map(({ findings }) => findings)) / Math.max(1, caught.length)).toFixed(2),
      'First place right': share(caught.filter(({ isPlaced }) => isPlaced).length, caught.length),
    }),
    Minutes: ((performance.now() - start) / 60_000).toFixed(1),
  };
}
