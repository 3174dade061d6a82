/** Sized programs on the other mapping types. */
import { list } from '../../../program/values.ts';
import { loopOver, type Writer } from '../../writer.ts';
import { filled, type Keys, LAST, overN, result, type SizedProgram } from './program.ts';

function counting(w: Writer, { each, first, last }: Keys): void {
  // Counts tie, and some are zero or less.
  filled(w, 'd', each, ['-', ['%', 'i', 5], 1]);
  w.lines([
    ['d[k] = v', ['setitem', 'd', last, 9]],
    ['c.most_common(n)', ['most_common', 'd', 3]],
    ['c.most_common()', ['most_common', 'd']],
    ['c.total()', ['total', 'd']],
    ['list(c.elements())', ['len', ['list()', ['elements', 'd']]]],
    ['Counter(keys)', ['assign', 'd2', ['Counter', ['+', overN(each), list(last, first, true)]]]],
  ]);
  w.read('d2');
  result(w, 'a + b', ['+', 'd', 'd2']);
  w.line('c.most_common(n)', ['most_common', 'd', LAST]);
  for (const symbol of ['-', '&', '|'] as const) result(w, `a ${symbol} b`, [symbol, 'd', 'd2']);
  w.line('c.subtract(mapping)', ['subtract', 'd', 'd2']);
  w.line('d.update(mapping)', ['update', 'd2', 'd']);
  w.line('a += b', ['+=', 'd', 'd2']);
  for (const dict of ['d', 'd2']) w.read(dict);
  // Nearly every count is spent, and what is left is not in the order of its counts.
  filled(w, 'd', each, 0);
  w.line('a += b', ['+=', 'd', ['Counter', ['dict', first, 1, last, 2]]]);
  w.read('d');
}

function reordering(w: Writer, { each, first, last }: Keys): void {
  const fromFront = ['keyword', 'last', false] as const;
  filled(w, 'd', each);
  w.lines([
    ['d.copy()', ['assign', 'd2', ['copy', 'd']]],
    ['d.move_to_end(k)', ['move_to_end', 'd', last]],
    ['a == b', ['==', 'd', 'd2']],
    ['d.move_to_end(k)', loopOver([0, 'n', 2], ['move_to_end', 'd', each])],
    ['a == b', ['==', 'd', 'd2']],
    ['d.move_to_end(k, last=False)', loopOver([0, 'n', 3], ['move_to_end', 'd', each, fromFront])],
    ['k in d', ['in', first, 'd']],
  ]);
  w.read('d');
  if (w.offers('fromkeys(d, v)', 'dict'))
    w.line('list(d.values())', ['list()', ['values', ['fromkeys', ['type', 'dict'], 'd', null]]]);
  result(w, 'd.copy()', ['copy', 'd']);
  w.line('d.popitem(last=False)', loopOver([3, 'n'], ['popitem', 'd', fromFront]));
  w.read('d');
}

/** Two neighbours in the middle change places, and all else is alike. */
function swapping(w: Writer, { each }: Keys): void {
  const [left, right] = [0, 1].map((ahead) => w.inputs.keyAt(['+', 'n', ahead]));
  const rest = loopOver(
    [
      ['+', 'n', 2],
      ['*', 'n', 2],
    ],
    ['setitem', 'd', each, 1],
    ['setitem', 'd2', each, 1],
  );
  filled(w, 'd', each);
  filled(w, 'd2', each);
  for (const [dict, key] of [
    ['d', left],
    ['d', right],
    ['d2', right],
    ['d2', left],
  ])
    w.line('d[k] = v', ['setitem', dict, key, 1]);
  w.lines([
    ['fill in a loop', rest],
    ['a == b', ['==', 'd', 'd2']],
  ]);
}

function defaulting(w: Writer, { each, last, next }: Keys): void {
  w.lines([
    ['defaultdict(list)[k].append(x)', ['assign', 'd', ['defaultdict', ['type', 'list']]]],
    ['defaultdict(list)[k].append(x)', loopOver(['n'], ['append', ['getitem', 'd', each], 'i'])],
    ['d[k]', ['getitem', 'd', last]],
    ['d.get(k)', ['get', 'd', next]],
    ['the factory of a copy', ['getitem', ['copy', 'd'], next]],
    ['len(d)', ['len', 'd']],
  ]);
}

function chaining(w: Writer, { each, first, last, next }: Keys): void {
  w.lines([
    ['d[k] = v', ['assign', 'd2', ['dictcomp', 'i', ['range', 0, ['+', 'n', 'n'], 2], each, 1]]],
    ['d[k] = v', ['assign', 'd', ['ChainMap', ['dict'], 'd2']]],
  ]);
  filled(w, 'd', each);
  w.lines([
    ['del d[k]', ['delitem', 'd', first]],
    ['d[k]', list(['getitem', 'd', first], ['getitem', 'd', last])],
    ['k in d', ['in', next, 'd']],
    ['len(d)', ['len', 'd']],
  ]);
  w.read('d');
}

export const familyPrograms: readonly SizedProgram[] = [
  { name: "a Counter's operations", about: 'd[k] = v', type: 'Counter', write: counting },
  { name: 'd.move_to_end(k)', about: 'd[k] = v', type: 'OrderedDict', write: reordering },
  { name: 'comparing OrderedDicts', about: 'a == b', type: 'OrderedDict', write: swapping },
  { name: "a defaultdict's factory", about: 'd[k]', type: 'defaultdict', write: defaulting },
  { name: 'a ChainMap', about: 'd[k] = v', type: 'ChainMap', write: chaining },
];
