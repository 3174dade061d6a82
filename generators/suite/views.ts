/** Set operations on views, where what is hashed and what is kept depends on the operands. */
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { list, str, tuple } from '../../program/values.ts';
import { plainKeys } from '../pools.ts';
import type { Line } from '../writer.ts';
import { product } from './body.ts';
import { STORE } from './core.ts';
import { byName } from './names.ts';
import { type Test, test } from './test.ts';

const [a, b] = plainKeys;

/** Keys against items, where an item cannot be hashed, and where a key looks like an item. */
export function crossedViews(type: DictType): Test[] {
  const entries = byName<Expr[]>({ plain: [a, 1], unhashableValue: [a, list()], pairAsKey: [tuple(a, 1), 1] });
  return product(entries, 2).flatMap(([[ourName, ours], [theirName, theirs]]) =>
    product(['keys', 'items'] as const, 2).map(([left, right]) =>
      test([`${left}-and-${right}`, `${ourName}-and-${theirName}`], {
        about: 'view & view',
        type,
        literals: [ours[0], theirs[0]],
      }, (w) => {
        const sides: Expr[] = [
          [left, 'd'],
          [right, 'd2'],
        ];
        w.lines([
          [STORE, ['setitem', 'd', ...ours]],
          [STORE, ['assign', 'd2', w.holding(type, ['dict', ...theirs])]],
          ...(['&', '-', '^', '==', '<='] as const).map((sign): Line => [`view ${sign} view`, [sign, ...sides]]),
          ['view.isdisjoint(view)', ['isdisjoint', ...sides]],
        ]);
      }),
    ),
  );
}

/** Items that cannot be hashed, against a list or a set on either side. */
export const unhashableItems = (type: DictType): Test[] =>
  (['list', 'set'] as const).flatMap((kind) =>
    byName({ empty: [], onePair: [tuple(a, 1)] }).map(([name, items]) => {
      const [view, other]: Expr[] = [
        ['items', 'd'],
        [kind, ...items],
      ];
      return test(['unhashable-value', name], { about: `view & ${kind}`, type, literals: [list(), other] }, [
        [STORE, ['setitem', 'd', a, list()]],
        ...(['&', '|', '-', '^'] as const).flatMap((sign): Line[] => [
          [`view ${sign} ${kind}`, [sign, view, other]],
          [`${kind} ${sign} view`, [sign, other, view]],
        ]),
      ]);
    }),
  );

/** Which of two equal elements is kept, and which ones are hashed, depends on the sizes and the types of the operands. */
export function unevenOperands(): Test[] {
  const entries = byName<Expr[]>({
    one: [1, 1],
    true: [true, 1],
    trueAndMore: [true, 1, a, 1],
    unhashable: [1, list()],
    unhashableAndMore: [a, list(), 1, 1],
  });
  const lines: Line[] = [
    ...(['keys', 'items'] as const).flatMap((view): Line[] => [
      ['view & view', ['&', [view, 'd'], [view, 'd2']]],
      ['view & set', ['&', [view, 'd'], ['set', true, b]]],
      ['view & set', ['==', [view, 'd'], ['set', true]]],
      ['view & set', ['&', [view, 'd'], ['frozenset', true, b]]],
    ]),
    ['view.isdisjoint(view)', ['isdisjoint', ['keys', 'd'], ['items', 'd2']]],
  ];
  return product(entries, 2).map(([[ourName, ours], [theirName, theirs]]) =>
    test(['uneven', `${ourName}-with-${theirName}`], { about: 'view & view', literals: [['frozenset', true, 2]] }, [
      [STORE, ['assign', 'd', ['dict', ...ours]]],
      [STORE, ['assign', 'd2', ['dict', ...theirs]]],
      ...lines,
    ]),
  );
}

/** An element that is nearly one of the items, on either side of each operator. */
export const nonPairs = (): Test[] =>
  byName<Expr>({ triple: tuple(a, 1, 2), single: tuple(a), list: list(a, 1), text: str('a1'), int: 1 }).flatMap(
    ([name, element]) =>
      (['&', '|', '-', '^'] as const).map((sign) =>
        test(['non-pair', name], { about: `view ${sign} list`, literals: [element], initial: { size: 2 } }, [
          [`view ${sign} list`, [sign, ['items', 'd'], list(element)]],
          [`list ${sign} view`, [sign, list(element), ['items', 'd']]],
          ['view.isdisjoint(list)', ['isdisjoint', ['items', 'd'], list(element)]],
          ['non-pair in d.items()', ['in', element, ['items', 'd']]],
        ]),
      ),
  );
