import { floatRepr, parseFloatRepr } from './text.ts';
import { argumentsOf, type Expr, isNode, type Node } from './types.ts';

export const str = (text: string): Node => ['str', text];

export const int = (value: bigint): Expr => (Number.isSafeInteger(Number(value)) ? Number(value) : ['int', `${value}`]);

export const float = (value: number): Node => ['float', floatRepr(value)];

export const bytes = (latin1: string): Node => ['bytes', Buffer.from(latin1, 'latin1').toString('hex')];

export const tuple = (...items: Expr[]): Node => ['tuple', ...items];

export const list = (...items: Expr[]): Node => ['list', ...items];

/** Two lists, one after the other. */
export function concatenated(first: Expr, second: Expr): Node {
  const areDisplays = isNode(first) && isNode(second) && first[0] === 'list' && second[0] === 'list';
  return areDisplays ? list(...argumentsOf(first), ...argumentsOf(second)) : ['+', first, second];
}

/** How a user object's `__eq__` answers. `class` means that instances of its own class are equal. */
export const equalities = ['identity', 'class', 'always', 'never', 'raise', 'twin'] as const;

export type Equality = (typeof equalities)[number];

export const valueKinds = [
  ...['none', 'bool', 'int', 'bigint', 'float', 'whole float', 'nan', 'fresh nan', 'str', 'bytes'],
  ...['tuple', 'frozenset', 'list', 'set', 'dict', 'object'],
] as const;

export type ValueKind = (typeof valueKinds)[number];

/** Literals that an observation does not spell out. */
type OpaqueKind = 'range' | 'class' | 'function';

/** The kind of a literal, or `undefined` for any other expression. */
export function kindOf(expr: Expr): ValueKind | OpaqueKind | undefined {
  if (expr === null) return 'none';
  if (typeof expr === 'boolean') return 'bool';
  if (typeof expr === 'number') return 'int';
  if (typeof expr === 'string') return undefined;
  const [name, text] = expr;
  if (name === 'int') return 'bigint';
  if (name === 'range value') return 'range';
  if (name === 'class' || name === 'function') return name;
  if (name !== 'float')
    return (valueKinds as readonly string[]).includes(name) && name !== 'bool' ? (name as ValueKind) : undefined;
  if (text === 'nan') return 'fresh nan';
  return Number.isInteger(parseFloatRepr(text as string)) ? 'whole float' : 'float';
}

const CONTAINERS: readonly string[] = ['tuple', 'list', 'set', 'frozenset', 'dict'];

export const isContainer = (expr: Expr): expr is Node => isNode(expr) && CONTAINERS.includes(expr[0]);

export const isLiteral = (expr: Expr): boolean =>
  kindOf(expr) !== undefined && (!isContainer(expr) || argumentsOf(expr).every(isLiteral));

/** Ranges are equal when they hold the same numbers, however they are spelled. */
function rangeIdentity([start, stop, step]: number[]): number[] {
  const length = Math.max(0, Math.ceil((stop - start) / step));
  return [length, start, step].slice(0, length + 1);
}

/** The same text for literals that Python calls equal: `1`, `1.0` and `True`, or tuples of them. */
export function equalityClass(expr: Expr): string {
  if (typeof expr === 'boolean' || typeof expr === 'number') return String(Number(expr));
  if (!isNode(expr)) return String(expr);
  const kind = kindOf(expr);
  if (kind === 'bigint') return expr[1] as string;
  if (kind === 'whole float') return String(BigInt(Number(expr[1])));
  if (kind === 'object' && expr[3] === 'twin') return equalityClass(expr[4]);
  if (kind === 'range') return `range(${rangeIdentity(expr.slice(1) as number[])})`;
  if (!isContainer(expr)) return JSON.stringify(expr);
  const items = argumentsOf(expr).map(equalityClass);
  return `${expr[0]}(${expr[0].endsWith('set') ? items.sort() : items})`;
}
