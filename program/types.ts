import type { OperationName } from './operations.ts';

/**
 * One expression or statement, as plain JSON. `null`, booleans and safe integers stand for themselves, a string
 * names a register, and an array applies an operation: `['getitem', 'd', ['str', 'a']]` is `d['a']`.
 */
export type Expr = null | boolean | number | string | Node;

export type Node = readonly [OperationName, ...Expr[]];

/** Steps run in order. A step that raises is observed as that exception, and the program goes on. */
export type Program = readonly Expr[];

/** One observation for each step, in the notation of `trace.ts`. */
export type Trace = readonly string[];

export const isNode = (expr: Expr | undefined): expr is Node => Array.isArray(expr);

export const operationOf = (expr: Expr | undefined): OperationName | undefined => (isNode(expr) ? expr[0] : undefined);

export const argumentsOf = (node: Node): Expr[] => node.slice(1);
