import type { Expr, Node } from '../program/types.ts';
import { bytes, type Equality, float, int, list, str, tuple } from '../program/values.ts';

const strings = (...texts: string[]): Expr[] => texts.map(str);
const around = (edge: bigint): Expr[] => [int(edge), int(edge + 1n), int(edge - 1n), float(Number(edge)), int(-edge)];
const object = (name: string, hash: string, equality: Equality): Node => ['object', name, hash, equality];
const twin = (name: string, value: Expr): Node => ['object', name, 'twin', 'twin', value];
const raising = (name: string, hash: string, equality: Equality, exception: string): Node => [
  ...object(name, hash, equality),
  ['exception', exception],
];
const range = (start: number, stop: number, step = 1): Node => ['range value', start, stop, step];
const [a, b] = strings('a', 'b');

export const plainKeys = strings('a', 'b', 'c', 'd', 'f', 'g', 'h', 'i', 'j', 'k', 'l', 'm');

/**
 * Each family holds keys that are equal, or that some shortcut takes for equal. A program draws on one or two, so
 * that such keys meet. Earlier members are the simpler ones.
 */
export const keyFamilies: Readonly<Record<string, readonly Expr[]>> = {
  smallInts: [1, 2, 3, 0, 8, 16, -1, -2],
  ones: [1, true, float(1), str('1'), str('1.0'), str('True'), str('true'), tuple(1), bytes('1')],
  zeros: [0, false, float(0), float(-0), null, str(''), str('0'), str('-0'), tuple(), bytes('')],
  nothings: [null, ...strings('None', 'null', 'undefined', 'false', 'False'), false],
  indexLike: [...strings('1', '2', '0', '10', '01', '-1', '1.5', '4294967294', '4294967295'), 10, float(1.5), -1],
  jsNames: strings(
    '__proto__',
    'constructor',
    'toString',
    'hasOwnProperty',
    'length',
    'size',
    'keys',
    '__class__',
    'valueOf',
  ),
  // A dict that keeps its keys beside its methods has to rename some, or to hide some.
  pythonNames: strings('get', 'items', '__init__', '__len__', 'a', 'py_a', 'py_get', '$a', '_a'),
  unicode: strings('\u00e9', 'e\u0301', '\u212b', '\u00c5', '\u{1f600}', '\ud83d', '\ude00', '\ufffd', '\u00df', 'ss'),
  nearStrings: [...strings('a', 'A', 'a ', ' a', 'a\0', 'a\0b', 'a\n', "'a'", '"a"', 'a\\'), bytes('a'), bytes('\xff')],
  // Pairs that collide under the common multiply-by-31 and by-33 hashes, and long keys that differ late.
  hashTwins: strings('Aa', 'BB', 'ab', 'ba', 'bA', `${'x'.repeat(70)}a`, `${'x'.repeat(70)}b`),
  edge31: [...around(2n ** 31n), int(2n ** 32n), int(2n ** 32n + 1n), 0, 1],
  edge53: [...around(2n ** 53n), int(2n ** 53n + 2n), str('9007199254740992')],
  edge64: [...around(2n ** 64n), int(2n ** 63n), int(2n ** 61n - 1n), int(2n ** 61n), 0, 1],
  exponents: [int(10n ** 21n), float(1e21), int(10n ** 23n), float(1e23), float(1e16), int(10n ** 400n), float(1 / 0)],
  floats: [
    float(0.5),
    float(-0.5),
    0,
    float(0.3),
    float(0.1 + 0.2),
    float(1e-7),
    float(1 / 0),
    float(-1 / 0),
    str('Infinity'),
  ],
  nans: [['nan'], ['float', 'nan'], ['float', 'nan'], tuple(['nan']), str('NaN'), str('nan'), null, float(1 / 0)],
  tuples: [tuple(1, 2), tuple(2, 1), tuple(), tuple(1), tuple(true, 2), tuple(float(1), 2), tuple(str('1'), 2), 1],
  nestings: [
    tuple(1, 2, 3),
    tuple(tuple(1, 2), 3),
    tuple(1, tuple(2, 3)),
    tuple(tuple(1, 2, 3)),
    tuple(tuple()),
    tuple(),
  ],
  joinings: [
    tuple(a, b),
    tuple(str('a,b')),
    ...strings('a,b', 'ab', '["a","b"]', "('a', 'b')"),
    tuple(str('ab'), str('')),
  ],
  oddTuples: [
    tuple(null),
    tuple(str('')),
    tuple(0),
    tuple(float(-0)),
    tuple(float(1 / 0)),
    tuple(int(2n ** 64n)),
    tuple(['nan']),
  ],
  frozensets: [['frozenset', 1, 2], ['frozenset', 2, 1], ['frozenset'], ['frozenset', true, 2], tuple(1, 2), tuple()],
  ranges: [
    range(0, 2),
    range(0, 3, 2),
    range(0, 4, 2),
    range(0, 0),
    range(5, 2),
    range(1, 2),
    range(1, 3, 7),
    tuple(0, 1),
  ],
  // Two of each have the same text, which is what a dict that goes by text would see.
  callables: [
    ['class', 'Marker', tuple()],
    ['class', 'Marker2', tuple()],
    ['function', 'first', '', ['return', 1]],
    ['function', 'second', '', ['return', 1]],
    str('Marker'),
  ],
};

