import type { Role } from './definition.ts';
import { operations, roleAt } from './operations.ts';
import { type Expr, isNode, type Node, type Program } from './types.ts';

/** Visits an expression and everything evaluated inside it, parents first. Text and targets are passed over. */
export function visit(expr: Expr, visitor: (expr: Expr) => void): void {
  visitor(expr);
  if (!isNode(expr)) return;
  for (let index = 1; index < expr.length; index++) {
    const role = roleAt(expr[0], index - 1);
    if (role !== 'text' && role !== 'target') visit(expr[index], visitor);
  }
}

export function some(expr: Expr, test: (expr: Expr) => boolean): boolean {
  let found = false;
  visit(expr, (inner) => {
    found ||= test(inner);
  });
  return found;
}

export function nodesOf(program: Program): Node[] {
  const nodes: Node[] = [];
  for (const step of program) visit(step, (expr) => isNode(expr) && nodes.push(expr));
  return nodes;
}

/** A copy of `node` with every argument but text passed through `change`. */
export function mapArguments(node: Node, change: (argument: Expr, role: Role) => Expr): Node {
  return node.map((part, index) => {
    const role = index === 0 ? 'text' : roleAt(node[0], index - 1);
    return role === 'text' ? part : change(part, role);
  }) as unknown as Node;
}

/** Replaces every outermost expression for which `change` gives something. Targets are rewritten too. */
export function rewrite(expr: Expr, change: (expr: Expr) => Expr | undefined): Expr {
  const changed = change(expr);
  if (changed !== undefined) return changed;
  return isNode(expr) ? mapArguments(expr, (argument) => rewrite(argument, change)) : expr;
}

export const namesIn = (target: Expr): string[] =>
  isNode(target) ? target.slice(1).flatMap(namesIn) : [target as string];

/** Whether a step only reads, so that a program can go on without it. Reading an iterator would use it up. */
export function onlyReads(step: Expr, program: Program): boolean {
  const holdsIterator = (name: string): boolean =>
    program.some((other) => isNode(other) && other[0] === 'assign' && other[1] === name && !isNeverIterator(other[2]));
  return !some(step, (expr) =>
    typeof expr === 'string' ? holdsIterator(expr) : isNode(expr) && operations[expr[0]].effect === true,
  );
}

const CONTAINERS = new Set<string>([
  ...['dict', 'dict()', 'unpack', 'dictcomp', 'fromkeys', 'copy', 'keys', 'values', 'items', 'list', 'object'],
  ...['subclass', 'defaultdict', 'Counter', 'OrderedDict', 'ChainMap', 'UserDict', 'instance', 'MappingProxyType'],
]);

const isNeverIterator = (expr: Expr): boolean => isNode(expr) && CONTAINERS.has(expr[0]);

export const holdsUserObject = (expr: Expr): boolean => some(expr, (inner) => isNode(inner) && inner[0] === 'object');
