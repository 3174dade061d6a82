import { observers, registersOfDicts } from '../../program/contents.ts';
import { operations } from '../../program/operations.ts';
import type { Program } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import { nodesOf } from '../../program/walk.ts';
import { HEAVY, largestCount } from '../../program/work.ts';
import { type Comparer, HASTE } from '../compare/comparer.ts';
import type { Failure } from '../compare/failure.ts';
import type { RunningTarget } from '../compare/running-target.ts';
import { type AdvanceTrait, hasViewOperand, isStaleAdvance, type Trait, traitOf } from '../compare/traits.ts';
import { type Cause, typesAtEnd } from './known-causes.ts';
import { traitsOf } from './literal-traits.ts';

const STORED_VIEW = traitOf('stored-view');

/** Nearly every program does these, so they tell one cause from another only in the step that differs. */
function isRoutine(trait: Trait): boolean {
  if (trait.kind === 'advance') return isQuietAdvance(trait) && !trait.raised;
  if (trait.kind !== 'operation' || (trait.raised && trait.name !== 'next')) return false;
  const { routine } = operations[trait.name];
  // A defaultdict is routine only with a factory.
  if (trait.name === 'defaultdict' && trait.operands.length === 0) return false;
  return routine !== undefined && trait.operands.every((operand) => routine.includes(operand));
}

const isQuietAdvance = ({ stage, isStale }: AdvanceTrait): boolean =>
  !isStale && (stage === 'started' || stage === 'unstarted');

/** It only leads to the step that differs, as making a view does. */
const isOnTheWay = (trait: Trait): boolean =>
  trait.kind === 'operation' && isRoutine(trait) && (operations[trait.name].makes === 'view' || trait.name === 'next');

const isBasic = (trait: Trait): boolean =>
  trait.kind === 'operation' &&
  operations[trait.name].basic === true &&
  (trait.name === 'dict' || trait.operands.includes('dict') || trait.operands.includes('items'));

/** A kept view that iterates wrongly does so whichever view it is, and whatever iterates over it. */
function readsView(trait: Trait): boolean {
  if (trait.kind === 'advance') return isQuietAdvance(trait) && (trait.raised ?? 'StopIteration') === 'StopIteration';
  if (trait.kind !== 'operation' || !operations[trait.name].readsThrough || trait.raised) return false;
  return hasViewOperand(trait) || trait.operands.includes('iterator');
}

/** An iterator that misses a change of size misses it whatever made it. */
const resizes = (trait: Trait): boolean => trait.kind === 'operation' && operations[trait.name].resizes === true;

/** Whether a dict is already wrong before the last step, which then only happens to show it. */
async function isWrongEarlier(comparer: Comparer, { program, isFatal }: Failure): Promise<boolean> {
  const prefix = program.slice(0, -1);
  if (isFatal || largestCount(program) > HEAVY) return false;
  for (const dict of registersOfDicts(prefix)) {
    const [failure, ...others] = (
      await comparer.failuresAtEnd(observers(dict).map((observer) => [...prefix, observer]))
    ).filter(Boolean);
    if (failure && others.length > 0) return true;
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

const soundPrograms = new WeakMap<RunningTarget, Promise<Trait[][]>>();

async function traitsOfSoundPrograms(comparer: Comparer): Promise<Trait[][]> {
  const comparisons = await comparer.waiting(HASTE).run(EVERYDAY);
  const sound = comparisons.filter(({ verdicts }) => verdicts.every((verdict) => verdict === 'same'));
  return sound.map(({ program, met }) => traitsOf(program, met).flat());
}

/** Whether an everyday program has all of these traits and yet passes. To go by them would explain away nearly anything. */
async function fitsSoundProgram(comparer: Comparer, cause: Cause): Promise<boolean> {
  const sound = soundPrograms.get(comparer.target) ?? traitsOfSoundPrograms(comparer);
  soundPrograms.set(comparer.target, sound);
  return (await sound).some((present) => cause.every((trait) => present.includes(trait)));
}

/** Marks a cause that the traits miss. */
const shapeOf = (program: Program): Trait =>
  traitOf(
    `shape:${nodesOf(program)
      .map(([name]) => name)
      .join(' ')}`,
  );

export const withoutShape = (cause: Cause): Cause => cause.filter((trait) => trait.kind !== 'shape');

export async function causeOf(comparer: Comparer, failure: Failure): Promise<Cause> {
  const steps = traitsOf(failure.program, failure.met);
  const last = steps.pop() ?? [];
  const earlier = steps.flat().filter((trait) => !isRoutine(trait));
  const shown = (await isWrongEarlier(comparer, failure)) ? [] : last.filter((trait) => !isOnTheWay(trait));
  let cause = [...earlier, ...shown];
  if (cause.includes(STORED_VIEW)) cause = cause.filter((trait) => !readsView(trait));
  if (cause.some(isStaleAdvance)) cause = cause.filter((trait) => !resizes(trait));
  const isAboutScale = cause.includes(traitOf('size:5')) || cause.includes(traitOf('deletions:8'));
  // Keys that a loop made are there for their number, whatever their kind.
  if (isAboutScale) cause = cause.filter((trait) => trait !== traitOf('key:int'));
  else if (cause.some((trait) => trait.kind === 'key')) cause = cause.filter((trait) => !isBasic(trait));
  // What was found in one type is never assumed for another, so the type is always part of the cause.
  cause.push(...typesAtEnd(failure));
  if (cause.length === 0) cause = [...steps.flat(), ...last];
  if (await fitsSoundProgram(comparer, cause)) cause.push(shapeOf(failure.program));
  return [...new Set(cause)].sort((a, b) => (a.text < b.text ? -1 : 1));
}
