/** Families of keys that go far in one dimension each: length, depth, magnitude or Unicode category. */
import type { Expr } from '../../program/types.ts';
import { bytes, float, int, str, tuple } from '../../program/values.ts';
import { collidingTexts } from './collisions.ts';
import { distinct, withTwins } from './twins.ts';

const letters = (length: number): string => Array.from({ length }, (_, at) => 'abcdefghijk'[at % 11]).join('');

const counted = (length: number): Expr[] => Array.from({ length }, (_, at) => at + 1);

/** The twins that are of the same kind come first, and long ones are dear. */
const closest = (literal: Expr): Expr[] => withTwins(literal).slice(0, 6);

/** -1 and -2 have one hash in CPython, as have 0 and 2 ** 32 in many others. */
const collidingAtEnds = (length: number): Expr[] =>
  [-1, -2, 0, 2 ** 32].flatMap((item) => [tuple(...counted(length), item), tuple(item, ...counted(length))]);

export const ofLength = (length: number): Expr[][] => [
  closest(str(letters(length))),
  ...(length > 1100 ? [] : [closest(bytes(letters(length))), withTwins(tuple(...counted(length))).slice(0, 9)]),
  ...(length > 300 ? [] : [collidingAtEnds(length)]),
  ...(length > 70 ? [] : [withTwins(['frozenset', ...counted(length)])]),
];

/** Alike but for one item, at either side of each boundary that a chunk or a word may have. */
function apartAtBoundaries(length: number): Expr[][] {
  const places = Array.from({ length: Math.log2(length) }, (_, bits) => [2 ** (bits + 1) - 1, 2 ** (bits + 1)]).flat();
  const texts = [letters(length), ...places.map((at) => [...letters(length)].with(at, 'z').join(''))];
  const tuples = [length, ...places].map((at) =>
    tuple(...counted(length).map((item, index) => (index === at ? 0 : item))),
  );
  return [texts.map(str), texts.map(bytes), ...(length > 300 ? [] : [tuples])];
}

/** Equal sets whose members were given in two orders. */
export const inTwoOrders = (members: readonly Expr[]): Expr[] => [
  ['frozenset', ...members],
  ['frozenset', ...members.toReversed()],
];

const nested = (depth: number, core: Expr): Expr => (depth === 0 ? core : tuple(nested(depth - 1, core)));

const chained = (depth: number, core: Expr): Expr => (depth === 0 ? core : tuple(0, chained(depth - 1, core)));

const ofDepth = (depth: number): Expr[][] =>
  [nested, chained].map((wrap) => [
    ...[1, 2, true, float(1), str('1'), tuple()].map((core) => wrap(depth, core)),
    wrap(depth - 1, 1),
  ]);

const BITS = [7, 8, 10, 15, 16, 20, 24, 29, 30, 31, 32, 48, 52, 53, 62, 63, 64, 70, 100, 128, 256, 1023, 1024, 3000];

const magnitudes = [
  ...BITS.flatMap((bits) => [2n ** BigInt(bits), -(2n ** BigInt(bits))]),
  ...[6, 9, 15, 16, 20, 21, 22, 308, 309].map((digits) => 10n ** BigInt(digits)),
].map(int);

const FLOATS = [0.1, 1 / 3, 1.5, 1e-4, 1e-5, 1e-7, 123456.789, 2 ** 31 + 0.5, 1e300, 5e-324, Number.MAX_VALUE];

/** One character of each general category, and those that case mapping, normalising or escaping treat oddly. */
const CHARACTERS = [
  ...'Aa\u01c5\u02b0\u05d0\u0301\u0903\u20dd\u0663\u2167\u00b2_-([\u00ab\u00bb!+$^\u00a9\u00a0\u2028\u2029',
  ...'\0\x01\x1f\x7f\x80\x85\u00ad\u200b\u200d\ufeff\ue000\uffff\u{10000}\u{1f600}\u{10ffff}',
  ...'\u0130\u0131\u00df\u017f\u03c2\ufb01\uff21\uac00\u4e2d\u00ff\u0100\u07ff\u0800\t\r\\\'"',
  ...['\ud800', '\udfff'],
];

const SEPARATORS = [...',|;: \0\x01\x1f/-_#.\n', ', ', '","', "', '", '\\,', '),(', '::'];

/** Tuples that a careless joining of their items would confuse. */
export const joinedBy = (separators: readonly string[]): Expr[] =>
  distinct([
    tuple(str('a'), str('b')),
    tuple(str('a'), 1),
    tuple(str('a'), str('b'), str('c')),
    tuple(tuple(str('a')), str('b')),
    ...separators.flatMap((between) => [
      tuple(str(`a${between}b`)),
      tuple(str(`a${between}1`)),
      tuple(str(`a${between}b`), str('c')),
      tuple(str('a'), str(`b${between}c`)),
    ]),
  ]);

/** `(1, 0)` and `(0, m)` collide when the hashes of items are combined with the multiplier `m`. */
export const multipliedBy = (multipliers: readonly number[]): Expr[] => [
  tuple(1, 0),
  tuple(0, 1),
  tuple(1, 1),
  tuple(0, 0),
  ...multipliers.flatMap((multiplier) => [tuple(0, multiplier), tuple(multiplier, 0)]),
];

const NUMERALS = ['1', '1.0', '1e0', '+1', '01', '0x1', ' 1', '1n', '1e3', '1000', '1_000', '-0', '0', '.5', '0.5'];

/** The same for every seed and every target. */
export const ladderFamilies: readonly (readonly Expr[])[] = [
  ...[2, 4, 5, 9, 17, 33, 65, 130, 256, 300, 1100, 4200, 70_000].flatMap(ofLength),
  ...[2, 3, 4, 5, 7, 9, 13, 17, 33, 48].flatMap(ofDepth),
  ...[300, 4200].flatMap(apartAtBoundaries),
  inTwoOrders(CHARACTERS.map((character) => str(`a${character}`))),
  ...magnitudes.map(withTwins),
  ...FLOATS.map((value) => withTwins(float(value))),
  ...CHARACTERS.map((character) => distinct([...withTwins(str(character)), str(`a${character}`), str('a'), str('')])),
  ...collidingTexts.map((texts) => texts.map(str)),
  ...collidingTexts.map((texts) => texts.map((text) => tuple(str(text), 1))),
  joinedBy(SEPARATORS),
  multipliedBy([5, 7, 17, 31, 33, 37, 131, 65599, 1000003]),
  [...NUMERALS.map(str), 1, 1000, 0, float(0.5)],
];
