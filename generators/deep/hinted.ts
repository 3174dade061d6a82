import { drillsAt } from '../drills/index.ts';
import type { Entry } from '../entry.ts';
import { shapes } from '../shapes.ts';
import { largeStart } from '../starts.ts';
import { familyIn } from '../suite/core.ts';
import { type Hints, hintedFamilies, hintedSizes } from '../values/hints.ts';
import { askedInReverse, eachKey } from './literals.ts';

const { ints, names } = shapes;

/** Up to here a size is tried from both sides; past it, the climb gets there. */
const LARGEST_HINTED_SIZE = 520;

/** Programs from the target's own source. They do not depend on the seed, and count toward no score. */
export function hintedEntries(hints: Hints): Entry[] {
  const families = hintedFamilies(hints);
  const sizes = new Set(hintedSizes(hints, 0, LARGEST_HINTED_SIZE).flatMap((size) => [size, size + 1]));
  return [
    ...eachKey(hints.strings.slice(0, 300).map((text) => ['str', text])),
    ...families.map((keys) => familyIn(keys, { size: 0 })),
    // A large family makes a large dict by itself.
    ...families
      .filter((keys) => keys.length < 20)
      .flatMap((keys) => [familyIn(keys, largeStart(names, 20)), askedInReverse(keys)]),
    ...[...sizes].flatMap((size) => drillsAt(size, size > 140 ? [size % 2 ? ints : names] : [ints, names])),
  ];
}
