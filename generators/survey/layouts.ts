import type { Expr } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import { keyShapes } from '../pools.ts';
import type { Profile } from '../profile.ts';
import { available, type Entry, type Line, script } from './script.ts';

const SIZES = [4, 5, 6, 10, 11, 15, 16, 22];

const display = (size: number, intAt: number): Expr => [
  'dict',
  ...Array.from({ length: size }, (_, index): Expr[] => [index === intAt ? index : str(`p${index}`), 1]).flat(),
];

/** Ways to make `d` from `d2`, each of which may size its table differently. */
const MAKERS: readonly Line[] = [
  ['alias = d', ['assign', 'd', 'd2']],
  ['d.copy()', ['assign', 'd', ['copy', 'd2']]],
  ['fromkeys(d, v)', ['assign', 'd', ['fromkeys', ['type', 'dict'], 'd2', 1]]],
  ['dict(mapping)', ['assign', 'd', ['dict()', 'd2']]],
  ['a | b', ['assign', 'd', ['|', ['dict', str('q'), 1], 'd2']]],
];

/**
 * Shows at which insert a table is rebuilt: that closes a hole at the front, and a live iterator then skips an entry.
 * Only level `exact` compares this.
 */
export function rebuilds(profile: Profile): Entry[] {
  const spare = keyShapes[1]('i');
  const churn: Line = [
    'next(it)',
    [
      'for',
      'i',
      ['range', 48],
      ['assign', 'it', ['iter', 'd']],
      ['next', 'it'],
      ['setitem', 'd', spare, 1],
      ['delitem', 'd', spare],
      ['print', ['next', 'it', null]],
    ],
  ];
  if (available(profile, [churn, ['del d[k]', null]]).length < 2) return [];
  const sources = SIZES.flatMap((size) => [
    { size, intAt: -1, holes: 0 },
    { size, intAt: size - 1, holes: 0 },
    ...[1, Math.floor(size / 3) + 1, size - 3].map((holes) => ({ size, intAt: -1, holes })),
  ]);
  return available(profile, MAKERS).flatMap((maker) =>
    sources.map(({ size, intAt, holes }) =>
      script(profile, { size: 0 }, [
        ['d[k] = v', ['assign', 'd2', display(size, intAt)]],
        ...Array.from({ length: holes }, (_, index): Line => ['del d[k]', ['delitem', 'd2', str(`p${index + 1}`)]]),
        maker,
        ['del d[k]', ['delitem', 'd', str('p0')]],
        churn,
      ]),
    ),
  );
}
