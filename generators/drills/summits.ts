/** Lean drills for the largest sizes, at which each pass over a dict costs a noticeable part of a run. */
import type { Expr } from '../../program/types.ts';
import { tuple } from '../../program/values.ts';
import { loopOver, type Writer } from '../writer.ts';
import { type Drill, filled, type Keys, LAST, overN, result } from './drill.ts';

/** V8 takes about 125,000 spread arguments. */
const PAST_SPREAD = 130_000;
const PAST_16_BITS = 66_000;

const tail = (made: Expr): Expr => ['slice', made, -2, null];

function storing(w: Writer, { each, first, last, next }: Keys): void {
  filled(w, 'd', each);
  w.lines([
    ['len(d)', ['len', 'd']],
    ['k in d', ['in', next, 'd']],
    ['d[k]', ['listcomp', 'i', ['range', LAST, -1, -17], ['getitem', 'd', each]]],
    ['d[k] = v', ['setitem', 'd', last, null]],
    ['del d[k]', ['delitem', 'd', first]],
    ['list(d)', tail(['list()', 'd'])],
    ['list(d.values())', tail(['list()', ['values', 'd']])],
    ['list(reversed(d))', tail(['list()', ['reversed', 'd']])],
    ['d.popitem()', ['popitem', 'd']],
  ]);
}

function removing(w: Writer, { each, last }: Keys): void {
  // A key of another kind keeps a dict out of any form that it has for ints alone.
  w.line('d[k] = v', ['setitem', 'd', null, 1]);
  filled(w, 'd', each);
  w.lines([
    ['k in d', ['in', last, 'd']],
    ['delete in a loop', loopOver([LAST], ['delitem', 'd', each])],
    ['k in d', ['in', last, 'd']],
  ]);
  w.read('d');
}

function emptying(w: Writer, { each }: Keys): void {
  const fromFront: Expr[] = w.type === 'OrderedDict' ? [['keyword', 'last', false]] : [];
  filled(w, 'd', each);
  w.line(w.type === 'dict' ? 'd.popitem()' : 'd.popitem(last=False)', loopOver([LAST], ['popitem', 'd', ...fromFront]));
  w.read('d');
}

function merging(w: Writer, { each, next }: Keys): void {
  filled(w, 'd', each);
  result(w, 'd.copy()', ['copy', 'd']);
  w.lines([
    ['d[k] = v', ['assign', 'd2', ['dict', next, 1]]],
    ['d.update(mapping)', ['update', 'd2', 'd']],
    ['del d[k]', ['delitem', 'd2', next]],
    ['a == b', ['==', 'd', 'd2']],
  ]);
  result(w, 'a | b', ['|', ['dict'], 'd']);
  w.line('view | view', ['len', ['|', ['keys', 'd'], ['keys', ['dict']]]]);
}

function sourcing(w: Writer, { each }: Keys): void {
  result(w, 'fromkeys(keys, v)', ['fromkeys', ['type', 'dict'], overN(each), 1]);
  result(w, 'dict(pairs)', ['dict()', overN(tuple(each, 1))]);
  w.line('repr(d)', ['len', ['repr', 'd3']]);
}

function counting(w: Writer, { first }: Keys): void {
  w.lines([
    ['d[k] = v', ['setitem', 'd', first, 'n']],
    ['list(c.elements())', ['assign', 'xs', ['list()', ['elements', 'd']]]],
    ['Counter(keys)', ['most_common', ['Counter', 'xs']]],
  ]);
}

function comparingCounts(w: Writer, { each }: Keys): void {
  filled(w, 'd', each, 1);
  w.lines([
    ['a < b', ['<=', ['Counter'], 'd']],
    ['c.most_common(n)', ['most_common', 'd', 1]],
    ['a + b', ['len', ['+', ['Counter'], 'd']]],
  ]);
}

export const summitDrills: readonly Drill[] = [
  { name: 'd[k] = v and reading the contents', about: 'd[k] = v', tops: [200_000, PAST_16_BITS], write: storing },
  { name: 'del d[k]', about: 'del d[k]', tops: [PAST_16_BITS, 0], write: removing },
  { name: 'd.popitem()', about: 'd.popitem()', tops: [PAST_16_BITS, 0], write: emptying },
  {
    name: 'd.popitem(last=False)',
    about: 'd.popitem(last=False)',
    type: 'OrderedDict',
    tops: [33_000, 0],
    write: emptying,
  },
  { name: 'a large Counter', about: 'd[k] = v', type: 'Counter', tops: [PAST_SPREAD, 0], write: comparingCounts },
  { name: 'copying and merging', about: 'd.update(mapping)', tops: [PAST_SPREAD, 0], write: merging },
  { name: 'dict(pairs) and fromkeys', about: 'dict(pairs)', tops: [PAST_SPREAD, 0], write: sourcing },
  {
    name: 'c.elements()',
    about: 'list(c.elements())',
    type: 'Counter',
    tops: [PAST_SPREAD, 0],
    write: counting,
  },
];
