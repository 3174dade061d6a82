/** What a program costs to run, told from its text so that budgets do not depend on a clock. */
import { type Expr, isNode, type Program } from './types.ts';
import { nodesOf, rewrite, visit } from './walk.ts';

/** The numbers that say how often a loop turns, the largest first. */
export function countsIn(program: Program): number[] {
  const counts = new Set<number>();
  const add = (expr: Expr): void => void (typeof expr === 'number' && counts.add(expr));
  for (const node of nodesOf(program)) {
    if (node[0] === 'range') visit(node, add);
    else if (node[0] === 'assign') add(node[2]);
  }
  return [...counts].sort((a, b) => b - a);
}

export const largestCount = (program: Program): number => countsIn(program)[0] ?? 0;

export const workOf = (program: Program): number => program.length * (10 + largestCount(program));

/** Past this size a program is run by itself, and the oracle is not asked about each turn of its loops. */
export const HEAVY = 600;

/** `program` with its count `from` changed to `to`. Numbers that are near it, such as its last key, keep their distance. */
export function withCount(program: Program, from: number, to: number): Program {
  const reach = Math.min(8, from >> 2);
  const change = (expr: Expr): Expr | undefined => {
    if (typeof expr === 'number') return Math.abs(expr - from) <= reach ? expr - from + to : undefined;
    const [, prefix, digits] = (isNode(expr) && expr[0] === 'str' && /^(k?)([1-9]\d*)$/.exec(`${expr[1]}`)) || [];
    return digits ? ['str', `${prefix}${change(Number(digits)) ?? digits}`] : undefined;
  };
  return program.map((step) => rewrite(step, change));
}

/** A program of the same shape whose loops are short. */
export const lightened = (program: Program, most = HEAVY): Program =>
  countsIn(program)
    .filter((count) => count > most)
    .reduce((lighter, count) => withCount(lighter, count, most), program);
