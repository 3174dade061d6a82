import { type Expr, isNode } from '../program/types.ts';
import { float, int, str, tuple } from '../program/values.ts';

/** How a loop makes its key from its index. */
export type Formula = (index: Expr) => Expr;

export function linear(base: bigint, step: bigint): Formula {
  return (index) => {
    if (typeof index === 'number') return int(base + step * BigInt(index));
    const scaled: Expr = step === 1n ? index : ['*', index, int(step)];
    return base === 0n ? scaled : ['+', int(base), scaled];
  };
}

export function prefixed(prefix: string, index: Expr): Expr {
  if (typeof index === 'number') return str(`${prefix}${index}`);
  return prefix ? ['+', str(prefix), ['str()', index]] : ['str()', index];
}

export const plus =
  (fraction: number): Formula =>
  (index) =>
    typeof index === 'number' ? float(index + fraction) : ['+', index, float(fraction)];

export const keyFormulas = {
  ints: (index) => index,
  names: (index) => prefixed('k', index),
  digits: (index) => prefixed('', index),
  pairs: (index) => tuple(index, 0),
  strides: linear(0n, 65_536n),
  halves: plus(0.5),
  negatives: (index) => (isNode(index) || typeof index === 'string' ? ['negate', index] : 0 - Number(index)),
  falling: (index) => (typeof index === 'number' ? 1000 - index : ['-', 1000, index]),
  across31Bits: linear(2n ** 31n - 6n, 1n),
  past53Bits: linear(2n ** 53n, 1n),
  /** These are all alike in their low 32 bits. */
  wide: linear(0n, 2n ** 32n),
  /** These all have one hash in CPython, and in whatever hashes ints as it does. */
  colliding: linear(0n, 2n ** 61n - 1n),
  longNames: (index) => prefixed('x'.repeat(260), index),
} satisfies Record<string, Formula>;
