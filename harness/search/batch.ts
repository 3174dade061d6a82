import type { Entry } from '../../generators/suite/entry.ts';
import type { Written } from '../../generators/writer.ts';
import { marks } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import { type Comparer, expectationOf } from '../compare/comparer.ts';
import type { StepVerdict } from '../compare/diff.ts';
import { type Comparison, type Expectation, type Failure, failuresOf, upToLastFailure } from '../compare/failure.ts';
import type { KnownCauses } from '../findings/known-causes.ts';

/** A program on its way to be run. */
export interface Planned {
  written: Written;
  /** False for one that another shard counts, or that goes beyond the run's own programs. */
  isCounted: boolean;
  entry?: Entry;
  /** Its number in the fixed suite. */
  place?: number;
  /** Its result has a say in what random programs leave out. */
  steers?: boolean;
  /** How often it may yet be run again without the steps that differ. */
  sequels?: number;
  /** An interpreter compiles it, and is not fed it as data. */
  asSource?: boolean;
}

/** What came of one program. Most have neither field: every step was the same. */
export interface Result {
  verdicts?: readonly StepVerdict[];
  failures?: Failure[];
  /** The finding by which it would have killed the target, and so was not run. */
  sparedFor?: string;
}

/** The target did not survive these programs. */
export interface Death {
  death: ChannelFailure;
  programs: readonly Program[];
}

const ALL_SAME: Result = {};

// Few values hold these characters, and looking for them anywhere is quicker than at the start of each step.
const mayHaveMark = (trace: string): boolean => trace.includes(marks.leftOut) || trace.includes(marks.ended);

const programsIn = (batch: readonly Planned[]): Program[] => batch.map(({ written }) => written.program);

/** Both sides at once. Most traces are equal as whole strings. */
async function sideBySide(comparer: Comparer, batch: readonly Planned[]): Promise<(Comparison | undefined)[] | Death> {
  const programs = programsIn(batch);
  const packed = comparer.steps.pack(programs);
  const [{ traces }, theirs] = await Promise.all([
    comparer.oracle.run(comparer.settings, packed),
    comparer.attempt(packed),
  ]);
  if (theirs instanceof ChannelFailure) return { death: theirs, programs };
  return traces.map((ours, at) =>
    ours === theirs[at] && !mayHaveMark(ours)
      ? undefined
      : comparer.compare(expectationOf(programs[at], ours), theirs[at]),
  );
}

/** The target is sent nothing that the oracle has not been through, because a wasted run would be dear. */
async function oracleFirst(
  comparer: Comparer,
  batch: readonly Planned[],
  causes: KnownCauses,
): Promise<(Comparison | string | undefined)[] | Death> {
  const { traces } = await comparer.oracle.run(comparer.settings, comparer.steps.pack(programsIn(batch)));
  const expectations: Expectation[] = programsIn(batch).map((program, at) => expectationOf(program, traces[at]));
  const killers = await causes.killersOf(
    comparer,
    expectations.map(({ program }) => program),
  );
  const results: (Comparison | string | undefined)[] = batch.map((_, at) => killers[at]);
  const isInterpreter = comparer.target.driver === 'source';
  const groups = [false, true].map(async (asSource) => {
    const places = [...batch.keys()].filter(
      (at) => !killers[at] && (isInterpreter && batch[at].asSource === true) === asSource,
    );
    const programs = places.map((at) => expectations[at].program);
    const theirs = places.length === 0 ? [] : await comparer.with({ asSource }).attempt(programs);
    if (theirs instanceof ChannelFailure) return { death: theirs, programs };
    for (const [index, at] of places.entries()) {
      if (theirs[index] !== traces[at] || mayHaveMark(traces[at]))
        results[at] = comparer.compare(expectations[at], theirs[index]);
    }
    return undefined;
  });
  return (await Promise.all(groups)).find(Boolean) ?? results;
}

/** Asks the oracle for the traits of the failures that `isOfInterest`, and of no others. */
export async function resultsOf(
  comparer: Comparer,
  comparisons: readonly (Comparison | string | undefined)[],
  isOfInterest: (index: number) => boolean,
): Promise<Result[]> {
  const failing = comparisons.map((one, at) =>
    typeof one === 'object' && one.verdicts.includes('different') && isOfInterest(at) ? [upToLastFailure(one)] : [],
  );
  const explained = await comparer.withTraits(failing.flat());
  return comparisons.map((one, at) => {
    if (typeof one !== 'object') return one === undefined ? ALL_SAME : { verdicts: ['different'], sparedFor: one };
    return { verdicts: one.verdicts, failures: explained.splice(0, failing[at].length).flatMap(failuresOf) };
  });
}

export async function runBatch(
  comparer: Comparer,
  batch: readonly Planned[],
  causes: KnownCauses,
  isOfInterest: (index: number) => boolean,
): Promise<Result[] | Death> {
  const isDear = causes.hasFatal || comparer.target.driver === 'source';
  const compared = isDear ? await oracleFirst(comparer, batch, causes) : await sideBySide(comparer, batch);
  return 'death' in compared ? compared : resultsOf(comparer, compared, isOfInterest);
}

const STEPS_PER_BATCH = 3000;
/** A step on a large dict costs about as much as this many of its entries' worth of steps. */
const STEPS_PER_ENTRY = 1 / 25;

/** The first batches are small, so that a first finding comes soon. */
export function* batched(source: Iterable<Planned>): Generator<Planned[]> {
  let [batch, steps, size]: [Planned[], number, number] = [[], 0, 100];
  for (const planned of source) {
    batch.push(planned);
    steps += planned.written.program.length * (1 + planned.written.size * STEPS_PER_ENTRY);
    if (steps < size) continue;
    yield batch;
    [batch, steps, size] = [[], 0, Math.min(size * 1.5, STEPS_PER_BATCH)];
  }
  if (batch.length > 0) yield batch;
}
