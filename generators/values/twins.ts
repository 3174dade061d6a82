/** Near twins: literals that are equal to another, or that some shortcut might take for it. */
import { parseFloatRepr } from '../../program/text.ts';
import { argumentsOf, type Expr, isNode, type Node } from '../../program/types.ts';
import { bytes, equalityClass, float, int, kindOf, str, tuple } from '../../program/values.ts';

/** Ints this far apart have one hash in CPython, and in whatever hashes ints as it does. */
export const HASH_MODULUS = 2n ** 61n - 1n;

const shifted = (character: string, by: number): string =>
  String.fromCodePoint(((character.codePointAt(0) as number) + by) % 0x110000);

/** One character apart at either end or in the middle, or a little shorter or longer. */
function nearTexts(text: string, step = 1): string[] {
  const characters = [...text];
  const indices = characters.length === 0 ? [] : [characters.length - 1, 0, characters.length >> 1];
  return [
    ...indices.map((at) => characters.with(at, shifted(characters[at], step)).join('')),
    characters.slice(0, -1).join(''),
    `${text}\0`,
    characters.toReversed().join(''),
  ];
}

const isLatin1 = (text: string): boolean => /^[\0-\xff]*$/.test(text);

function twinsOfText(text: string): Expr[] {
  const forms = ['NFC', 'NFD', 'NFKC'].map((form) => text.normalize(form));
  const recoded = [nearTexts(text, 0x100)[0], nearTexts(text, 0x10000)[0], Buffer.from(text).toString('latin1')];
  return [
    ...[...nearTexts(text), text.toUpperCase(), text.toLowerCase(), ...forms, `${text} `, ...recoded].map(str),
    ...(isLatin1(text) ? [bytes(text)] : []),
    ...(/^-?\d{1,300}$/.test(text) ? [int(BigInt(text))] : []),
  ];
}

function twinsOfInt(value: bigint): Expr[] {
  const others = [value + 1n, value - 1n, -value, value + 2n ** 32n, value + HASH_MODULUS, value + 2n ** 64n];
  const near = Number(value);
  return [
    ...(Number.isFinite(near) ? [float(near), float(near + 0.5)] : []),
    ...others.map(int),
    int(BigInt.asIntN(32, value)),
    str(String(value)),
    ...(value === 0n || value === 1n ? [value === 1n] : []),
  ];
}

function nextFloat(value: number): number {
  const bits = new BigInt64Array(new Float64Array([value]).buffer);
  bits[0]++;
  return new Float64Array(bits.buffer)[0];
}

function twinsOfFloat(value: number): Expr[] {
  if (!Number.isFinite(value)) return [float(-value), float(Math.sign(value) * Number.MAX_VALUE), null];
  const whole = BigInt(Math.trunc(value));
  const others = [nextFloat(value), -value, Math.fround(value), Number(value.toPrecision(12))];
  return [int(whole), int(whole + 1n), ...others.map(float), str(String(value))];
}

function twinsOfItems(name: 'tuple' | 'frozenset', items: Expr[]): Expr[] {
  const same = (changed: Expr[]): Expr => [name, ...changed];
  const indices = [...new Set(items.length === 0 ? [] : [items.length - 1, 0, items.length >> 1])];
  return [
    ...indices.flatMap((at) =>
      closeTo(items[at])
        .slice(0, 3)
        .map((twin) => same(items.with(at, twin))),
    ),
    same([...items, null]),
    same(items.slice(0, -1)),
    same(items.toReversed()),
    same([tuple(...items.slice(0, 2)), ...items.slice(2)]),
    same([...items.slice(0, -2), tuple(...items.slice(-2))]),
    same(items.flatMap((item) => (kindOf(item) === 'tuple' ? argumentsOf(item as Node) : [item]))),
    [name === 'tuple' ? 'frozenset' : 'tuple', ...items],
  ];
}

function closeTo(literal: Expr): Expr[] {
  if (literal === null) return [str('None'), 0, false];
  if (typeof literal === 'boolean') return [Number(literal), !literal, float(Number(literal))];
  if (!isNode(literal)) return twinsOfInt(BigInt(literal));
  const [name, text] = literal as [string, string];
  if (name === 'str') return twinsOfText(text);
  if (name === 'int') return twinsOfInt(BigInt(text));
  if (name === 'float') return text === 'nan' ? [] : twinsOfFloat(parseFloatRepr(text));
  if (name === 'tuple' || name === 'frozenset') return twinsOfItems(name, argumentsOf(literal));
  if (name !== 'bytes') return [];
  const latin1 = Buffer.from(text, 'hex').toString('latin1');
  return [...nearTexts(latin1).filter(isLatin1).map(bytes), str(latin1)];
}

export const distinct = (literals: readonly Expr[]): Expr[] => [
  ...new Map(literals.map((one) => [JSON.stringify(one), one])).values(),
];

/** The closest first. The literal must be hashable, and so are its twins. */
export const twinsOf = (literal: Expr): Expr[] => distinct([literal, ...closeTo(literal), tuple(literal)]).slice(1);

const integerIn = (literal: Expr): bigint | undefined =>
  /^(bool|int|bigint|whole float)$/.test(kindOf(literal) ?? '') ? BigInt(equalityClass(literal)) : undefined;

/** `twins` of a number, or of the first item of a tuple. */
function ofNumber(literal: Expr, twins: (value: bigint) => Expr[]): Expr[] {
  const value = integerIn(literal);
  if (value !== undefined) return twins(value).filter((twin) => JSON.stringify(twin) !== JSON.stringify(literal));
  const [first, ...rest] = kindOf(literal) === 'tuple' ? argumentsOf(literal as Node) : [];
  return first === undefined ? [] : ofNumber(first, twins).map((twin) => tuple(twin, ...rest));
}

/** Equal, and of another type. */
export const equalTwinsOf = (literal: Expr): Expr[] =>
  ofNumber(literal, (value) => {
    const near = Number(value);
    const isExact = Number.isFinite(near) && BigInt(near) === value;
    return [int(value), ...(isExact ? [float(near)] : []), ...(near === 0 || near === 1 ? [near === 1] : [])];
  });

/** Unequal, and likely to have the same hash or the same text. */
export const collidingTwinsOf = (literal: Expr): Expr[] =>
  ofNumber(literal, (value) => {
    const sameHash = value === -1n || value === -2n ? -3n - value : value + (value < 0n ? -HASH_MODULUS : HASH_MODULUS);
    return [int(sameHash), int(sameHash), int(value + 2n ** 32n), str(`${value}`)];
  });
