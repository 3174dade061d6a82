import { type Expr, isNode } from '../program/types.ts';
import { float, str, tuple } from '../program/values.ts';

/** How a loop makes its key from its index. */
export type Shape = (index: Expr) => Expr;

const text = (prefix: string, index: Expr): Expr => {
  if (typeof index === 'number') return str(`${prefix}${index}`);
  return prefix ? ['+', str(prefix), ['str()', index]] : ['str()', index];
};

export const shapes = {
  ints: (index) => index,
  names: (index) => text('k', index),
  digits: (index) => text('', index),
  pairs: (index) => tuple(index, 0),
  strides: (index) => (typeof index === 'number' ? index * 65536 : ['*', index, 65536]),
  halves: (index) => (typeof index === 'number' ? float(index + 0.5) : ['+', index, float(0.5)]),
  negatives: (index) => (isNode(index) || typeof index === 'string' ? ['negate', index] : 0 - Number(index)),
} satisfies Record<string, Shape>;
