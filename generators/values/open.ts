/** Keys, values and numbers that come from fast-check, and so from no list. */
import fc from 'fast-check';
import { InputError } from '../../program/errors.ts';
import type { Expr } from '../../program/types.ts';
import { findProblem } from '../../program/validate.ts';
import { float, int, isLiteral, str } from '../../program/values.ts';
import { some } from '../../program/walk.ts';
import type { Random } from '../random.ts';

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

export const drawAtom = (random: Random): Expr => random.draw(anyKey);

/** One character of each general category, those that case mapping, normalising or escaping treat oddly, and separators. */
const TELLING_CHARACTERS = [
  ...'Aa\u01c5\u02b0\u05d0\u0301\u0903\u20dd\u0663\u2167\u00b2\u00ab\u00a9\u00a0\u2028\x7f\x80\x85\u00ad\u200b\u200d',
  ...'\ufeff\ue000\uffff\u0130\u0131\u00df\u017f\u03c2\ufb01\uff21\uac00\u4e2d\u00ff\u0100\u07ff\u0800',
  ...',|;: \0\x01\x1f/-_#.()$\n\t\\\'"',
];

export const characters: fc.Arbitrary<string> = fc.oneof(
  fc.constantFrom(...TELLING_CHARACTERS),
  fc.constantFrom(...'\u{10000}\u{1f600}\u{e0001}\u{10ffff}'),
  fc.string({ minLength: 1, maxLength: 2 }),
);

export function drawOwn(random: Random, arbitrary: fc.Arbitrary<Expr>, name: keyof Arbitraries): Expr {
  const drawn = random.draw(arbitrary);
  const problem = findProblem([drawn])?.problem ?? (drawn !== undefined && isLiteral(drawn) ? '' : 'it is no literal');
  if (!problem) return drawn;
  throw new InputError(`The arbitrary for ${name} gave ${JSON.stringify(drawn)?.slice(0, 80)}, but ${problem}.`);
}

export const isMutable = (literal: Expr): boolean =>
  some(literal, (expr) => Array.isArray(expr) && ['list', 'set', 'dict'].includes(expr[0]));
