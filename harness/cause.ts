import type { Expr, Program } from '../program/types.ts';
import { type Failure, failureOf, type Lane } from './lane.ts';
import { traitsOf } from './traits.ts';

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

export async function causeOf(lane: Lane, failure: Failure): Promise<Cause> {
  const steps = traitsOf(failure.program, failure.facts);
  const last = steps.pop() ?? [];
  const earlier = steps.flat().filter((trait) => !SCAFFOLDING.test(trait));
  const shown = (await isWrongEarlier(lane, failure)) ? [] : last.filter((trait) => !VIEW_MAKERS.test(trait));
  let cause = [...earlier, ...shown];
  if (cause.includes('stored-view')) cause = cause.filter((trait) => !READS_VIEW.test(trait));
  if (cause.some((trait) => /^advance.*changed/.test(trait)))
    cause = cause.filter((trait) => !CHANGES_SIZE.test(trait));
  const isAboutScale = cause.includes('size:5') || cause.includes('deletions:8');
  // Keys that a loop made are there for their number, whatever their kind.
  if (isAboutScale) cause = cause.filter((trait) => trait !== 'key:int');
  else if (cause.some((trait) => trait.startsWith('key:'))) cause = cause.filter((trait) => !BASIC.test(trait));
  return [...new Set(cause.length > 0 ? cause : [...steps.flat(), ...last])].sort();
}
