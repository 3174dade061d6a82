/** The rows of the speed benchmark. Each gives steps a second. */
import { tuneEngine } from '../cli/tune-engine.ts';
import type { Generated } from '../generators/builder.ts';
import { contents } from '../generators/moves/move.ts';
import { sharedLiterals } from '../generators/pools.ts';
import { createProfile, type Profile } from '../generators/profile.ts';
import { generateProgram } from '../generators/swarm.ts';
import { check } from '../harness/check.ts';
import { Processes } from '../harness/compare/processes.ts';
import { resolveOptions } from '../harness/options.ts';
import { type Batch, batched } from '../harness/search/batch.ts';
import { pipeline } from '../harness/search/pipeline.ts';
import { paceOf } from '../harness/search/plan.ts';
import { TargetRun } from '../harness/search/target-run.ts';
import { kindOf } from '../program/values.ts';
import { type Packed, StepTable } from '../wire/step-table.ts';
import { runHandmade, STEPS } from './handmade.ts';

const SIX = ['d[k] = v', 'del d[k]', 'd[k]', 'k in d', 'd.popitem()', 'len(d)'];
/** Counts that keep each harness busy for about as long as a default check may take, which is ten seconds. */
const PROGRAMS = { handmade: 75_000, six: 180_000, allFeatures: 50_000 };

/** The hand-made harness's operations and kinds of key. A length of 44 gives programs of 30 steps on average. */
const sixOperations = (length = 44): Profile =>
  createProfile({
    features: ['core'],
    hasMove: (_, { name }) => SIX.includes(name),
    hasLiteral: (literal) => /^(none|bool|int|str|tuple)$/.test(kindOf(literal) ?? ''),
    length,
  });

/** With `isReadAtEnd`, each program ends by reading its contents, as those of the hand-made harness do. */
function* programsOf(profile: Profile, count: number, isReadAtEnd: boolean): Generator<Generated> {
  for (let index = 0; index < count; index++) {
    const { program, features } = generateProgram(profile, 1, index);
    yield isReadAtEnd
      ? { program: [...program, contents('d')], features: [...features, 'core'] }
      : { program, features };
  }
}

const batchesOf = (profile: Profile, count: number, isReadAtEnd: boolean): Generator<Batch> =>
  batched(programsOf(profile, count, isReadAtEnd), paceOf('library').stepsPerBatch);

const sixBatches = (count: number, length?: number): Generator<Batch> => batchesOf(sixOperations(length), count, true);

/** Steps a second, from starting the processes to the last comparison, with the engine as the command line sets it. */
async function endToEnd(python: string, batches: Iterator<Batch>): Promise<number> {
  tuneEngine();
  const start = performance.now();
  const settings = resolveOptions({ python });
  const processes = new Processes(settings);
  const run = new TargetRun('reference', [await processes.comparer('reference')], settings, () => {});
  await pipeline([run], batches, { isOver: () => false, afterBatch: () => {} });
  processes.close();
  if (run.divergences.length > 0) throw new Error('The reference diverged.');
  return run.tally.total / ((performance.now() - start) / 1000);
}

/** The same programs, generated beforehand and all queued at once. */
async function oracleAlone(python: string): Promise<number> {
  const table = new StepTable(sharedLiterals());
  const loads: Packed[] = [];
  let steps = 0;
  for (const batch of sixBatches(PROGRAMS.six)) {
    const programs = batch.programs.map(({ program }) => program);
    for (const { length } of programs) steps += length;
    // The oracle reads the JSON alone, and keeping the steps would only burden this process.
    loads.push({ ...table.pack(programs), programs: programs.map(() => []) });
  }
  const processes = new Processes(resolveOptions({ python }));
  const oracle = await processes.oracle();
  const start = performance.now();
  await Promise.all(loads.map((load) => oracle.run({ level: 'cpython', version: [3, 99] }, load)));
  processes.close();
  return steps / ((performance.now() - start) / 1000);
}

export const rates: Record<string, (python: string) => Promise<number>> = {
  [`hand-made, 6 operations, ${STEPS} steps`]: (python) =>
    runHandmade(python, 1, PROGRAMS.handmade, true).then(({ steps, seconds }) => steps / seconds),
  'dictconform, the same': (python) => endToEnd(python, sixBatches(PROGRAMS.six)),
  'its oracle alone': oracleAlone,
  'dictconform, programs 10 times as long': (python) => endToEnd(python, sixBatches(PROGRAMS.six / 10, 440)),
  'dictconform, all features': (python) => endToEnd(python, batchesOf(createProfile(), PROGRAMS.allFeatures, false)),
  'a whole check(), with probing and the survey': (python) =>
    check('reference', { python, runs: PROGRAMS.allFeatures }).then(({ runs: [run] }) => run.steps / run.seconds),
};
