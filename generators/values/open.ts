/** Keys, values and numbers that come from fast-check, and so from no list. */
import fc from 'fast-check';
import { InputError } from '../../program/errors.ts';
import type { Expr } from '../../program/types.ts';
import { findProblem } from '../../program/validate.ts';
import { float, int, isLiteral, str } from '../../program/values.ts';
import { some } from '../../program/walk.ts';
import type { Random } from '../random.ts';
import { withTwins } from './twins.ts';

/** A user's own, drawn on beside the built-in ones. They give literals in the notation of programs. */
export interface Arbitraries {
  keys?: fc.Arbitrary<Expr>;
  values?: fc.Arbitrary<Expr>;
}

export const atoms: fc.Arbitrary<Expr> = fc.oneof(
  fc.constantFrom(null, true, false),
  fc.integer({ min: -300, max: 300 }),
  fc.integer(),
  fc.bigInt().map(int),
  fc.double({ noNaN: true }).map(float),
  fc.string().map(str),
  fc.string({ unit: 'binary', maxLength: 4 }).map(str),
  fc.string({ minLength: 12, maxLength: 90, size: 'max' }).map(str),
  fc.uint8Array().map((bytes): Expr => ['bytes', Buffer.from(bytes).toString('hex')]),
);

export const holding = (name: 'tuple' | 'list', item: fc.Arbitrary<Expr>, maxLength = 3): fc.Arbitrary<Expr> =>
  fc.array(item, { maxLength }).map((items): Expr => [name, ...items]);

export const keysFrom = (atom: fc.Arbitrary<Expr>): fc.Arbitrary<Expr> =>
  fc.letrec<{ key: Expr }>((tie) => ({ key: fc.oneof({ maxDepth: 3 }, atom, atom, holding('tuple', tie('key'), 5)) }))
    .key;

const anyKey = keysFrom(atoms);
const anyNumber = fc.oneof(fc.integer({ min: -3, max: 12 }), fc.integer({ min: -300, max: 300 }), fc.integer());

function drawOwn(random: Random, arbitrary: fc.Arbitrary<Expr>, name: keyof Arbitraries): Expr {
  const drawn = random.draw(arbitrary);
  const problem = findProblem([drawn])?.problem ?? (drawn !== undefined && isLiteral(drawn) ? '' : 'it is no literal');
  if (!problem) return drawn;
  throw new InputError(`The arbitrary for ${name} gave ${JSON.stringify(drawn)?.slice(0, 80)}, but ${problem}.`);
}

const isMutable = (literal: Expr): boolean =>
  some(literal, (expr) => Array.isArray(expr) && ['list', 'set', 'dict'].includes(expr[0]));

/** A literal that nobody chose, with its near twins. */
export function drawFamily(random: Random, own: Arbitraries, name: keyof Arbitraries): Expr[] {
  const arbitrary = own[name];
  const drawn = arbitrary && random.chance(0.6) ? drawOwn(random, arbitrary, name) : random.draw(anyKey);
  return isMutable(drawn) ? [drawn] : [drawn, ...withTwins(drawn)];
}

export const drawNumbers = (random: Random): number[] => random.several(3, 3, () => random.draw(anyNumber));
