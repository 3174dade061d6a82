/** Objects with their own `__hash__` and `__eq__`. */
import type { Expr } from '../../program/types.ts';
import { list, tuple } from '../../program/values.ts';
import { holdsUserObject } from '../../program/walk.ts';
import { userKeyChecks } from '../checks.ts';
import { plainKeys } from '../pools.ts';
import { distinct } from '../values/twins.ts';
import type { Line } from '../writer.ts';
import { keyMeetings, STORE } from './core.ts';
import { product } from './entry.ts';
import { usesOfKey } from './keys-and-values.ts';
import { labelOf, slugOf } from './names.ts';
import { named, perFeature, type Test, test } from './test.ts';

type UserKeyCheck = (typeof userKeyChecks)[number];

const [a, b] = plainKeys;

/** What a key's own methods raise has to come through each operation, and views have lookups of their own. */
function lookups(check: UserKeyCheck, key: Expr): Test[] {
  const lines: Line[] = [
    ['d[k]', ['getitem', 'd', key]],
    ['d.get(k)', ['get', 'd', key]],
    ['d.pop(k, default)', ['pop', 'd', key, 0]],
    ['d.setdefault(k, default)', ['setdefault', 'd', key, 2]],
    ['del d[k]', ['delitem', 'd', key]],
    ['k in d.keys()', ['in', key, ['keys', 'd']]],
    ['(k, v) in d.items()', ['in', tuple(key, 1), ['items', 'd']]],
    ['view & list', ['len', ['&', ['keys', 'd'], list(key)]]],
    ['list & view', ['len', ['&', list(key), ['keys', 'd']]]],
    ['view - list', ['len', ['-', ['keys', 'd'], list(key)]]],
    ['view.isdisjoint(list)', ['isdisjoint', ['keys', 'd'], list(key)]],
  ];
  return lines.map((lookup) =>
    test([slugOf(lookup[0]), labelOf(key)], { about: STORE, check, literals: [key] }, [
      lookup,
      [STORE, ['setitem', 'd', key, 1]],
      lookup,
    ]),
  );
}

/** A scripted `__eq__` shows whether values are compared at all, and whether a missing one is. */
function asValue(check: UserKeyCheck, value: Expr): Test[] {
  const given = { about: STORE, check, literals: [value], start: { size: 1 } };
  return [
    test(
      ['as-value-in-items', labelOf(value)],
      given,
      [a, b].map((key) => ['(k, v) in d.items()', ['in', tuple(key, value), ['items', 'd']]]),
    ),
    test(['as-value-compared', labelOf(value)], given, [
      ['v in d.values()', ['in', value, ['values', 'd']]],
      ...[a, b].flatMap((key): Line[] => [
        ['a == b', ['==', 'd', ['dict', key, value]]],
        ['a == b', ['==', ['dict', key, value], 'd']],
      ]),
    ]),
  ];
}

/** Which side of `==` has its keys looked up in the other shows only where they disagree on being equal. */
const compared = (check: UserKeyCheck, ours: Expr, theirs: Expr): Test =>
  test(['a-eq-b', `${labelOf(ours)}-with-${labelOf(theirs)}`], { about: 'a == b', check, literals: [ours, theirs] }, [
    ['{k: v, ...}', ['assign', 'd', ['dict', ours, 1]]],
    ['a == b', ['==', 'd', ['dict', theirs, 1]]],
  ]);

/** Each operation that takes a key, on a dict that has another key of the family. */
const askedFor = (check: UserKeyCheck, held: Expr, key: Expr): Test[] =>
  perFeature(
    [],
    { literals: [held, key], start: { size: 1, ingredients: { hotKeys: [held] } } },
    [],
    usesOfKey(key),
  ).map((one) => named([slugOf(one.check.name), `${labelOf(key)}-for-${labelOf(held)}`], { ...one, check }));

export const userKeys = (): Test[] =>
  userKeyChecks.flatMap((check) => {
    const keys = distinct(check.keys);
    return [
      ...keyMeetings('setitem', check.keys, true),
      ...keys.flatMap((key) => [...lookups(check, key), ...asValue(check, key)]),
      ...product(keys, 2).map(([ours, theirs]) => compared(check, ours, theirs)),
      ...product(keys, 2)
        .filter((pair) => pair.some(holdsUserObject))
        .flatMap(([held, key]) => askedFor(check, held, key)),
    ];
  });
