/** What the other mapping types do by code of their own. */
import { contents } from '../../program/contents.ts';
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { float, int, list, str, tuple } from '../../program/values.ts';
import { plainKeys } from '../pools.ts';
import type { Line } from '../writer.ts';
import { held } from './body.ts';
import { familyIn, STORE } from './core.ts';
import { keyFamilies, userKeyFamilies } from './groups.ts';
import { byName, labelOf } from './names.ts';
import { named, type Test, test } from './test.ts';

const [a, b] = plainKeys;

/** Each type stores keys, and reports a missing one, in a way to which the kind of key may matter. */
export const kindsOfKey = (type: DictType): Test[] => [
  ...keyFamilies.map(([name, keys]) => named([name], familyIn(keys, { size: 0 }, type))),
  ...userKeyFamilies.map(([name, keys]) => named([`user-keys-${name}`], familyIn(keys, { size: 1 }, type))),
  ...keyFamilies.map(([name, keys]) =>
    test(['missing-key', name], { about: 'd.pop(k)', type, initial: { size: 1 } }, (w) => {
      for (const key of held(w, keys).filter((_, at, all) => at < 2 || at === all.length - 1))
        w.lines([
          ['d.pop(k)', ['pop', 'd', key]],
          ['del d[k]', ['delitem', 'd', key]],
          ['d.move_to_end(k)', ['move_to_end', 'd', key]],
          ['d[k]', ['getitem', 'd', key]],
        ]);
    }),
  ),
];

const CLOSE_COUNTS: readonly Expr[][] = [
  ...[31n, 32n, 53n, 64n].flatMap((bits) => [2n ** bits, -1n - 2n ** bits].map((low) => [int(low), int(low + 1n)])),
  ...[2 ** 31 - 1, Number.MAX_SAFE_INTEGER].flatMap((edge) => [edge, -edge].map((count) => [count, 2])),
  [9, 10],
  [float(0.25), float(0.5)],
  [false, true],
];

/** Counts that are close, of any size and type. */
function closeCounts([low, high]: readonly Expr[]): Test {
  const other: Expr = ['Counter', ['dict', a, high, b, low]];
  const given = { about: 'c.most_common()', type: 'Counter', literals: [low, high] } as const;
  return test(['counts', `${labelOf(low)}-and-${labelOf(high)}`], given, [
    [STORE, ['setitem', 'd', a, low]],
    [STORE, ['setitem', 'd', b, high]],
    ['c.most_common()', ['most_common', 'd']],
    ['c.most_common(n)', ['most_common', 'd', 1]],
    ['c.total()', ['total', 'd']],
    ['list(c.elements())', ['next', ['elements', 'd'], null]],
    ...(['+', '-', '&', '|'] as const).map((sign): Line => [`a ${sign} b`, contents([sign, 'd', other])]),
    ['a == b', ['==', 'd', other]],
    ['c.subtract(mapping)', ['subtract', 'd', other]],
    ['list(d.items())', contents('d')],
    ...[1, 2].map((): Line => ['d.update(mapping)', ['update', 'd', other]]),
  ]);
}

export const counting = (): Test[] => [
  ...CLOSE_COUNTS.map(closeCounts),
  ...keyFamilies.map(([name, family]) =>
    test([name], { about: 'Counter(keys)', type: 'Counter' }, (w) => {
      const keys = held(w, family);
      w.line('Counter(keys)', ['assign', 'd', ['Counter', list(...keys, ...keys.slice(0, 2))]]);
      w.line('c.most_common()', ['most_common', 'd']);
    }),
  ),
];

/** A defaultdict's factory changes that very dict. */
export const meddlingFactories = (): Test[] =>
  byName<Expr>({
    factoryStoresTheKey: ['setdefault', 'd', str('z'), 1],
    factoryStoresAnother: ['setdefault', 'd', str('y'), 1],
    factoryClears: ['clear', 'd'],
  }).map(([name, change]) =>
    test([name], { about: 'the factory of a copy', type: 'defaultdict' }, [
      [STORE, ['assign', 'd', ['defaultdict', ['lambda', ['tuple'], tuple(change)]]]],
      [STORE, ['setitem', 'd', a, 1]],
      ['d[k]', ['getitem', 'd', str('z')]],
      ['list(d.items())', contents('d')],
    ]),
  );
