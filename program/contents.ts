/** The steps that look at a whole dict. */
import { type Expr, isNode, operationOf, type Program } from './types.ts';
import { nodesOf } from './walk.ts';

export const contents = (dict: Expr): Expr => ['list()', ['items', dict]];

export const readsContents = (step: Expr): boolean =>
  isNode(step) && step[0] === 'list()' && isNode(step[1]) && operationOf(step[1]) === 'items' && !isNode(step[1][1]);

/** Independent ways to look at a dict, the plainest first. */
export const observers = (dict: string): Expr[] => [
  contents(dict),
  ['list()', dict],
  ['len', dict],
  ['list()', ['values', dict]],
];

/** Generators and the shrinker name a register that holds a dict `d`, `d2` and so on. */
export const registersOfDicts = (program: Program): string[] => [
  ...new Set(
    nodesOf(program).flatMap(([name, register]) =>
      name === 'assign' && typeof register === 'string' && /^d\d*$/.test(register) ? register : [],
    ),
  ),
];
