import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import { checkOf } from '../checks.ts';
import { type Entry, script } from '../entry.ts';
import { shapes } from '../shapes.ts';
import type { Line } from '../writer.ts';

const SIZES = [4, 5, 6, 10, 11, 15, 16, 22];

const name = (index: number): Expr => str(`p${index}`);

const display = (size: number, intAt = -1): Expr => [
  'dict',
  ...Array.from({ length: size }, (_, index): Expr[] => [index === intAt ? index : name(index), 1]).flat(),
];

const times = (count: number, line: (index: number) => Line): Line[] =>
  Array.from({ length: count }, (_, index) => line(index));

const source = (expr: Expr): Line => ['d[k] = v', ['assign', 'd2', expr]];
const fromkeys = (type: DictType, keys: Expr): Line => [
  'fromkeys(d, v)',
  ['assign', 'd', ['fromkeys', ['type', type], keys, 1]],
];

/** Ways to make `d` from `d2`, each of which may size its table differently. */
const MAKERS: readonly Line[] = [
  ['alias = d', ['assign', 'd', 'd2']],
  ['d.copy()', ['assign', 'd', ['copy', 'd2']]],
  fromkeys('dict', 'd2'),
  ['dict(mapping)', ['assign', 'd', ['dict()', 'd2']]],
  ['a | b', ['assign', 'd', ['|', ['dict', str('q'), 1], 'd2']]],
];

/** A subclass misses the shortcuts that CPython has for an exact dict, as the source or as the result. */
const SUBCLASS_MAKERS: readonly Line[] = [fromkeys('dict', ['defaultdict', null, 'd2']), fromkeys('defaultdict', 'd2')];

const withHoles = (size: number, holes: number): Line[] => [
  source(display(size)),
  ...times(holes, (index) => ['del d[k]', ['delitem', 'd2', name(index + 1)]]),
];

const emptied = (size: number): Line[] => [
  source(display(size)),
  ...times(size, () => ['d.popitem()', ['popitem', 'd2']]),
];

/** Inserts and deletes `spare` under one live iterator after another. */
const churn = (spare: Expr): Line => [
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

/**
 * Shows at which insert a table is rebuilt: that closes a hole at the front, and a live iterator then skips an entry.
 * Only level `exact` compares this.
 */
export function rebuilds(): Entry[] {
  const [ints, names] = [shapes.ints, shapes.names].map((shape) => churn(shape('i')));
  const hole: Line = ['del d[k]', ['delitem', 'd', name(0)]];
  const refill = times(3, (index) => ['d[k] = v', ['setitem', 'd', name(index), 1]]);
  const plans = (maker: Line): Line[][] => [
    ...SIZES.flatMap((size) => [
      ...[0, 1, Math.floor(size / 3) + 1, size - 3].map((holes) => [...withHoles(size, holes), maker, hole, names]),
      [source(display(size, size - 1)), maker, hole, names],
      // The first key that is no str rebuilds a table that had only those.
      [source(display(size)), maker, hole, ints],
    ]),
    ...[1, 4].map((size) => [...emptied(size), maker, ...refill, hole, names]),
  ];
  const ofSubclass = { about: '', check: checkOf('defaultdict', 'defaultdict.fromkeys(d, v)') };
  return [
    ...MAKERS.flatMap((maker) => plans(maker).map((lines) => script({ about: 'next(it)' }, lines))),
    ...SUBCLASS_MAKERS.flatMap(plans).map((lines) => script(ofSubclass, lines)),
  ];
}
