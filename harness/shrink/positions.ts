import type { Role } from '../../program/definition.ts';
import { roleAt } from '../../program/operations.ts';
import { type Expr, isNode, type Node, operationOf, type Program } from '../../program/types.ts';
import { rewrite } from '../../program/walk.ts';

/** One expression in a program, with the way to put another in its place. */
export interface Position {
  expr: Expr;
  role: Role;
  parent?: Node;
  /** The index of the step that it is in. */
  step: number;
  replace(expr: Expr): Program;
}

/** These stand for one thing wherever they are written, so they cannot change in one place. */
const DEFINITIONS: readonly string[] = ['object', 'class', 'function'];

function* positionsIn(position: Position): Generator<Position> {
  yield position;
  const { expr: parent } = position;
  if (!isNode(parent) || DEFINITIONS.includes(parent[0])) return;
  for (let index = 1; index < parent.length; index++) {
    const role = roleAt(parent[0], index - 1);
    // A class has one definition wherever it is used, so its body cannot change in one place.
    if (role === 'text' || role === 'target' || (parent[0] === 'subclass' && index === 3)) continue;
    const replace = (expr: Expr): Program =>
      position.replace((parent as readonly Expr[]).with(index, expr) as unknown as Node);
    yield* positionsIn({ expr: parent[index], role, parent, step: position.step, replace });
  }
}

export function* positionsOf(program: Program): Generator<Position> {
  for (const [index, expr] of program.entries()) {
    yield* positionsIn({ expr, role: 'statement', step: index, replace: (step) => program.with(index, step) });
  }
}

export function replaceEverywhere(program: Program, old: Expr, replacement: Expr): Program {
  const spelling = JSON.stringify(old);
  const isOld = (expr: Expr): boolean =>
    isNode(old) ? isNode(expr) && expr[0] === old[0] && JSON.stringify(expr) === spelling : expr === old;
  return program.map((step) => rewrite(step, (expr) => (isOld(expr) ? replacement : undefined)));
}

/** With nothing in its dict displays. */
export const emptied = (step: Expr): Expr =>
  rewrite(step, (expr) => (operationOf(expr) === 'dict' ? ['dict'] : undefined));

export const node = (...parts: readonly unknown[]): Node => parts as unknown as Node;
