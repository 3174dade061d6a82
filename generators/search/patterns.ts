/** How a loop makes its keys and its values from its index. */
import type { Expr } from '../../program/types.ts';
import { list, tuple } from '../../program/values.ts';
import { type Formula, linear, plus, prefixed } from '../key-formulas.ts';
import type { Random } from '../random.ts';
import { HASH_MODULUS } from '../values/twins.ts';
import type { Literals } from './literals.ts';

const modulo =
  (period: number): Formula =>
  (index) =>
    typeof index === 'number' ? Math.abs(index) % period : ['%', index, period];

const same: Formula = (index) => index;

export interface Pattern {
  kind: string;
  at: Formula;
}

/** The cheapest to make. */
export const COUNTING: Pattern = { kind: 'counting', at: same };

/** Wide strides make keys collide, as do ints that one double stands for. That takes quadratic time in a large dict. */
function drawInts(random: Random, literals: Literals, size: number, isSmall: boolean): Formula {
  const far = literals.magnitude();
  const crossed = random.chance(0.33) || (!isSmall && Math.abs(Number(far)) > 2 ** 53) ? 0n : far;
  const base = random.chance(0.75) ? crossed - BigInt(random.onLogScale(size)) : 0n;
  const strides = [-1n, 2n, ...(isSmall ? [literals.magnitude(), 2n ** 32n, HASH_MODULUS] : [])];
  return linear(base, base === 0n || random.chance(0.15) ? random.pick(strides) : 1n);
}

export function drawKeyPattern(random: Random, literals: Literals, size: number, isSmall: boolean): Pattern {
  const kinds: Record<string, () => Formula> = {
    counting: () => same,
    ints: () => drawInts(random, literals, size, isSmall),
    strs() {
      const prefix = isSmall && random.chance(0.2) ? literals.text(300) : random.pick(['k', 'k', '']);
      return (index) => prefixed(prefix, index);
    },
    floats: () => plus(random.pick([0, 0.5])),
    tuples: () => (index) => tuple(index, 0),
    mixed: () => (index) => {
      if (typeof index === 'number') return index % 2 ? prefixed('k', index) : index;
      return ['conditional', prefixed('k', index), ['%', index, 2], index];
    },
  };
  // The plainest kinds are the most used, and the cheapest to make.
  const plain = ['counting', 'counting', 'counting', 'counting', 'strs', 'strs', 'ints'];
  const kind = random.pick(isSmall ? [...plain, ...Object.keys(kinds)] : plain);
  return { kind, at: kinds[kind]() };
}

/** All different, with ties, all the same, or each a list of its own. */
export function drawValuePattern(random: Random, values: readonly Expr[]): Pattern {
  const value = random.pick(values);
  const kinds: Record<string, Formula> = {
    counting: same,
    tied: modulo(random.between(2, 7)),
    constant: () => value,
    lists: () => list(),
  };
  const kind = random.pick(['counting', 'counting', 'counting', 'tied', ...Object.keys(kinds)]);
  return { kind, at: kinds[kind] };
}

/** Counts that tie, and may be zero or less. */
export function drawCountPattern(random: Random, counts: readonly Expr[]): Pattern {
  const [count, tied] = [random.pick(counts), modulo(random.between(1, 7))];
  return { kind: 'counts', at: (index) => ['-', count, tied(index)] };
}
