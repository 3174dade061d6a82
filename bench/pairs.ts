/** Two faults of the zoo at once: whether a baseline of the first lets the second pass, and whether both are reported. */
import { join } from 'node:path';
import { type Build, scratchFolder } from './builds.ts';
import { shuffled } from './draw.ts';
import { openFaultSet } from './fault-sets.ts';
import { allFindings, type Bench, checkWith, divergesWith, firstFinding } from './faulty-check.ts';
import { failsGate } from './gate.ts';
import type { Options } from './options.ts';
import { mapInParallel } from './parallel.ts';
import type { Fault } from './patched-copy.ts';
import type { Row } from './table.ts';

/** Each first fault, whose baseline is the costly part, gets so many seconds of its own feature and as many of others. */
const [FIRSTS, SECONDS] = [10, 2];

interface Drawn {
  first: Fault;
  seconds: Fault[];
}

async function drawPairs(bench: Bench, all: readonly Fault[]): Promise<Drawn[]> {
  const { seed, jobs } = bench.options;
  const faults = all.filter(({ level }) => !level);
  const found = await mapInParallel(faults, jobs, (fault) => firstFinding(bench, fault));
  const featureOf = (fault: Fault): string | undefined => found[faults.indexOf(fault)]?.feature;
  const drawn = shuffled(faults.filter(featureOf), seed, ({ id }) => id).map((first, _, caught) => {
    const others = shuffled(caught, seed, ({ id }) => first.id + id).filter((other) => other !== first);
    const some = (isNear: boolean): Fault[] =>
      others.filter((other) => (featureOf(other) === featureOf(first)) === isNear).slice(0, SECONDS);
    return { first, seconds: [...some(true), ...some(false)] };
  });
  return drawn.filter(({ seconds }) => seconds.length === SECONDS * 2).slice(0, FIRSTS);
}

/** Gives the function that says whether a run with these faults fails beside a baseline of `first`. */
async function gateOf(bench: Bench, first: Fault): Promise<(faults: Fault[]) => Promise<boolean>> {
  const baseline = join(scratchFolder(), 'baseline.json');
  const suiteOnly = !bench.options.isRelease2;
  await checkWith(bench, [first], { baseline, suiteOnly, updateBaseline: true });
  const fails = (faults: Fault[]): Promise<boolean> =>
    failsGate(async (more) => (await checkWith(bench, faults, { baseline, suiteOnly, ...more })).run);
  if (await fails([first])) throw new Error(`${first.id} fails its own baseline.`);
  return fails;
}

/** Both are reported when each makes the program of a finding of its own fail. */
async function areBothReported(bench: Bench, pair: Fault[]): Promise<boolean> {
  const { findings } = await allFindings(bench, pair);
  const [first, second] = [
    await divergesWith(bench, [pair[0]], findings),
    await divergesWith(bench, [pair[1]], findings),
  ];
  return first.some((shows, index) => shows && second.some((other, at) => other && at !== index));
}

export async function scorePairs(build: Build, options: Options): Promise<Row> {
  const { subject, faults } = await openFaultSet('zoo', options.seed);
  const bench = { build, subject, options };
  const start = performance.now();
  console.log('\npairs');
  const results: { fails?: boolean; areReported?: boolean }[] = [];
  await mapInParallel(await drawPairs(bench, faults), options.jobs, async ({ first, seconds }) => {
    const chosen = seconds.filter(({ id }) => options.isChosen(`${first.id} + ${id}`));
    const gate = chosen.length > 0 && options.wants('baseline') ? await gateOf(bench, first) : undefined;
    for (const second of chosen) {
      const fails = await gate?.([first, second]);
      const areReported = options.wants('reported') ? await areBothReported(bench, [first, second]) : undefined;
      results.push({ fails, areReported });
      const misses = [fails === false && 'LET THROUGH', areReported === false && 'NOT BOTH REPORTED'].filter(Boolean);
      console.log(`  ${(misses.join(', ') || 'ok').padEnd(18)}  ${first.id} + ${second.id}`);
    }
  });
  const count = (column: 'fails' | 'areReported'): string =>
    `${results.filter((result) => result[column]).length} of ${results.length}`;
  return {
    Pairs: 'zoo',
    ...(options.wants('baseline') && { 'The second fails a baseline of the first': count('fails') }),
    ...(options.wants('reported') && { 'Both are reported': count('areReported') }),
    Minutes: ((performance.now() - start) / 60_000).toFixed(1),
  };
}
