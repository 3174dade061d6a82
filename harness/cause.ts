import type { Expr, Program } from '../program/types.ts';
import { str } from '../program/values.ts';
import { nodesOf } from '../program/walk.ts';
import type { Knowledge } from './knowledge.ts';
import { type Failure, failureOf, type Lane } from './lane.ts';
import { isStaleAdvance, traitsOf } from './traits.ts';

/** The traits that a smallest failing program cannot do without. Any program that has them all may fail as it does. */
export type Cause = readonly string[];

// Nearly every program does these, so they tell one cause from another only in the step that differs.
const SCAFFOLDING =
  /^(dict\(\)|setitem\(dict,miss,value\)|(keys|values|items)\(dict\)|iter\(\w+\)|next\(iterator\)(!\w+)?|advance\((un)?started\)|subclass\(\)|defaultdict\(other(,dict)?\)|(OrderedDict|Counter|ChainMap)\((dict,?)*\))$/;
const VIEW_MAKERS = /^((keys|values|items)\(dict\)|next\(iterator\).*)$/;
// If these go wrong for a particular kind of key, then the key is the cause, and every operation will go wrong.
const BASIC = /^(dict\(\)|(setitem|getitem|in|len|list\(\))\([\w,]*\b(dict|items)\b[\w,]*\))(!\w+)?$/;
// A kept view that iterates wrongly does so whichever view it is, and whatever iterates over it.
const READS_VIEW = /^((list\(\)|iter)\((keys|values|items|iterator)\)|advance\((un)?started\)(!StopIteration)?)$/;
// An iterator that misses a change of size misses it whatever made it.
const CHANGES_SIZE = /^(setitem|setdefault|delitem|pop|popitem|clear|update|\|=|getitem|list\(\))\(/;

export const registersOfDicts = (program: Program): string[] => [
  ...new Set(JSON.stringify(program).match(/(?<="assign",")d\d*(?=")/g)),
];

/** Independent ways to look at a dict. */
export const observers = (dict: string): Expr[] => [
  ['list()', ['items', dict]],
  ['list()', dict],
  ['len', dict],
  ['list()', ['values', dict]],
];

/** Whether a dict is already wrong before the last step, which then only happens to show it. */
async function isWrongEarlier(lane: Lane, { program, isFatal }: Failure): Promise<boolean> {
  const prefix = program.slice(0, -1);
  if (isFatal) return false;
  for (const dict of registersOfDicts(prefix)) {
    const trials = await lane.run(observers(dict).map((observer) => [...prefix, observer]));
    if (trials.filter(failureOf).length > 1) return true;
  }
  return false;
}

/**
 * The known finding that this failure is only a consequence of: one of its earlier operations is known to leave a
 * dict wrong, and a plain look at that dict shows so before the last step is taken.
 */
export async function findKnownDamage(
  lane: Lane,
  { program, facts, isFatal }: Failure,
  knowledge: Knowledge,
): Promise<string | undefined> {
  const prefix = program.slice(0, -1);
  const operations = facts
    .slice(0, -1)
    .flat()
    .filter((fact) => fact.includes('(') && !SCAFFOLDING.test(fact));
  const suspects = knowledge.involving(operations);
  if (isFatal || suspects.isEmpty) return undefined;
  const looks = registersOfDicts(prefix).flatMap((dict) => observers(dict).map((observer) => [...prefix, observer]));
  const shown = (await lane.run(looks)).flatMap((trial) => failureOf(trial) ?? []);
  return shown.map((failure) => suspects.match(failure)).find(Boolean);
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

/** Whether an everyday program has all of these traits and yet passes. To avoid them would hide nearly everything. */
async function fitsSoundProgram(lane: Lane, cause: Cause): Promise<boolean> {
  const fitting = (await lane.explain(EVERYDAY)).filter(({ program, facts }) => {
    const present = traitsOf(program, facts).flat();
    return cause.every((trait) => present.includes(trait));
  });
  return (await lane.test(fitting)).some(({ verdicts }) => verdicts.every((verdict) => verdict === 'same'));
}

/** Marks a cause that the traits miss, and keeps its id apart from that of a fault in the everyday steps themselves. */
const shapeOf = (program: Program): string =>
  `shape:${nodesOf(program)
    .map(([name]) => name)
    .join(' ')}`;

export const withoutShape = (cause: Cause): Cause => cause.filter((trait) => !trait.startsWith('shape:'));

export async function causeOf(lane: Lane, failure: Failure): Promise<Cause> {
  const steps = traitsOf(failure.program, failure.facts);
  const last = steps.pop() ?? [];
  const earlier = steps.flat().filter((trait) => !SCAFFOLDING.test(trait));
  const shown = (await isWrongEarlier(lane, failure)) ? [] : last.filter((trait) => !VIEW_MAKERS.test(trait));
  let cause = [...earlier, ...shown];
  if (cause.includes('stored-view')) cause = cause.filter((trait) => !READS_VIEW.test(trait));
  if (cause.some(isStaleAdvance)) cause = cause.filter((trait) => !CHANGES_SIZE.test(trait));
  const isAboutScale = cause.includes('size:5') || cause.includes('deletions:8');
  // Keys that a loop made are there for their number, whatever their kind.
  if (isAboutScale) cause = cause.filter((trait) => trait !== 'key:int');
  else if (cause.some((trait) => trait.startsWith('key:'))) cause = cause.filter((trait) => !BASIC.test(trait));
  if (cause.length === 0) cause = [...steps.flat(), ...last];
  if (await fitsSoundProgram(lane, cause)) cause.push(shapeOf(failure.program));
  return [...new Set(cause)].sort();
}
