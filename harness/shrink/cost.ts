import { readsContents } from '../../program/contents.ts';
import { mapLiterals } from '../../program/keys-and-values.ts';
import { operationNames } from '../../program/operations.ts';
import { type Expr, isNode, type Program } from '../../program/types.ts';
import { kindOf } from '../../program/values.ts';
import { visit } from '../../program/walk.ts';
import { readsAfterLoops } from './loops.ts';
import { unusualCharactersIn } from './texts.ts';

/** Plainest first. Operations that are not listed cost more, in the order of their definitions. */
const PLAINEST = [
  ...['str', 'dict', 'assign', 'setitem', 'in', 'getitem', 'len', 'delitem', 'list()', 'keys', 'items', 'values'],
  ...['iter', 'next', 'get', 'pop', 'for', 'range', 'tuple', 'list', 'copy', 'update', '==', 'repr', '&'],
];
const RANKS = new Map(
  operationNames.map((name, index) => [name, PLAINEST.includes(name) ? PLAINEST.indexOf(name) / 10 : 3 + index / 100]),
);
const STEP = 10;
const NODE = 3;

// Strictly increasing, and below the cost of a node, so that a smaller number is progress and never blocks any.
const magnitude = (size: number): number => 1 - 1 / Math.log2(size + 2);

function costOfNode(expr: Expr): number {
  if (typeof expr === 'string') return NODE + (expr.length + (expr.charCodeAt(1) || 0) / 100) / 100;
  if (typeof expr === 'number')
    return NODE + 0.2 + (expr === 0 ? 0.3 : magnitude(Math.abs(expr) - 1)) + (expr < 0 ? 1 : 0);
  if (!isNode(expr)) return NODE + 2 + (expr === false ? 0.1 : 0);
  const [name, text] = expr;
  if (name === 'match') return NODE * 4;
  if (name !== 'str') {
    const detail =
      name === 'object'
        ? 20 + `${expr[2]}${expr[3]}`.length / 10
        : /^(int|float|bytes|keyword)$/.test(name)
          ? magnitude(`${text}`.length)
          : 0;
    return NODE + (RANKS.get(name) as number) + detail;
  }
  const letter = /^[a-z]$/.test(text as string) ? (text as string).charCodeAt(0) - 97 : undefined;
  if (letter !== undefined) return NODE + 0.25 + letter / 1000;
  return NODE + 1.5 + magnitude((text as string).length) + magnitude(unusualCharactersIn(text as string).length) / 2;
}

/** Lower is simpler. Every accepted change lowers it, which is why shrinking ends. */
export function costOf(program: Program): number {
  // A reader has to work out what a loop's variable holds after its end.
  let cost = (program.length + readsAfterLoops(program).length) * STEP;
  for (const [index, step] of program.entries()) {
    // Reading the contents is the plainest way to show that a dict is wrong.
    if (index === program.length - 1 && readsContents(step)) continue;
    visit(step, (expr) => {
      cost += costOfNode(expr);
      // Or else a loop of one turn would be the cheapest way to write several steps.
      if (isNode(expr) && expr[0] === 'for') cost += STEP * Math.max(0, expr.length - 4);
    });
    // The plainest key is a letter, and the plainest value a small int.
    mapLiterals(step, (literal, position) => {
      if (kindOf(literal) !== (position === 'key' ? 'str' : 'int')) cost += 2;
      // Where any other value would do, a 0 would suggest that the fault is about falsy ones.
      if (literal === 0 && position === 'value') cost += 0.5;
      return literal;
    });
  }
  return cost;
}
