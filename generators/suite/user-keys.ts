/** Objects with their own `__hash__` and `__eq__`. */
import type { Expr } from '../../program/types.ts';
import { list, tuple } from '../../program/values.ts';
import { holdsUserObject } from '../../program/walk.ts';
import { userKeyOperations } from '../operations.ts';
import { plainKeys } from '../pools.ts';
import { distinct } from '../values/twins.ts';
import type { Line } from '../writer.ts';
import { product } from './body.ts';
import { keyMeetings, STORE } from './core.ts';
import { usesOfKey } from './keys-and-values.ts';
import { labelOf, slugOf } from './names.ts';
import { named, perFeature, type Test, test } from './test.ts';

type UserKeyOperation = (typeof userKeyOperations)[number];

const [a, b] = plainKeys;

/** What a key's own methods raise has to come through each operation, and views have lookups of their own. */
function lookups(operation: UserKeyOperation, key: Expr): Test[] {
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
    test([slugOf(lookup[0]), labelOf(key)], { about: STORE, operation, literals: [key] }, [
      lookup,
      [STORE, ['setitem', 'd', key, 1]],
      lookup,
    ]),
  );
}

/** A scripted `__eq__` shows whether values are compared at all, and whether a missing one is. */
function asValue(operation: UserKeyOperation, value: Expr): Test[] {
  const given = { about: STORE, operation, literals: [value], initial: { size: 1 } };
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
const compared = (operation: UserKeyOperation, ours: Expr, theirs: Expr): Test =>
  test(
    ['a-eq-b', `${labelOf(ours)}-with-${labelOf(theirs)}`],
    { about: 'a == b', operation, literals: [ours, theirs] },
    [
      ['{k: v, ...}', ['assign', 'd', ['dict', ours, 1]]],
      ['a == b', ['==', 'd', ['dict', theirs, 1]]],
    ],
  );

/** Each operation that takes a key, on a dict that has another key of the family. */
const askedFor = (operation: UserKeyOperation, held: Expr, key: Expr): Test[] =>
  perFeature([], { literals: [held, key], initial: { size: 1, inputs: { hotKeys: [held] } } }, [], usesOfKey(key)).map(
    (one) => named([slugOf(one.operation.name), `${labelOf(key)}-for-${labelOf(held)}`], { ...one, operation }),
  );

export const userKeys = (): Test[] =>
  userKeyOperations.flatMap((operation) => {
    const keys = distinct(operation.keys);
    return [
      ...keyMeetings('setitem', operation.keys, true),
      ...keys.flatMap((key) => [...lookups(operation, key), ...asValue(operation, key)]),
      ...product(keys, 2).map(([ours, theirs]) => compared(operation, ours, theirs)),
      ...product(keys, 2)
        .filter((pair) => pair.some(holdsUserObject))
        .flatMap(([held, key]) => askedFor(operation, held, key)),
    ];
  });
