/** Two large dicts that are alike but for one place, under every operation that takes two. */
import type { Expr } from '../../program/types.ts';
import { type Entry, script } from '../entry.ts';
import type { Shape } from '../shapes.ts';
import { type Line, loopOver } from '../writer.ts';

type Pair = readonly [key: Expr, value: Expr];

const OPERATIONS: readonly Line[] = [
  ['a == b', ['==', 'd', 'd2']],
  ...(['keys', 'items'] as const).flatMap((view): Line[] => [
    ['view == view', ['==', [view, 'd'], [view, 'd2']]],
    ['view - view', ['-', [view, 'd'], [view, 'd2']]],
    ['view ^ view', ['^', [view, 'd'], [view, 'd2']]],
  ]),
  ['a | b', ['len', ['|', 'd', 'd2']]],
  ['d.update(mapping)', ['update', 'd', 'd2']],
];

/** The place is at no end and not in the middle, which a shortcut would sample. */
export function nearPair(shape: Shape, size: number, ours: Pair, theirs: Pair): Entry {
  const at = Math.floor(size / 3);
  const filling = (dict: string, [key, value]: Pair): Line[] => [
    ['fill in a loop', loopOver([at], ['setitem', dict, shape(['+', 'i', 100]), 'i'])],
    ['d[k] = v', ['setitem', dict, key, value]],
    ['fill in a loop', loopOver([at, size], ['setitem', dict, shape(['+', 'i', 100]), 'i'])],
  ];
  return script({ about: 'a == b', literals: [...ours, ...theirs] }, (w) => {
    w.size = size;
    w.lines([['d[k] = v', ['assign', 'd2', ['dict']]], ...filling('d', ours), ...filling('d2', theirs), ...OPERATIONS]);
  });
}
