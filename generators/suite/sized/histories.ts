/** Sized programs on long histories, and on many relatives of one dict. */
import type { Expr } from '../../../program/types.ts';
import { float, list, str, tuple } from '../../../program/values.ts';
import { type Line, loopOver, type Writer } from '../../writer.ts';
import { filled, type Keys, LAST, overN, result, type SizedProgram } from './program.ts';

const scattered = (step: number): Expr => ['%', ['*', 'i', step], 'n'];

/** Stores, removes and looks up keys in an order that is as good as random. */
function churning(w: Writer, { each }: Keys): void {
  const [stored, removed, asked] = [7, 11, 13].map((step) => w.inputs.keyAt(scattered(step)));
  filled(w, 'd', each);
  const turn = tuple(['pop', 'd', removed, null], ['setdefault', 'd', stored, 'i'], ['get', 'd', asked]);
  if (w.offers('d.pop(k, default)') && w.offers('d.get(k)'))
    w.line('d.setdefault(k, default)', ['listcomp', 'i', ['range', ['+', 'n', 'n']], turn]);
  w.line('k in d', overN(['in', each, 'd']));
  w.read('d');
}

/** The same key is read before and after each change, one of which will move it. */
function watching(w: Writer, { each, last }: Keys): void {
  const { keyAt } = w.inputs;
  const read = (key: Expr): Expr => ['print', ['getitem', 'd', key]];
  const [oldest, newest] = [0, LAST].map((ahead) => keyAt(['%', ['+', 'i', ahead], 'n']));
  const renew = [['delitem', 'd', oldest], read(newest), ['setitem', 'd', oldest, 'i'], read(newest)] as const;
  filled(w, 'd', each);
  w.lines([
    ['del d[k]', loopOver([['*', 'n', 3]], ...renew)],
    ['del d[k]', loopOver([LAST], ['delitem', 'd', each], read(last))],
    ['d[k]', loopOver([LAST], ['setitem', 'd', each, 0], read(last))],
  ]);
}

/** One key is read around each removal while holes pile up before it, until one of them has the dict compacted. */
function thinning(w: Writer, { each, next }: Keys): void {
  const { keyAt } = w.inputs;
  const read: Expr = ['print', ['getitem', 'd', next]];
  const removals: Line[] = [
    ['d.popitem()', ['popitem', 'd']],
    ['d.pop(k)', ['pop', 'd', keyAt(['+', ['+', 'n', 1], 'i'])]],
  ];
  for (const [name, removal] of removals) {
    w.line('d[k] = v', ['assign', 'd', ['dict']]);
    filled(w, 'd', each, 'i', [['+', ['*', 'n', 2], 1]]);
    w.line('delete in a loop', loopOver([1, 'n'], ['delitem', 'd', each]));
    w.line(name, loopOver(['n'], read, removal, read));
  }
}

/** Holes at the end, made from the front, and then what has to get past them. */
function trimming(w: Writer, { each, next }: Keys): void {
  filled(w, 'd', each);
  w.lines([
    ['delete in a loop', loopOver([3, 'n'], ['delitem', 'd', each])],
    ['list(reversed(d))', ['list()', ['reversed', 'd']]],
    ['d.popitem()', ['popitem', 'd']],
    ['d[k] = v', ['setitem', 'd', next, 1]],
  ]);
  w.read('d');
}

/** Each dict is a changed copy of the one before, and all of them are kept. */
function inheriting(w: Writer, { each, first }: Keys): void {
  const { keyAt } = w.inputs;
  const changes: Expr[] = [
    ['setitem', 'd', each, 'i'],
    ['pop', 'd', keyAt(['-', 'i', 12]), null],
  ];
  w.line('d[k] = v', ['assign', 'xs', list()]);
  if (w.offers('d.pop(k, default)'))
    w.line('d.copy()', loopOver(['n'], ['append', 'xs', 'd'], ['assign', 'd', ['copy', 'd']], ...changes));
  w.line('d.get(k)', ['listcomp', 'x', 'xs', tuple(['len', 'x'], ['get', 'x', first])]);
  w.read('d');
}

/** Many copies of one dict, each changed in its own way. */
function branching(w: Writer, { each, first }: Keys): void {
  filled(w, 'd', w.inputs.keyAt(['+', 'i', 'n']), 'i', [20]);
  w.lines([
    ['d.copy()', ['assign', 'xs', overN(['copy', 'd'])]],
    ['d[k] = v', loopOver(['n'], ['setitem', ['getitem', 'xs', 'i'], each, 'i'])],
    ['d.get(k)', overN(tuple(['len', ['getitem', 'xs', 'i']], ['get', ['getitem', 'xs', 'i'], first]))],
  ]);
  w.read('d');
}

