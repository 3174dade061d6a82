import { type Expr, isNode } from '../program/types.ts';
import { float, int, str, tuple } from '../program/values.ts';

/** How a loop makes its key from its index. */
export type Formula = (index: Expr) => Expr;

const text = (prefix: string, index: Expr): Expr => {
  if (typeof index === 'number') return str(`${prefix}${index}`);
  return prefix ? ['+', str(prefix), ['str()', index]] : ['str()', index];
};

const from =
  (base: bigint): Formula =>
  (index) =>
    typeof index === 'number' ? int(base + BigInt(index)) : ['+', int(base), index];

const times =
  (step: bigint): Formula =>
  (index) =>
    typeof index === 'number' ? int(step * BigInt(index)) : ['*', index, int(step)];

export const keyFormulas = {
  ints: (index) => index,
  names: (index) => text('k', index),
  digits: (index) => text('', index),
  pairs: (index) => tuple(index, 0),
  strides: times(65_536n),
  halves: (index) => (typeof index === 'number' ? float(index + 0.5) : ['+', index, float(0.5)]),
  negatives: (index) => (isNode(index) || typeof index === 'string' ? ['negate', index] : 0 - Number(index)),
  falling: (index) => (typeof index === 'number' ? 1000 - index : ['-', 1000, index]),
  across31Bits: from(2n ** 31n - 6n),
  past53Bits: from(2n ** 53n),
  /** These are all alike in their low 32 bits. */
  wide: times(2n ** 32n),
  /** These all have one hash in CPython, and in whatever hashes ints as it does. */
  colliding: times(2n ** 61n - 1n),
  longNames: (index) => text('x'.repeat(260), index),
} satisfies Record<string, Formula>;
