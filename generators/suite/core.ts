/** Which keys are equal, and what short sequences of changes leave in a dict. */
import { contents } from '../../program/contents.ts';
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { list, tuple } from '../../program/values.ts';
import { keyFormulas } from '../key-formulas.ts';
import { operationOn, userKeyOperations } from '../operations.ts';
import { plainKeys, unhashables } from '../pools.ts';
import type { Family } from '../profile.ts';
import { distinct } from '../values/twins.ts';
import type { Line } from '../writer.ts';
import { held, product, type Script, script, type TestBody } from './body.ts';
import { keyFamilies, userKeyFamilies } from './groups.ts';
import { labelOf } from './names.ts';
import { type InitialState, largeState } from './states.ts';
import { named, perFeature, sequencesOf, type Test, test } from './test.ts';

export const STORE = 'd[k] = v';

/** A program about user keys belongs to the operation of their family. */
export function aboutKeys(about: string, family: Family, literals: Family): Script {
  const operation = userKeyOperations.find(({ keys }) => keys === family);
  return { about, literals, operation, proves: operation !== undefined };
}

/** Stores `first`, then looks for `second` and stores that too. */
const meeting = (parts: string[], family: Family, first: Expr, second: Expr): Test =>
  test(parts, aboutKeys(STORE, family, [first, second]), [
    [STORE, ['setitem', 'd', first, 1]],
    ['k in d', ['in', second, 'd']],
    [STORE, ['setitem', 'd', second, 2]],
  ]);

/** Each key after a plain one, and with each key of its family. Only user keys can disagree on being equal. */
export function keyMeetings(name: string, family: Family, inBothOrders = false): Test[] {
  const keys = distinct(family);
  return [
    ...keys.map((key) => meeting([name, `plain-key-then-${labelOf(key)}`], family, plainKeys[0], key)),
    ...product(keys, 2)
      .filter(([first, second]) => inBothOrders || keys.indexOf(first) <= keys.indexOf(second))
      .map(([first, second]) => meeting([name, `${labelOf(first)}-then-${labelOf(second)}`], family, first, second)),
  ];
}

/** A whole family at once, so that every two of its keys meet. A large dict may treat them differently from a small one. */
export const familyIn = (family: Family, initial: InitialState, type: DictType = 'dict'): TestBody =>
  script({ ...aboutKeys(STORE, type === 'dict' ? family : [], []), initial, type }, (w) => {
    const keys = held(w, family);
    for (const [index, key] of keys.entries()) {
      w.line('k in d', ['in', key, 'd']);
      if (w.filled === 0) w.line('d.get(k)', ['get', 'd', key]);
      w.line(STORE, ['setitem', 'd', key, index + 1]);
    }
    w.read('d');
    for (const key of keys.slice(0, 2)) w.line('d.pop(k, default)', ['pop', 'd', key, 0]);
    for (const key of keys.slice(2, 5)) w.line('k in d', ['in', key, 'd']);
  });

export const keyEquality = (): Test[] => [
  ...keyFamilies.flatMap(([name, keys]) => keyMeetings(name, keys)),
  ...unhashables.flatMap((key) => keyMeetings('unhashable', [key])),
  ...[...keyFamilies, ...userKeyFamilies].map(([name, keys]) =>
    named([name, 'among-twenty-strs'], familyIn(keys, largeState(keyFormulas.names, 20))),
  ),
];

export const changesTo = ([first, second, third]: readonly Expr[]) =>
  ({
    insert: [STORE, ['setitem', 'd', third, 4]],
    overwrite: [STORE, ['setitem', 'd', first, 5]],
    'del-first': ['del d[k]', ['delitem', 'd', first]],
    'del-second': ['del d[k]', ['delitem', 'd', second]],
    popitem: ['d.popitem()', ['popitem', 'd']],
    clear: ['d.clear()', ['clear', 'd']],
  }) satisfies Record<string, Line>;

const otherChangesTo = ([first, second]: readonly Expr[]): Record<string, Line> => ({
  pop: ['d.pop(k, default)', ['pop', 'd', first, 6]],
  setdefault: ['d.setdefault(k, default)', ['setdefault', 'd', first, 6]],
  update: ['d.update(pairs)', ['update', 'd', list(tuple(second, 6), tuple(first, 7))]],
});

const coreReadings = (keys: readonly Expr[]): Line[] => [
  ...keys.slice(0, 3).map((key): Line => ['k in d', ['in', key, 'd']]),
  ['d[k]', ['getitem', 'd', keys[1]]],
  ['list(d)', ['list()', 'd']],
];

const otherReadings = ([first, second]: readonly Expr[]): Line[] => [
  ['list(reversed(d))', ['list()', ['reversed', 'd']]],
  ['bool(d)', ['bool', 'd']],
  ['d.get(k)', tuple(['get', 'd', first], ['get', 'd', second])],
  ['d.copy()', contents(['copy', 'd'])],
  // A dict that has a history equals one that has none.
  ['a == b', ['==', 'd', ['dict']]],
  ['a == b', ['==', ['dict', first, 1], 'd']],
];

/** Keys of each kind that a dict may store in a way of its own. */
const KEYS = {
  strs: plainKeys.slice(0, 3),
  ints: [1, 2, 3],
  tuples: [tuple(1), tuple(2), tuple(3)],
  mixed: [1, plainKeys[0], tuple(1)],
  colliding: ['Alike', 'Other', 'Third'].map((name): Expr => ['object', name, '7001', 'class']),
};

/** Every sequence of `length` changes. After the shorter ones, each feature reads the dict in its own way. */
export function changeSequences(length: number, kind: keyof typeof KEYS, type: DictType = 'dict'): Test[] {
  const hotKeys = KEYS[kind];
  const isOfCore = ([operation]: Line): boolean => operationOn('dict', operation)?.feature === 'core';
  const changes = { ...changesTo(hotKeys), ...(length < 3 && otherChangesTo(hotKeys)) };
  return sequencesOf(changes, length).flatMap(([name, lines]) =>
    [[0, 1, 2, 3], [0, 2], kind === 'strs' ? [0, 2] : [2]][length - 1].flatMap((size) => {
      const parts = [`${size}-${kind}`, name];
      const given = { type, initial: { size, inputs: { hotKeys: [...hotKeys] } }, literals: hotKeys };
      const [about] = lines.findLast((line) => !isOfCore(line)) ?? lines[length - 1];
      const own = [...lines, ...coreReadings(hotKeys)];
      if (kind === 'colliding') return test(parts, { ...given, about, operation: userKeyOperations[0] }, own);
      if (type !== 'dict') return test(parts, { ...given, about }, [...own, ...otherReadings(hotKeys)]);
      const isReadByAll = length === 1 || (length === 2 && size > 0 && lines.every(isOfCore));
      return [
        test(parts, { ...given, about }, own),
        ...(isReadByAll ? perFeature(parts, given, lines, otherReadings(hotKeys)) : []),
      ];
    }),
  );
}

/** The very same key fails again, whatever the first failure left in it or in the dict. */
export const repeatedFailures = (type: DictType): Test[] =>
  unhashables.map((key) =>
    test(['unhashable', `${labelOf(key)}-again`], { about: STORE, literals: [key], type, initial: { size: 1 } }, [
      [STORE, ['assign', 'x', key]],
      ['k in d', ['in', 'x', 'd']],
      ['k in d', ['in', 'x', 'd']],
      [STORE, ['setitem', 'd', 'x', 1]],
      ['list(d)', ['list()', 'd']],
    ]),
  );
