/** Keys and sizes from what the target's own source spells out. */
import { limits } from '../../program/limits.ts';
import type { Expr } from '../../program/types.ts';
import { int, str, tuple } from '../../program/values.ts';
import { joinedBy, multipliedBy, ofLength } from './ladders.ts';
import { distinct, withTwins } from './twins.ts';

/** The most telling first. */
export interface Hints {
  numbers: readonly number[];
  strings: readonly string[];
}

export const NO_HINTS: Hints = { numbers: [], strings: [] };

/** Most of an interpreter's source is about other things than its dict, and each of its programs is dear. */
export const mostTelling = ({ numbers, strings }: Hints): Hints => ({
  numbers: numbers.slice(0, 12),
  strings: strings.slice(0, 30),
});

const MOST = { numbers: 40, sizes: 16, strings: 300, fragments: 20, fragmentsByThree: 7 };
const KEYS_A_FAMILY = 60;

const integersIn = ({ numbers }: Hints): number[] =>
  [...new Set(numbers.map(Math.abs))].filter((number) => Number.isSafeInteger(number) && number > 3);

/** The numbers that may be thresholds for a size or a count. */
export const hintedSizes = (hints: Hints, lowest = 0, highest: number = limits.items): number[] =>
  integersIn(hints)
    .filter((number) => number >= lowest && number <= highest)
    .slice(0, MOST.sizes);

/** Short strings may be tags and separators, so they are put together in twos and threes. */
function joinings({ strings }: Hints): string[] {
  const short = strings.filter((text) => text.length > 0 && text.length <= 4);
  // A tag is a letter or two, or has punctuation; a short word is more likely to be the name of a property.
  const fragments = short.filter((text) => text.length < 3 || /[^a-z]/i.test(text)).slice(0, MOST.fragments);
  const few = [...fragments.slice(0, MOST.fragmentsByThree), '1'];
  return [
    ...fragments,
    ...fragments.flatMap((first) => fragments.map((second) => first + second)),
    ...few.flatMap((first) => few.flatMap((second) => few.map((third) => first + second + third))),
  ];
}

const inChunks = <Item>(items: readonly Item[], size: number): Item[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));

/** What an encoding of other keys as strings might come to. */
const ENCODED: readonly Expr[] = [str('a'), 1, 0, null, true, tuple(), tuple(1), tuple(str('a'))];

export function hintedFamilies(hints: Hints): Expr[][] {
  const numbers = integersIn(hints).slice(0, MOST.numbers);
  const strings = hints.strings.slice(0, MOST.strings);
  const joined = joinings(hints);
  const asAffix = (text: string): Expr[] => [text, `${text}a`, `a${text}`, `${text}1`].map(str);
  return [
    ...strings.map((text) => distinct([...asAffix(text), ...ENCODED.slice(0, 4)])),
    ...inChunks(joined, KEYS_A_FAMILY / 4).map(joinedBy),
    ...inChunks(joined, KEYS_A_FAMILY / 4).map((texts) => distinct([...ENCODED, ...texts.flatMap(asAffix)])),
    ...numbers.map((number) => withTwins(int(BigInt(number)))),
    ...hintedSizes(hints, 0, 1000).flatMap((length) => [...ofLength(length), ...ofLength(length + 1)]),
    ...(numbers.length > 0 ? [multipliedBy(numbers)] : []),
  ];
}
