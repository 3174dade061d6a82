import { operations, roleAt } from '../../program/operations.ts';
import { printExpression } from '../../program/print-expression.ts';
import { isStatement, printStatement } from '../../program/print-statement.ts';
import { type Expr, isNode, type Node } from '../../program/types.ts';
import { isLiteral } from '../../program/values.ts';
import { mapArguments, nodesOf, visit } from '../../program/walk.ts';

const LONGEST_NAME = 60;

/** The names that a step reads. */
export function registersOf(step: Expr): string[] {
  const names: string[] = [];
  visit(step, (expr) => typeof expr === 'string' && names.push(expr));
  return names;
}

/** `a=1` and `*a` mean something only inside their parent. */
export const standsAlone = (expr: Expr): boolean =>
  !isNode(expr) || operations[expr[0]].form !== 'special' || !/^(\*|\w+=[^=])/.test(printStatement(expr)[0] ?? '');

/** Whether any expression that gives the same value may be written in place of argument `index`, counted from 0. */
export function isOperand(node: Node, index: number): boolean {
  const role = roleAt(node[0], index);
  if (role === 'text' || role === 'target' || role === 'statement') return false;
  return node[0] === 'match' ? index === 0 : standsAlone(node[index + 1]);
}

function withPlaceholders(node: Node, next: () => string): Node {
  let index = 0;
  const indexes = node.slice(1).flatMap((_, at) => (roleAt(node[0], at) === 'text' ? [] : at));
  return mapArguments(node, (argument, role) => {
    if (isOperand(node, indexes[index++])) return next();
    if (role === 'statement') return ['block'];
    return isNode(argument) && !standsAlone(argument) ? withPlaceholders(argument, next) : argument;
  });
}

/** One operation with letters for its operands, such as `del a[b]`. */
export function constructOf(node: Node): string[] {
  let count = 0;
  const general = withPlaceholders(node, () => 'abcfg'[count++ % 5]);
  return isStatement(general) ? printStatement(general) : [printExpression(general)];
}

/** The constructs of a step, operands before what uses them. */
export const constructsOf = (step: Expr): string[][] =>
  nodesOf([step])
    .reverse()
    .filter(standsAlone)
    .map(constructOf)
    .filter((lines) => lines.length > 0);

export function nameOfConstruct([first]: readonly string[]): string {
  const name = first.replace(/: pass$|:$/, '');
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}...` : name;
}

/** For when it is not known which part of a step is lacking: the step, with letters for its literals. */
export function nameOfStep(step: Expr): string {
  const lettered = (expr: Expr): Expr => {
    if (!isNode(expr)) return typeof expr === 'string' ? expr : 'x';
    return isLiteral(expr) ? 'x' : mapArguments(expr, lettered);
  };
  const lines = printStatement(isLiteral(step) ? step : lettered(step));
  return nameOfConstruct([lines.map((line) => line.trim()).join(' ')]);
}