function sharingIterators(w: Writer, { each, next }: Keys): void {
  const advanceAll: Expr = ['listcomp', 'x', 'xs', ['next', 'x']];
  filled(w, 'd', each, 'i', [3]);
  w.lines([
    ['it = iter(d)', ['assign', 'xs', overN(['iter', 'd'])]],
    ['next(it)', advanceAll],
    ['next(it)', advanceAll],
    ['d[k] = v', ['setitem', 'd', next, 1]],
    ['next(it)', ['next', ['getitem', 'xs', 0]]],
    ['next(it)', ['next', ['getitem', 'xs', -1]]],
  ]);
}

/** Other dicts go through many keys, which may push out of some shared table what this one relies on. */
function crowding(w: Writer, { each }: Keys): void {
  const [id, name] = [str('a'), str('b')];
  w.lines([
    ['d[k] = v', ['assign', 'd', ['dict', id, 1, name, 2]]],
    [
      'd[k] = v',
      loopOver(
        ['n'],
        ['assign', 'd2', ['dict', id, 1]],
        ['setitem', 'd2', each, 1],
        ['assign', 'd3', ['dict', each, 1]],
      ),
    ],
    ['a == b', ['==', 'd', ['dict', id, 1, name, 2]]],
    ['del d[k]', ['delitem', 'd', name]],
    ['d[k]', ['getitem', 'd', id]],
    ['d[k] = v', ['setitem', 'd', name, 3]],
  ]);
  w.read('d');
}

/** Emptied and filled again by as many writes, with nothing read between. */
function refilling(w: Writer, { each, last }: Keys): void {
  const read = (): void => {
    w.lines([
      ['repr(d)', ['repr', 'd']],
      ['list(d.values())', ['list()', ['values', 'd']]],
      ['d[k]', ['getitem', 'd', last]],
    ]);
    w.read('d');
  };
  filled(w, 'd', each);
  read();
  w.line('d.clear()', ['clear', 'd']);
  filled(w, 'd', each, 0, [LAST, -1, -1]);
  read();
}

function nesting(w: Writer, { first }: Keys): void {
  const wrapped = (dict: string): Expr => loopOver(['n'], ['assign', dict, ['dict', first, dict]]);
  w.lines([
    ['d[k] = v', ['assign', 'd2', ['dict', first, 1]]],
    ['d[k] = v', wrapped('d')],
    ['d[k] = v', wrapped('d2')],
    ['repr(d)', ['repr', 'd']],
    ['a == b', ['==', 'd', 'd2']],
    ['copy.deepcopy(d)', ['repr', ['copy.deepcopy', 'd2']]],
  ]);
}

/** Values, and keys, that are equal and of another type. */
function respelling(w: Writer, { each, second, last }: Keys): void {
  const two = w.profile.hasLiteral(float(2)) ? float(2) : 2;
  filled(w, 'd', each, null);
  w.lines([
    ['d[k] = v', ['setitem', 'd', second, 1]],
    ['d[k] = v', ['setitem', 'd', last, two]],
    ...[true, 2, str('2')].map((value): [string, Expr] => ['v in d.values()', ['in', value, ['values', 'd']]]),
    ['(k, v) in d.items()', ['in', tuple(last, 2), ['items', 'd']]],
    ['d.copy()', ['assign', 'd2', ['copy', 'd']]],
    ['d[k] = v', ['setitem', 'd2', second, true]],
    ['d[k]', ['getitem', 'd2', second]],
    ['a == b', ['==', 'd', 'd2']],
    ['d.update(mapping)', ['update', 'd', 'd2']],
    ['d[k]', ['getitem', 'd', second]],
  ]);
  const isInt = typeof second === 'number' && w.profile.hasLiteral(float(0));
  if (isInt) w.line('k in d', overN(['in', ['+', each, float(0)], 'd']));
  result(w, 'fromkeys(d, v)', ['fromkeys', ['type', 'dict'], 'd', 1]);
}

export const historyPrograms: readonly SizedProgram[] = [
  { name: 'storing and removing by turns', about: 'd[k] = v', write: churning },
  { name: 'reading between changes', about: 'd[k]', write: watching },
  { name: 'reading between removals', about: 'd[k]', write: thinning },
  { name: 'd.popitem() after del d[k]', about: 'del d[k]', write: trimming },
  { name: 'copying a copy', about: 'd.copy()', write: inheriting },
  { name: 'many copies of one dict', about: 'd.copy()', write: branching },
  { name: 'many live iterators', about: 'next(it)', write: sharingIterators },
  { name: 'many other dicts', about: 'd[k] = v', write: crowding },
  { name: 'filling again after d.clear()', about: 'd.clear()', write: refilling },
  { name: 'dicts in dicts', about: 'd[k] = v', write: nesting },
  { name: 'equal values of other types', about: 'd[k] = v', write: respelling },
];
