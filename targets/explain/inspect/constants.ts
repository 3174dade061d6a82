import type { AnyNode } from 'acorn';
import { spelling } from './syntax.ts';

const OPERATORS: Readonly<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '**': Math.pow,
  '<<': (left, right) => left * 2 ** right,
  '>>': (left, right) => left >> right,
  '>>>': (left, right) => left >>> right,
  '|': (left, right) => left | right,
};

/** The number that an expression stands for, if it is made of literals and of the `named` constants. */
export function fold(node: AnyNode, named: ReadonlyMap<string, number>): number | undefined {
  const apply = (operator: string, operands: readonly AnyNode[]): number | undefined => {
    const right = fold(operands[1], named);
    const left = right === undefined ? undefined : fold(operands[0], named);
    return left === undefined ? undefined : OPERATORS[operator]?.(left, right as number);
  };
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'number' || typeof node.value === 'bigint' ? Number(node.value) : undefined;
    case 'Identifier':
      return named.get(node.name);
    case 'UnaryExpression': {
      const value = node.operator === '-' ? fold(node.argument, named) : undefined;
      return value && -value;
    }
    case 'BinaryExpression':
      return apply(node.operator, [node.left, node.right]);
    case 'CallExpression':
      return node.arguments.length === 2 && spelling(node.callee) === 'Math.pow'
        ? apply('**', node.arguments)
        : undefined;
    default:
      return undefined;
  }
}

/** The text that a regular expression matches as it stands: `^py_(\w+)` gives `py_`. */
export const fixedPartsOf = (pattern: string): string[] =>
  pattern
    .replace(/\\u\{?([\da-f]{4})\}?|\\x([\da-f]{2})/gi, (_, long, short) => {
      const character = String.fromCharCode(Number.parseInt(long ?? short, 16));
      return /\w/.test(character) ? character : `\\${character}`;
    })
    .replace(
      /\\(\W)|\\\w|\(\?(?:<\w+>|<?[:=!])|\{[\d,]+\}|\w-\w(?=[^[]*\])|[$^*+?.()[\]|]/gs,
      (_, escaped) => escaped ?? '\uffff',
    )
    .split('\uffff');
