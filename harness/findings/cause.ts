import { observers, registersOfDicts } from '../../program/contents.ts';
import { operations } from '../../program/operations.ts';
import type { Program } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import { nodesOf } from '../../program/walk.ts';
import { HEAVY, largestCount } from '../../program/work.ts';
import { type Comparer, SHRINK_TIMEOUT_RATIO } from '../compare/comparer.ts';
import { type AdvanceFact, type Fact, factOf, hasViewOperand, isStaleAdvance } from '../compare/facts.ts';
import type { Mismatch } from '../compare/mismatch.ts';
import type { RunningTarget } from '../compare/running-target.ts';
import { type Cause, typesAtEnd } from './known-causes.ts';
import { factsOf } from './literal-facts.ts';

const STORED_VIEW = factOf('stored-view');

/** Nearly every program does these, so they tell one cause from another only in the step that differs. */
function isRoutine(fact: Fact): boolean {
  if (fact.kind === 'advance') return isQuietAdvance(fact) && !fact.raised;
  if (fact.kind !== 'operation' || (fact.raised && fact.name !== 'next')) return false;
  const { routine } = operations[fact.name];
  // A defaultdict is routine only with a factory.
  if (fact.name === 'defaultdict' && fact.operands.length === 0) return false;
  return routine !== undefined && fact.operands.every((operand) => routine.includes(operand));
}

const isQuietAdvance = ({ stage, isStale }: AdvanceFact): boolean =>
  !isStale && (stage === 'started' || stage === 'unstarted');

/** It only leads to the step that differs, as making a view does. */
const isOnTheWay = (fact: Fact): boolean =>
  fact.kind === 'operation' && isRoutine(fact) && (operations[fact.name].makes === 'view' || fact.name === 'next');

const isBasic = (fact: Fact): boolean =>
  fact.kind === 'operation' &&
  operations[fact.name].basic === true &&
  (fact.name === 'dict' || fact.operands.includes('dict') || fact.operands.includes('items'));

/** A kept view that iterates wrongly does so whichever view it is, and whatever iterates over it. */
function readsView(fact: Fact): boolean {
  if (fact.kind === 'advance') return isQuietAdvance(fact) && (fact.raised ?? 'StopIteration') === 'StopIteration';
  if (fact.kind !== 'operation' || !operations[fact.name].readsThrough || fact.raised) return false;
  return hasViewOperand(fact) || fact.operands.includes('iterator');
}

/** An iterator that misses a change of size misses it whatever made it. */
const resizes = (fact: Fact): boolean => fact.kind === 'operation' && operations[fact.name].resizes === true;

/** Whether a dict is already wrong before the last step, which then only happens to show it. */
async function isWrongEarlier(comparer: Comparer, { program, isFatal }: Mismatch): Promise<boolean> {
  const prefix = program.slice(0, -1);
  if (isFatal || largestCount(program) > HEAVY) return false;
  for (const dict of registersOfDicts(prefix)) {
    const [mismatch, ...others] = (
      await comparer.mismatchesAtEnd(observers(dict).map((observer) => [...prefix, observer]))
    ).filter(Boolean);
    if (mismatch && others.length > 0) return true;
  }
  return false;
}

const [a, b, c] = ['a', 'b', 'c'].map(str);
/** Their keys are in no order but that of insertion. */
const EVERYDAY: readonly Program[] = [
  ...observers('d'),
  ...([
    ['in', a, 'd'],
    ['getitem', 'd', a],
    ['delitem', 'd', a],
    ['setitem', 'd', a, 4],
    ['repr', 'd'],
  ] as const),
].map((step) => [['assign', 'd', ['dict', c, 2, a, 3]], ['setitem', 'd', b, 1], step]);

const soundPrograms = new WeakMap<RunningTarget, Promise<Fact[][]>>();

async function factsOfSoundPrograms(comparer: Comparer): Promise<Fact[][]> {
  const comparisons = await comparer.waiting(SHRINK_TIMEOUT_RATIO).run(EVERYDAY);
  const sound = comparisons.filter(({ verdicts }) => verdicts.every((verdict) => verdict === 'same'));
  return sound.map(({ program, met }) => factsOf(program, met).flat());
}

/** Whether an everyday program has all of these facts and yet passes. To go by them would explain away nearly anything. */
async function fitsSoundProgram(comparer: Comparer, cause: Cause): Promise<boolean> {
  const sound = soundPrograms.get(comparer.target) ?? factsOfSoundPrograms(comparer);
  soundPrograms.set(comparer.target, sound);
  return (await sound).some((present) => cause.every((fact) => present.includes(fact)));
}

/** Marks a cause that the facts miss. */
const vagueMarkOf = (program: Program): Fact =>
  factOf(
    `shape:${nodesOf(program)
      .map(([name]) => name)
      .join(' ')}`,
  );

export const withoutVagueMark = (cause: Cause): Cause => cause.filter((fact) => fact.kind !== 'shape');

export async function causeOf(comparer: Comparer, mismatch: Mismatch): Promise<Cause> {
  const steps = factsOf(mismatch.program, mismatch.met);
  const last = steps.pop() ?? [];
  const earlier = steps.flat().filter((fact) => !isRoutine(fact));
  const shown = (await isWrongEarlier(comparer, mismatch)) ? [] : last.filter((fact) => !isOnTheWay(fact));
  let cause = [...earlier, ...shown];
  if (cause.includes(STORED_VIEW)) cause = cause.filter((fact) => !readsView(fact));
  if (cause.some(isStaleAdvance)) cause = cause.filter((fact) => !resizes(fact));
  const isAboutScale = cause.includes(factOf('size:5')) || cause.includes(factOf('deletions:8'));
  // Keys that a loop made are there for their number, whatever their kind.
  if (isAboutScale) cause = cause.filter((fact) => fact !== factOf('key:int'));
  else if (cause.some((fact) => fact.kind === 'key')) cause = cause.filter((fact) => !isBasic(fact));
  // What was found in one type is never assumed for another, so the type is always part of the cause.
  cause.push(...typesAtEnd(mismatch));
  if (cause.length === 0) cause = [...steps.flat(), ...last];
  if (await fitsSoundProgram(comparer, cause)) cause.push(vagueMarkOf(mismatch.program));
  return [...new Set(cause)].sort((a, b) => (a.text < b.text ? -1 : 1));
}