const colliding = object('Colliding', '7001', 'identity');

/** Hashes stay clear of every int above, because which built-in values collide with them is never compared. */
export const userKeyFamilies: Readonly<Record<string, readonly Expr[]>> = {
  colliding: [colliding, colliding, colliding, object('Alike', '7001', 'class'), object('Other', '7001', 'class')],
  wideHashes: [
    object('Low', '7003', 'class'),
    object('High', `${2 ** 32 + 7003}`, 'class'),
    object('Huge', `${2n ** 60n + 7003n}`, 'class'),
    object('Negative', '-7003', 'class'),
  ],
  twins: [twin('One', 1), 1, twin('Letter', a), a, true, twin('Couple', tuple(1, 2)), tuple(1, 2)],
  oneSided: [object('Agrees', '7013', 'always'), object('Refuses', '7013', 'never')],
  raising: [
    object('Touchy', '7019', 'raise'),
    object('Touchy', '7019', 'raise'),
    object('NoHash', 'raise', 'identity'),
  ],
  // An implementation that itself throws these for a miss, or for the end, is apt to swallow them.
  raisingKeyError: [
    raising('Lost', '7027', 'raise', 'KeyError'),
    raising('Lost', '7027', 'raise', 'KeyError'),
    raising('LostHash', 'raise', 'identity', 'KeyError'),
  ],
  raisingStop: [
    raising('Stops', '7039', 'raise', 'StopIteration'),
    raising('Stops', '7039', 'raise', 'StopIteration'),
    raising('StopsHash', 'raise', 'identity', 'StopIteration'),
  ],
};

export const unhashables: readonly Expr[] = [list(), list(1), ['dict'], ['set'], tuple(list()), tuple(1, ['dict'])];

export const plainValues: readonly Expr[] = [1, 2, 3, 4, 5, 6, 7];

export const counts: readonly Expr[] = [1, 2, 3, 1, 2, 0, -1, -2, 10];

/** For an argument that is a count, a bound or a flag. */
export const numbers: readonly Expr[] = [0, 1, 2, 3, -1, -2, null, true, false, 1000, 2 ** 31, 2 ** 32 + 1];

export const valueFamilies: Readonly<Record<string, readonly Expr[]>> = {
  falsy: [null, 0, str(''), false, tuple(), list(), float(0), ['dict']],
  equal: [1, true, float(1), str('1'), tuple(1), list(1)],
  mutable: [list(), list(1), list(list()), ['dict'], ['dict', a, 1], ['set', 1], tuple(list())],
  strings: strings('a', 'b', 'ab', "it's", '\u00e9\n'),
  odd: [['nan'], ['float', 'nan'], float(-0), float(1e16), int(2n ** 64n), bytes('a'), ['frozenset', 1]],
};

/** Every literal above, for finding out which ones a target can hold. */
export const everyLiteral = (): Expr[] => [
  ...[keyFamilies, userKeyFamilies, valueFamilies].flatMap((families) => Object.values(families).flat()),
  ...unhashables,
];
