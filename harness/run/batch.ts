import type { Written } from '../../generators/writer.ts';
import { marks } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import { HEAVY } from '../../program/work.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import { type Comparer, expectationOf } from '../compare/comparer.ts';
import type { Comparison } from '../compare/mismatch.ts';
import type { KnownCauses } from '../findings/known-causes.ts';

/** A program on its way to be run. */
export interface Planned {
  written: Written;
  /** An interpreter compiles it, and is not fed it as data. */
  asSource?: boolean;
}

/** What came of one program. */
export interface Result {
  /** What the target did. */
  trace?: string;
  /** Most have none: every step was compared, and was the same. */
  comparison?: Comparison;
  /** It was not run, because this finding says that it would crash the target. */
  skippedFor?: string;
}

export const hasFailed = ({ comparison }: Result): boolean => comparison?.verdicts.includes('different') === true;

/** The target did not survive these programs. */
export interface Crash {
  crash: ChannelFailure;
  programs: readonly Program[];
  asSource: boolean;
}

// Few values hold these characters, and looking for them anywhere is quicker than at the start of each step.
const mayHaveMark = (trace: string): boolean => trace.includes(marks.leftOut) || trace.includes(marks.ended);

const programsIn = (batch: readonly Planned[]): Program[] => batch.map(({ written }) => written.program);

/** Most traces are equal as whole strings. */
const resultOf = (comparer: Comparer, program: Program, ours: string, trace: string): Result =>
  ours === trace && !mayHaveMark(ours)
    ? { trace }
    : { trace, comparison: comparer.compare(expectationOf(program, ours), trace) };

async function sideBySide(comparer: Comparer, batch: readonly Planned[]): Promise<Result[] | Crash> {
  const programs = programsIn(batch);
  const [{ traces }, theirs] = await Promise.all([
    comparer.oracle.run(comparer.settings, programs),
    comparer.attempt(programs),
  ]);
  if (theirs instanceof ChannelFailure) return { crash: theirs, programs, asSource: false };
  return traces.map((ours, at) => resultOf(comparer, programs[at], ours, theirs[at]));
}

/** The indices of the programs that go as data, and of those that an interpreter compiles. */
export const byMode = ({ target }: Comparer, batch: readonly Planned[]): { asSource: boolean; indices: number[] }[] =>
  [false, true].map((asSource) => ({
    asSource,
    indices: [...batch.keys()].filter((at) => (target.driver === 'source' && batch[at].asSource === true) === asSource),
  }));

/** The target is sent nothing that the oracle has not been through, where a wasted run would be slow or unwanted. */
async function oracleFirst(
  comparer: Comparer,
  batch: readonly Planned[],
  causes: KnownCauses,
): Promise<Result[] | Crash> {
  const traces = await comparer.expectedTraces(programsIn(batch), true);
  const comparable = programsIn(batch).map((program, at) => expectationOf(program, traces[at]).program);
  const crashIds = await causes.findKnownCrashes(comparer, comparable);
  const results = crashIds.map((skippedFor): Result => ({ skippedFor }));
  const groups = byMode(comparer, batch).map(async ({ asSource, indices }) => {
    const sent = indices.filter((at) => !crashIds[at]);
    const programs = sent.map((at) => comparable[at]);
    const theirs = sent.length === 0 ? [] : await comparer.with({ asSource }).attempt(programs);
    if (theirs instanceof ChannelFailure) return { crash: theirs, programs, asSource };
    for (const [index, at] of sent.entries()) {
      const { program } = batch[at].written;
      results[at] = resultOf(comparer, program, traces[at], theirs[index]);
      // It may have failed on a key that is set aside, and that the quick look missed.
      if (comparer.keysSetAside.length > 0 && hasFailed(results[at]))
        results[at] = resultOf(comparer, program, (await comparer.expectedTraces([program]))[0], theirs[index]);
    }
    return undefined;
  });
  return (await Promise.all(groups)).find(Boolean) ?? results;
}

/** A sound dict can take seconds over a program of this size. */
const HUGE = { size: 20_000, timeouts: 2 };

export function runBatch(
  comparer: Comparer,
  batch: readonly Planned[],
  causes: KnownCauses,
): Promise<Result[] | Crash> {
  const needsOracle = causes.fatalCount + comparer.keysSetAside.length > 0 || comparer.target.driver === 'source';
  const timed = batch[0].written.size > HUGE.size ? comparer.waiting(HUGE.timeouts) : comparer;
  return needsOracle ? oracleFirst(timed, batch, causes) : sideBySide(timed, batch);
}

const STEPS_PER_BATCH = 3000;
/** A step on a large dict costs about as much as this many of its entries' worth of steps. */
const STEPS_PER_ENTRY = 1 / 25;

/** The first batches are small, so that a first finding comes soon. A large program goes alone, so that it can be timed. */
export function* batched<Item extends Planned>(source: Iterable<Item>): Generator<Item[]> {
  let [batch, steps, size]: [Item[], number, number] = [[], 0, 100];
  for (const planned of source) {
    if (planned.written.size > HEAVY) {
      yield [planned];
      continue;
    }
    batch.push(planned);
    steps += planned.written.program.length * (1 + planned.written.size * STEPS_PER_ENTRY);
    if (steps < size) continue;
    yield batch;
    [batch, steps, size] = [[], 0, Math.min(size * 1.5, STEPS_PER_BATCH)];
  }
  if (batch.length > 0) yield batch;
}
