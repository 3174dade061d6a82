import type { Role } from '../../program/definition.ts';
import { roleAt } from '../../program/operations.ts';
import { printExpression } from '../../program/print-expression.ts';
import { printPrelude } from '../../program/print-prelude.ts';
import { isStatement, printStatement } from '../../program/print-statement.ts';
import { type Expr, isNode, type Node } from '../../program/types.ts';
import { namesIn, some } from '../../program/walk.ts';
import { isOperand } from './constructs.ts';
import { recording } from './recorder.ts';

/** An expression or a statement with its operands cut out. The printer spells what is left, so the syntax is real. */
export interface Cut {
  shape: Expr;
  operands: Expr[];
}

/** How the driver's Python names a register. */
export type RegisterOf = (name: string) => string;

/** Their targets are names of their own, as Python has it. */
const OWN_SCOPE: readonly string[] = ['listcomp', 'generator', 'dictcomp', 'lambda'];

/** Thrown for what has to go as source. */
export class Undrivable extends Error {}

/** `_0n` is a function followed by its operands, which are such lists too, and `_0r` holds the registers. */
const operandCall = (place: number): string => `_0n[${place}][0](_0n[${place}], _0r)`;

/** Operands are evaluated where they stood, as often and as late as Python would have. */
export function cut(expr: Expr, registerOf: RegisterOf): Cut {
  const operands: Expr[] = [];

  function argument(node: Node, index: number, role: Role, locals: readonly string[]): Expr {
    const part = node[index + 1];
    if (role === 'text' || role === 'target') return part;
    // The body of a method, which belongs to the prelude.
    if (role === 'statement' && !isStatement(node)) return part;
    const isLocal = locals.length > 0 && some(part, (inner) => locals.includes(inner as string));
    if (typeof part === 'string' || isLocal || !isOperand(node, index)) return inPlace(part, locals);
    return operandCall(operands.push(part));
  }

  function inPlace(part: Expr, outer: readonly string[]): Expr {
    if (typeof part === 'string') return outer.includes(part) ? part : registerOf(part);
    if (!isNode(part)) return part;
    const [name, target] = part;
    const inner = OWN_SCOPE.includes(name) ? [...outer, ...namesIn(target)] : outer;
    const parts = part.slice(1).map((_, index) => {
      const role = roleAt(name, index);
      if (role === 'target' && inner === outer && name !== 'assign' && name !== 'for') throw new Undrivable();
      return argument(part, index, role, role === 'lazy' ? outer : inner);
    });
    if (name !== 'assign' && name !== 'for') return [name, ...parts];
    if (name === 'assign' && typeof target === 'string') return [name, registerOf(target), parts[1]];
    // A nested target can be left half bound.
    if (isNode(target) && target.some(isNode)) throw new Undrivable();
    const stores = namesIn(target).map((local): Node => ['assign', registerOf(local), local]);
    return name === 'for'
      ? [name, target, parts[1], ...stores, ...parts.slice(2)]
      : ['block', [name, ...parts], ...stores];
  }

  return { shape: inPlace(expr, []), operands };
}

const definedBy = (prelude: readonly string[]): string[] =>
  prelude.flatMap((line) => /^(?:class |def |import |from \S+ import |(?=\w+ = ))(\w+)/.exec(line)?.[1] ?? []);

/** The body of a shape's function. A statement gives the registers, which no expression can. */
export function shapeBody(shape: Expr, registerOf: RegisterOf): string[] {
  const loads = definedBy(printPrelude([shape], true)).map((name) => `${name} = ${registerOf(name)}`);
  if (!isStatement(shape)) return [...loads, `return ${printExpression(shape)}`];
  return [...loads, ...printStatement(shape, recording), 'return _0r'];
}

/** The body of a function that makes a program's imports and classes afresh, and leaves them in registers. */
export function preludeBody(prelude: readonly string[], registerOf: RegisterOf): string[] {
  // A local class would have the function's name in its own.
  const classes = definedBy(prelude.filter((line) => line.startsWith('class ')));
  return [
    ...classes.map((name) => `global ${name}`),
    ...prelude,
    ...definedBy(prelude).map((name) => `${registerOf(name)} = ${name}`),
    'return _0r',
  ];
}
