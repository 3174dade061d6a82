/** Two small dicts side by side, and dicts that hold themselves. */
import { contents } from '../../program/contents.ts';
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { list, str, tuple } from '../../program/values.ts';
import type { Line } from '../writer.ts';
import { product } from './body.ts';
import { STORE } from './core.ts';
import { byName, labelOf } from './names.ts';
import { perFeature, type Test, test } from './test.ts';

/** Every two dicts of up to two entries, under each operation that takes two. */
export function pairsOfDicts(): Test[] {
  const displays = ['', 'a', 'b', 'ab', 'ba'].flatMap((keys) =>
    product<Expr>([1, null], keys.length).map((values) => ({
      name: values.map((value, at) => keys[at] + labelOf(value)).join('-') || 'empty',
      display: ['dict', ...values.flatMap((value, at) => [str(keys[at]), value])] as Expr,
    })),
  );
  const [keys, items] = (['keys', 'items'] as const).map((view): Expr[] => [
    [view, 'd'],
    [view, 'd2'],
  ]);
  const uses: Line[] = [
    ['a == b', ['==', 'd', 'd2']],
    ['a != b', ['!=', 'd', 'd2']],
    ...(['==', '<=', '&', '-', '^'] as const).map((sign): Line => [`view ${sign} view`, [sign, ...items]]),
    ...(['==', '<', '>=', '|'] as const).map((sign): Line => [`view ${sign} view`, [sign, ...keys]]),
    ['view.isdisjoint(view)', ['isdisjoint', ...items]],
    ['a | b', contents(['|', 'd', 'd2'])],
    ['d.update(mapping)', ['update', 'd', 'd2']],
  ];
  return product(displays, 2).flatMap(([left, right]) => {
    const setup: Line[] = [
      [STORE, ['assign', 'd', left.display]],
      [STORE, ['assign', 'd2', right.display]],
    ];
    return perFeature(['pair', `${left.name}-with-${right.name}`], {}, setup, uses);
  });
}

const KEY = str('z');

export const WRAPPERS = byName<(inner: Expr) => Expr>({
  directly: (inner) => inner,
  inTuple: (inner) => tuple(1, inner),
  inNestedTuple: (inner) => tuple(tuple(inner)),
  inList: (inner) => list(inner),
  inDict: (inner) => ['dict', KEY, inner],
});

/** What ends a cycle is that a value is equal to itself, and that a dict which is being printed is not entered again. */
export const selfHolders = (type: DictType): Test[] =>
  WRAPPERS.map(([name, wrap]) =>
    test(['holds-itself', name], { about: 'a == b', type, literals: [wrap(1)] }, [
      [STORE, ['setitem', 'd', KEY, wrap('d')]],
      ['a == b', ['==', 'd', 'd']],
      ['d == d.copy()', ['==', 'd', ['copy', 'd']]],
      ['repr(d)', ['repr', 'd']],
    ]),
  );
