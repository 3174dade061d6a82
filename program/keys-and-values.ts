/** Finds the keys and the values that a program spells out. */
import type { Role } from './definition.ts';
import { type Expr, isNode, type Node, operationOf, type Program } from './types.ts';
import { isLiteral, kindOf } from './values.ts';
import { mapArguments, nodesOf } from './walk.ts';

export const VIEWS: readonly unknown[] = ['keys', 'values', 'items'];

const TAKES_KEY = /^(__(getitem|setitem|delitem|contains|missing)__|get|pop|setdefault)$/;

type Position = Role | 'pair';

function innerPosition(node: Node, role: Role, index: number, outer: Position): Position {
  const name = node[0];
  if (name === 'in' && index === 0 && VIEWS.includes(operationOf(node[2]))) {
    return ({ keys: 'key', values: 'value', items: 'pair' } as const)[operationOf(node[2]) as 'keys'];
  }
  if (name === 'tuple' || name === 'list') {
    if (outer === 'pair') return index === 0 ? 'key' : 'value';
    return outer === 'pairs' ? 'pair' : outer === 'keys' || outer === 'bag' || outer === 'lazy' ? 'key' : outer;
  }
  if (name === 'keyword' && node[1] === '**') return 'pairs';
  if (name === 'invoke' && index > 1 && TAKES_KEY.test(node[2] as string) && operationOf(node[1]) !== 'type') {
    return index === 2 ? 'key' : 'value';
  }
  if (name === 'keyword' && /^(last|strict|reverse|start|key)$/.test(node[1] as string)) return 'any';
  if (name === 'iter' || name === 'reversed') return outer;
  if (name === 'enumerate' || (name === 'zip' && index > 0)) return 'iterable';
  if (name === 'generator' && index === 2 && outer === 'pairs') return 'pair';
  return name === 'assign' && role === 'value' ? 'any' : role;
}

/** A copy of `expr` with every key and value that is spelled out in it passed through `change`. */
export function mapLiterals(
  expr: Expr,
  change: (literal: Expr, position: 'key' | 'value') => Expr,
  position: Position = 'any',
): Expr {
  const kind = kindOf(expr);
  if ((position === 'key' || position === 'value') && isLiteral(expr)) return change(expr, position);
  if (kind === 'object' || kind === 'fresh nan') return change(expr, 'key');
  if (kind === 'class' || kind === 'function') return expr;
  if (!isNode(expr) || expr[0] === 'subclass') return isNode(expr) ? mapSubclass(expr, change) : expr;
  // Text is passed over, and the name of a method stands between its receiver and its arguments.
  let index = 0;
  const skip = expr[0] === 'invoke' ? 1 : 0;
  return mapArguments(expr, (argument, role) =>
    mapLiterals(argument, change, innerPosition(expr, role, skip + index++, position)),
  );
}

const mapSubclass = (node: Node, change: Parameters<typeof mapLiterals>[1]): Expr =>
  [...node.slice(0, 4), ...node.slice(4).map((source) => mapLiterals(source, change, 'pairs'))] as unknown as Node;

/** Every key, or every value, in the order in which they are written. */
export function literalsAt(program: Program, wanted: 'key' | 'value'): Expr[] {
  const found: Expr[] = [];
  for (const step of program) {
    mapLiterals(step, (literal, position) => {
      if (position === wanted) found.push(literal);
      return literal;
    });
  }
  return found;
}

/** As `literalsAt`, each of them once, by its JSON. */
export const distinctLiteralsAt = (program: Program, wanted: 'key' | 'value'): Map<string, Expr> =>
  new Map(literalsAt(program, wanted).map((literal) => [JSON.stringify(literal), literal]));

/** Every key, those of the dicts that are spelled out as values too. */
export function everyKeyIn(program: Program): Expr[] {
  const inner = nodesOf(literalsAt(program, 'value')).flatMap((node) =>
    node[0] === 'dict' ? node.filter((_, index) => index % 2 === 1) : [],
  );
  return [...literalsAt(program, 'key'), ...inner];
}
