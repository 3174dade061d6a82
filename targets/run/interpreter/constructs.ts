import { operations, roleAt } from '../../../program/operations.ts';
import { printExpression } from '../../../program/print-expression.ts';
import { isStatement, printStatement, summarizeStep } from '../../../program/print-statement.ts';
import { type Expr, isNode, type Node } from '../../../program/types.ts';
import { isLiteral } from '../../../program/values.ts';
import { mapArguments, nodesOf, visit } from '../../../program/walk.ts';

const LONGEST_NAME = 60;

/** The names that a step reads. */
export function registersOf(step: Expr): string[] {
  const names: string[] = [];
  visit(step, (expr) => typeof expr === 'string' && names.push(expr));
  return names;
}

const aloneness = new Map<string, boolean>();

/** `a=1` and `*a` mean something only inside their parent. */
export function standsAlone(expr: Expr): boolean {
  if (!isNode(expr)) return true;
  if (!aloneness.has(expr[0]))
    aloneness.set(expr[0], isStatement(expr) || !/^(\*|\w+=[^=])/.test(printExpression(expr)));
  return aloneness.get(expr[0]) as boolean;
}

const spelledInPlace = new Map<string, boolean>();

/** Whether argument `index`, counted from 0, is code that stands where its node does, and not in the prelude. */
export function isSpelledInPlace(node: Node, index: number): boolean {
  const role = roleAt(node[0], index);
  if (role === 'text' || role === 'target') return false;
  if (operations[node[0]].form !== 'special') return true;
  const key = `${node[0]} ${Math.min(index, operations[node[0]].roles.length)}`;
  if (!spelledInPlace.has(key)) {
    const marked = node.with(index + 1, '_0mark') as unknown as Node;
    spelledInPlace.set(key, printStatement(marked).join().includes('_0mark'));
  }
  return spelledInPlace.get(key) as boolean;
}

/** Whether any expression that gives the same value may be written in place of that argument. */
export function isOperand(node: Node, index: number): boolean {
  if (!isSpelledInPlace(node, index) || roleAt(node[0], index) === 'statement') return false;
  return node[0] === 'match' ? index === 0 : standsAlone(node[index + 1]);
}

function withPlaceholders(node: Node, next: () => string): Node {
  const parts = node.slice(1).map((part, index): Expr => {
    if (isOperand(node, index)) return next();
    if (!isSpelledInPlace(node, index)) return part;
    if (roleAt(node[0], index) === 'statement') return ['block'];
    return isNode(part) && !standsAlone(part) ? withPlaceholders(part, next) : part;
  });
  return [node[0], ...parts];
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
    if (expr[0] === 'type') return expr;
    return isLiteral(expr) ? 'x' : mapArguments(expr, (part, role) => (role === 'target' ? part : lettered(part)));
  };
  return nameOfConstruct([summarizeStep(isLiteral(step) ? step : lettered(step))]);
}
