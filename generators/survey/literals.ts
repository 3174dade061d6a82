/** Every key and every value of the pools, under every operation that takes one. */
import type { Expr } from '../../program/types.ts';
import { list, tuple } from '../../program/values.ts';
import { contents } from '../moves/move.ts';
import { plainKeys } from '../pools.ts';
import type { Profile } from '../profile.ts';
import type { Start } from '../starts.ts';
import { type Entry, type Line, script } from './script.ts';

type Families = Profile['keyFamilies'];

const [a, b] = plainKeys;
const READ: Line = ['list(d.items())', contents('d')];

const distinct = (literals: readonly Expr[]): Expr[] => [
  ...new Map(literals.map((one) => [JSON.stringify(one), one])).values(),
];

/** Stores `first`, then looks for `second` and stores that too. */
const meeting = (profile: Profile, first: Expr, second: Expr): Entry =>
  script(profile, { size: 0 }, [
    ['d[k] = v', ['setitem', 'd', first, 1]],
    ['k in d', ['in', second, 'd']],
    ['d[k] = v', ['setitem', 'd', second, 2]],
  ]);

/** Each key with itself, after a plain one, and with each other key of its family. */
export function keyMeetings(profile: Profile, families: Families, inBothOrders: boolean): Entry[] {
  const pairs = families.flatMap((family) =>
    family.flatMap((first, index) => family.slice(inBothOrders ? 0 : index + 1).map((second) => [first, second])),
  );
  const alone = distinct(families.flat()).flatMap((key) => [
    [key, key],
    [a, key],
  ]);
  return [...alone, ...pairs].map(([first, second]) => meeting(profile, first, second));
}

export const eachKey = (profile: Profile): Entry[] =>
  distinct(profile.keyFamilies.flat()).map((key) =>
    script(profile, { size: 0 }, [
      ['d[k]', ['getitem', 'd', key]],
      ['d.setdefault(k, default)', ['setdefault', 'd', key, 1]],
      READ,
      ['d.get(k)', ['get', 'd', key]],
      ['repr(d)', ['repr', 'd']],
      ['d.pop(k)', ['pop', 'd', key]],
      ['del d[k]', ['delitem', 'd', key]],
      ['d.update(pairs)', ['update', 'd', list(tuple(key, 2))]],
      ['d == d.copy()', ['==', 'd', ['copy', 'd']]],
    ]),
  );

export const eachValue = (profile: Profile): Entry[] =>
  distinct(profile.valueFamilies.flat()).map((value) =>
    script(profile, { size: 0 }, [
      ['d[k] = v', ['setitem', 'd', a, value]],
      ['k in d', ['in', a, 'd']],
      ['d[k]', ['getitem', 'd', a]],
      ['d.get(k, default)', ['get', 'd', a, 2]],
      ['d.setdefault(k, default)', ['setdefault', 'd', a, 2]],
      ['v in d.values()', ['in', value, ['values', 'd']]],
      ['(k, v) in d.items()', ['in', tuple(a, value), ['items', 'd']]],
      ['a == b', ['==', 'd', ['dict', a, value]]],
      ['repr(d)', ['repr', 'd']],
      ['d.pop(k, default)', ['pop', 'd', a, 2]],
      ['d.get(k, default)', ['get', 'd', b, value]],
      ['d.pop(k, default)', ['pop', 'd', b, value]],
      ['d.setdefault(k, default)', ['setdefault', 'd', b, value]],
    ]),
  );

/** Keys make good values too, for whatever writes, copies or compares those. */
export const eachKeyAsValue = (profile: Profile): Entry[] =>
  distinct(profile.keyFamilies.flat()).map((value) =>
    script(profile, { size: 0 }, [
      ['d[k] = v', ['setitem', 'd', a, value]],
      ['repr(d)', ['repr', 'd']],
      ['v in d.values()', ['in', value, ['values', 'd']]],
      ['a == b', ['==', 'd', ['dict', a, value]]],
      ['copy.deepcopy(d)', contents(['copy.deepcopy', 'd'])],
    ]),
  );

/** A scripted `__eq__` shows whether values are compared at all, and whether a missing one is. */
export const eachObjectAsValue = (profile: Profile): Entry[] =>
  distinct(profile.userKeyFamilies.flat()).flatMap((value) => [
    script(
      profile,
      { size: 1 },
      [a, b].map((key) => ['(k, v) in d.items()', ['in', tuple(key, value), ['items', 'd']]]),
    ),
    script(profile, { size: 1 }, [
      ['v in d.values()', ['in', value, ['values', 'd']]],
      ...[a, b].flatMap((key): Line[] => [
        ['a == b', ['==', 'd', ['dict', key, value]]],
        ['a == b', ['==', ['dict', key, value], 'd']],
      ]),
    ]),
  ]);

/** Each two keys of a family side by side in a display, and sorted. */
export const keyOrders = (profile: Profile): Entry[] =>
  profile.keyFamilies.flatMap((family) =>
    family.flatMap((first, index) =>
      family.slice(index + 1).map((second) =>
        script(profile, { size: 0 }, [
          ['{k: v, ...}', ['assign', 'd', ['dict', second, 1, first, 2]]],
          ['sorted(d)', ['sorted', 'd']],
        ]),
      ),
    ),
  );

/** A whole family at once in each start, because a large dict may treat keys differently from a small one. */
export const familiesIn = (profile: Profile, families: Families, starts: readonly Start[]): Entry[] =>
  starts.flatMap((start) =>
    families.map((family) =>
      script(profile, start, [
        ...family.flatMap((key, index): Line[] => [
          ['k in d', ['in', key, 'd']],
          ['d[k] = v', ['setitem', 'd', key, index]],
        ]),
        ...family.slice(0, 2).map((key): Line => ['del d[k]', ['delitem', 'd', key]]),
      ]),
    ),
  );
