/** The rows of the speed benchmark. Each gives steps a second. */
import { tuneEngine } from '../cli/tune-engine.ts';
import type { Generated } from '../generators/builder.ts';
import { contents } from '../generators/moves/move.ts';
import { sharedLiterals } from '../generators/pools.ts';
import { createProfile, type Profile } from '../generators/profile.ts';
import { generateProgram } from '../generators/swarm.ts';
import { Batch } from '../harness/batch.ts';
import { check } from '../harness/check.ts';
import { resolveOptions } from '../harness/options.ts';
import { paceOf } from '../harness/plan.ts';
import { pipeline } from '../harness/search.ts';
import { Session } from '../harness/session.ts';
import { Workbench } from '../harness/workbench.ts';
import type { Feature } from '../program/features.ts';
import { type Packed, StepTable } from '../program/step-table.ts';
import type { Expr } from '../program/types.ts';
import { kindOf } from '../program/values.ts';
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
function* batchesOf(profile: Profile, count: number, isReadAtEnd: boolean): Generator<Batch> {
  const { stepsPerBatch } = paceOf('library');
  for (let index = 0; index < count; ) {
    const programs: Generated[] = [];
    for (let steps = 0; steps < stepsPerBatch && index < count; index++) {
      const generated = generateProgram(profile, 1, index);
      if (isReadAtEnd) {
        (generated.program as Expr[]).push(contents('d'));
        (generated.features as Feature[]).push('core');
      }
      programs.push(generated);
      steps += generated.program.length;
    }
    yield new Batch(programs);
  }
}

const sixBatches = (count: number, length?: number): Generator<Batch> => batchesOf(sixOperations(length), count, true);

/** Steps a second, from starting the processes to the last comparison, with the engine as the command line sets it. */
async function endToEnd(python: string, batches: Iterator<Batch>): Promise<number> {
  tuneEngine();
  const start = performance.now();
  const settings = resolveOptions({ python });
  const workbench = new Workbench(settings);
  const session = new Session('reference', [await workbench.lane('reference')], settings, () => {});
  await pipeline([session], batches, { isOver: () => false, afterBatch: () => {} });
  workbench.close();
  if (session.divergences.length > 0) throw new Error('The reference diverged.');
  return session.tally.total / ((performance.now() - start) / 1000);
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
  const workbench = new Workbench(resolveOptions({ python }));
  const oracle = await workbench.oracle();
  const start = performance.now();
  await Promise.all(loads.map((load) => oracle.run({ level: 'cpython', version: [3, 99] }, load)));
  workbench.close();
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
