import { operations, roleAt } from '../../../program/operations.ts';
import { printExpression } from '../../../program/print-expression.ts';
import { printPrelude } from '../../../program/print-prelude.ts';
import { isStatement, printStatement } from '../../../program/print-statement.ts';
import { type Expr, isNode, type Node } from '../../../program/types.ts';
import { namesIn, some } from '../../../program/walk.ts';
import { isOperand, isSpelledInPlace } from './constructs.ts';
import { namesDefinedBy } from './definitions.ts';
import { recording } from './recorder.ts';

/** An int that travels as data, or the Python for a value that is compiled once. */
type Constant = number | string;

/** What a shape is given: an expression to evaluate, or a constant. */
export type Operand = { expr: Expr } | Constant;

/** An expression or a statement with its operands cut out. The printer spells what is left, so the syntax is real. */
export interface Cut {
  shape: Expr;
  operands: Operand[];
}

/** The index of a name in `_0r`, the list of registers. */
export type RegisterOf = (name: string) => number;

/** Their targets are names of their own, as Python has it. */
const OWN_SCOPE: readonly string[] = ['listcomp', 'generator', 'dictcomp', 'lambda'];
/** Beyond this, the calls in each turn of a loop cost more than compiling its program does. */
const LONGEST_LOOP = 2000;
const LARGEST_AS_DATA = 2 ** 30;

/** Other literals are evaluated each time: an interpreter may make them afresh, and mistake identity for equality. */
function constantOf(expr: Expr): Constant | undefined {
  if (typeof expr === 'number') return expr >= 0 && expr < LARGEST_AS_DATA ? expr : undefined;
  const isShared = expr === null || typeof expr === 'boolean' || (isNode(expr) && expr[0] === 'str');
  return isShared ? printExpression(expr) : undefined;
}

const isConstant = (expr: Expr): boolean => constantOf(expr) !== undefined;

/** It is so common an operand that it pays to save the call. */
const isViewOfRegister = (expr: Expr): boolean => isNode(expr) && expr[0] === 'items' && typeof expr[1] === 'string';

/** Thrown for what has to go as source. */
export class Undrivable extends Error {}

/**
 * In a shape's Python, `_0n` is a list of its function and then its operands. An expression among them is such a list
 * too, and is evaluated where it stood, as often and as late as Python would have.
 */
export function cut(expr: Expr, registerOf: RegisterOf): Cut {
  const operands: Operand[] = [];
  const given = (operand: Operand): string => `_0n[${operands.push(operand)}]`;
  const register = (name: string): string => `_0r[${given(registerOf(name))}]`;

  function argument(node: Node, index: number, locals: readonly string[]): Expr {
    const part = node[index + 1];
    if (!isSpelledInPlace(node, index)) return part;
    const isLocal = locals.length > 0 && some(part, (inner) => locals.includes(inner as string));
    if (isLocal || !isOperand(node, index)) return inPlace(part, locals);
    // In a display, each mixture of constants, registers and other items would be a shape of its own.
    const isDisplay = operations[node[0]].roles.length === 0 && node.length > 3;
    if (isDisplay ? node.slice(1).every(isConstant) : isConstant(part)) return given(constantOf(part) as Constant);
    if (!isDisplay && (typeof part === 'string' || isViewOfRegister(part))) return inPlace(part, locals);
    const operand = given({ expr: part });
    return `${operand}[0](${operand}, _0r)`;
  }

  function inPlace(part: Expr, outer: readonly string[]): Expr {
    if (typeof part === 'string') return outer.includes(part) ? part : register(part);
    if (!isNode(part)) return part;
    const [name, target] = part;
    if (name === 'range' && part.some((bound) => typeof bound === 'number' && bound > LONGEST_LOOP))
      throw new Undrivable();
    const inner = OWN_SCOPE.includes(name) ? [...outer, ...namesIn(target)] : outer;
    const parts = part
      .slice(1)
      .map((_, index) => argument(part, index, roleAt(name, index) === 'lazy' ? outer : inner));
    return roleAt(name, 0) === 'target' && inner === outer ? binding([name, ...parts]) : [name, ...parts];
  }

  /** Binds local names, and copies them to the registers. */
  function binding(node: Node): Node {
    const [name, target, source, ...body] = node;
    if (name === 'assign' && typeof target === 'string') return [name, register(target), source];
    // A nested target can be left half bound.
    if ((name !== 'assign' && name !== 'for') || (isNode(target) && target.some(isNode))) throw new Undrivable();
    const copies = namesIn(target).map((local): Node => ['assign', register(local), local]);
    return name === 'for' ? [name, target, source, ...copies, ...body] : ['block', node, ...copies];
  }

  const constant = constantOf(expr);
  return { shape: constant === undefined ? inPlace(expr, []) : given(constant), operands };
}

/** The body of a shape's function. A statement gives the registers, which no expression can. */
export function shapeBody(shape: Expr, registerOf: RegisterOf): string[] {
  const loads = namesDefinedBy(printPrelude([shape], true)).map((name) => `${name} = _0r[${registerOf(name)}]`);
  if (!isStatement(shape)) return [...loads, `return ${printExpression(shape)}`];
  return [...loads, ...printStatement(shape, recording), 'return _0r'];
}
