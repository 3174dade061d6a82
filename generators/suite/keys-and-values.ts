/** Every key and every value, under the operations of each feature that takes one. */
import { contents } from '../../program/contents.ts';
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { equalityClass, list, tuple } from '../../program/values.ts';
import { plainKeys } from '../pools.ts';
import type { Family } from '../profile.ts';
import { distinct } from '../values/twins.ts';
import type { Line } from '../writer.ts';
import { product } from './body.ts';
import { STORE } from './core.ts';
import { keyFamilies } from './groups.ts';
import { byName, labelOf } from './names.ts';
import { perFeature, type Test } from './test.ts';

const [a, b] = plainKeys;

export const usesOfKey = (key: Expr): Line[] => [
  ['d[k]', ['getitem', 'd', key]],
  ['d.pop(k)', ['pop', 'd', key]],
  ['del d[k]', ['delitem', 'd', key]],
  ['d[k]', ['getitem', 'd', key]],
  ['d.pop(k, default)', ['pop', 'd', key, 0]],
  ['d.get(k)', ['get', 'd', key]],
  ['d.setdefault(k, default)', ['setdefault', 'd', key, 2]],
  ['d.update(pairs)', ['update', 'd', list(tuple(key, 2))]],
  ['d.update(mapping)', ['update', 'd', ['dict', key, 3]]],
  ['repr(d)', ['repr', 'd']],
  ['d == d.copy()', ['==', 'd', ['copy', 'd']]],
  ['k in d.keys()', ['in', key, ['keys', 'd']]],
  ['(k, v) in d.items()', ['in', tuple(key, 1), ['items', 'd']]],
];

/** On a dict that has the key, and on one that has only another. */
export const everyKey = (): Test[] =>
  distinct(keyFamilies.flatMap(([, keys]) => keys)).flatMap((key) => {
    const holding = (held: Expr) => ({ literals: [key], initial: { size: 1, inputs: { hotKeys: [held] } } });
    const takingOneKey = usesOfKey(key).filter(([operation]) => /\(k|\[k|^k /.test(operation));
    return [
      ...perFeature(['key', labelOf(key)], holding(key), [], usesOfKey(key)),
      ...perFeature(['missing-key', labelOf(key)], holding(b), [], takingOneKey),
    ];
  });

/** On a dict that has an equal key of another spelling. */
export const equalKeys = (name: string, family: Family): Test[] =>
  product(distinct(family), 2)
    .filter(([held, key]) => held !== key && equalityClass(held) === equalityClass(key))
    .flatMap(([held, key]) =>
      perFeature(
        [name, `${labelOf(key)}-for-${labelOf(held)}`],
        { literals: [held, key], initial: { size: 1, inputs: { hotKeys: [held] } } },
        [],
        usesOfKey(key),
      ),
    );

/** The dict has `value` under `key`, and lacks `other`. */
export const usesOfValue = (value: Expr, key: Expr, other: Expr): Line[] => [
  ['k in d', ['in', key, 'd']],
  ['d[k]', ['getitem', 'd', key]],
  ['d.get(k, default)', ['get', 'd', key, 2]],
  ['d.setdefault(k, default)', ['setdefault', 'd', key, 2]],
  ['v in d.values()', ['in', value, ['values', 'd']]],
  ['(k, v) in d.items()', ['in', tuple(key, value), ['items', 'd']]],
  ['a == b', ['==', 'd', ['dict', key, value]]],
  ['d == d.copy()', ['==', 'd', ['copy', 'd']]],
  ['a == b', ['==', 'd', 'd']],
  ['d.copy()', contents(['copy', 'd'])],
  ['repr(d)', ['repr', 'd']],
  ['d.pop(k, default)', ['pop', 'd', key, 2]],
  ['d.get(k, default)', ['get', 'd', other, value]],
  ['d.pop(k, default)', ['pop', 'd', other, value]],
  ['d.setdefault(k, default)', ['setdefault', 'd', other, value]],
];

/** A dict may keep the value of a str key apart from that of another. */
export const everyValue = (values: Family, type: DictType = 'dict'): Test[] =>
  distinct(values).flatMap((value) =>
    byName<Expr[]>(type === 'dict' ? { value: [a, b], valueOfInt: [1, 2] } : { value: [a, b] }).flatMap(
      ([name, [key, other]]) =>
        perFeature(
          [name, labelOf(value)],
          { literals: [value], type },
          [[STORE, ['setitem', 'd', key, value]]],
          usesOfValue(value, key, other),
        ),
    ),
  );

/** Keys make good values too, for whatever writes, copies or compares those. Each follows its neighbour in the family. */
export const keysAsValues = (name: string, family: Family): Test[] =>
  distinct(family).flatMap((value, index, all) => {
    const neighbour = all[Math.max(0, index - 1)];
    return perFeature(
      [`${name}-as-values`, labelOf(value)],
      { literals: [value, neighbour], initial: { size: 1, inputs: { values: [neighbour] } } },
      [],
      [
        ['v in d.values()', ['in', value, ['values', 'd']]],
        ['a == b', ['==', 'd', ['dict', a, value]]],
        ['repr(d)', ['repr', ['dict', a, value]]],
        ['copy.deepcopy(d)', contents(['copy.deepcopy', ['dict', a, value]])],
      ],
    );
  });
