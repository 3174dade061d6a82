/** Sized programs on a plain dict of `n` entries. */
import type { Expr } from '../../../program/types.ts';
import { float, list, tuple } from '../../../program/values.ts';
import { type Line, loopOver, type Writer } from '../../writer.ts';
import { filled, type Keys, LAST, overN, result, type SizedProgram } from './program.ts';

const TWICE: Expr = ['+', 'n', 'n'];

const asks = (dict: string, ...keys: Expr[]): Line[] => keys.map((key) => ['k in d', ['in', key, dict]]);

function storing(w: Writer, { each, first, second, last, next }: Keys): void {
  // A second store makes a second entry if the first cannot be found, even if a later rebuild would mend that.
  w.line('fill in a loop', loopOver(['n'], ['setitem', 'd', each, 0], ['setitem', 'd', each, 'i']));
  w.lines([
    ['len(d)', ['len', 'd']],
    ...asks('d', first, last, next, true, -1),
    ['d[k]', overN(['getitem', 'd', each])],
    ['list(d)', ['list()', 'd']],
    ['list(reversed(d))', ['list()', ['reversed', 'd']]],
    ['repr(d)', ['repr', 'd']],
    ['v in d.values()', ['in', LAST, ['values', 'd']]],
    ['(k, v) in d.items()', ['in', tuple(last, LAST), ['items', 'd']]],
    ['d.setdefault(k, default)', ['setdefault', 'd', last, 0]],
    ['d[k] = v', ['setitem', 'd', second, null]],
    ['d.get(k, default)', ['get', 'd', second, 0]],
    ['d[k] = v', ['setitem', 'd', null, 1]],
    ...asks('d', first, last, null),
  ]);
  w.read('d');
}

function removing(w: Writer, { each, first, second, last, next }: Keys): void {
  filled(w, 'd', each);
  w.lines([
    ['delete in a loop', loopOver([0, 'n', 2], ['delitem', 'd', each])],
    ['len(d)', ['len', 'd']],
    ...asks('d', first, second, last),
    ['list(reversed(d))', ['list()', ['reversed', 'd']]],
    ['d[k] = v', ['setitem', 'd', first, 1]],
  ]);
  w.line('k in d', overN(['in', each, 'd']));
  result(w, 'd.copy()', ['copy', 'd']);
  result(w, 'fromkeys(d, v)', ['fromkeys', ['type', 'dict'], 'd', null]);
  w.lines([
    ['delete in a loop', loopOver([3, 'n', 2], ['delitem', 'd', each])],
    ['d[k] = v', ['setitem', 'd', next, 1]],
    ...asks('d', first, second, last),
  ]);
  w.read('d');
  w.line('d.popitem()', ['popitem', 'd']);
}

function emptying(w: Writer, { each, first, last }: Keys): void {
  filled(w, 'd', each);
  w.lines([
    ['popitem in a loop', ['listcomp', 'i', ['range', 2, 'n'], ['getitem', ['popitem', 'd'], 1]]],
    ...asks('d', first, last),
  ]);
  filled(w, 'd', each, 1);
  w.lines([['len(d)', ['len', 'd']], ['d.clear()', ['clear', 'd']], ...asks('d', first, last)]);
  w.line('d[k] = v', ['setitem', 'd', last, 1]);
  w.read('d');
}

function copying(w: Writer, { each, first, second, last, next }: Keys): void {
  filled(w, 'd', each);
  const copiers: Line[] = [
    ['d.copy()', ['copy', 'd']],
    ['dict(d)', ['dict()', 'd']],
    ['{**d}', ['unpack', 'd']],
    ['a | b', ['|', ['dict'], 'd']],
    ['dict(d.items())', ['dict()', ['items', 'd']]],
    ['fromkeys(d, v)', ['fromkeys', ['type', 'dict'], 'd', 1]],
    ['copy.deepcopy(d)', ['copy.deepcopy', 'd']],
  ];
  for (const [name, copy] of copiers) {
    result(w, name, copy);
    w.lines([
      ['d[k] = v', ['setitem', 'd3', second, null]],
      ['d[k] = v', ['setitem', 'd3', next, 1]],
      ['del d[k]', ['delitem', 'd3', first]],
      ...asks('d', first, last, next),
    ]);
  }
  w.read('d');
}

function comparing(w: Writer, { each, first, last, next }: Keys): void {
  const compare = (): void =>
    w.lines([
      ['a == b', ['==', 'd', 'd2']],
      ['a != b', ['!=', 'd2', 'd']],
      ...(['keys', 'items'] as const).flatMap((view): Line[] => [
        ['view == view', ['==', [view, 'd'], [view, 'd2']]],
        ['view <= view', ['<=', [view, 'd2'], [view, 'd']]],
      ]),
    ]);
  const changes: Expr[][] = [
    [],
    [['setitem', 'd2', last, null]],
    [
      ['setitem', 'd2', last, LAST],
      ['setitem', 'd2', first, false],
    ],
    [
      ['setitem', 'd', first, null],
      ['delitem', 'd2', first],
      ['setitem', 'd2', next, null],
    ],
    [['delitem', 'd2', next]],
  ];
  filled(w, 'd', each);
  for (const bounds of [[LAST, -1, -1], ['n']]) {
    w.line('d[k] = v', ['setitem', 'd', first, 0]);
    filled(w, 'd2', each, 'i', bounds);
    for (const steps of changes) {
      for (const step of steps) w.line('del d[k]', step);
      compare();
    }
  }
}

function merging(w: Writer, { each, second, last, next }: Keys): void {
  const few: Expr = ['dict', next, null, last, null, second, null];
  filled(w, 'd', each);
  filled(w, 'd2', each, 1, [TWICE, 0, -2]);
  result(w, 'a | b', ['|', 'd', 'd2']);
  result(w, 'a | b', ['|', few, 'd']);
  w.lines([
    ['d[k] = v', ['assign', 'd3', few]],
    ['d.update(mapping)', ['update', 'd3', 'd']],
    ['d.update(mapping)', ['update', 'd', few]],
    ['a |= b', ['|=', 'd2', 'd']],
    ['d.update(d)', ['update', 'd', 'd']],
  ]);
  for (const dict of ['d', 'd2', 'd3']) w.read(dict);
}

function sourcing(w: Writer, { each, first, second }: Keys): void {
  // Some keys come twice, and 1 comes in three spellings.
  const again = [second, first, true, ...(w.profile.hasLiteral(float(1)) ? [float(1)] : [])];
  w.lines([
    ['d[k] = v', ['assign', 'xs', ['+', overN(each), list(...again)]]],
    ['d[k] = v', ['assign', 'ps', ['+', overN(tuple(each, 'i')), list(...again.map((key) => tuple(key, null)))]]],
  ]);
  result(w, 'fromkeys(keys, v)', ['fromkeys', ['type', 'dict'], 'xs', 1]);
  if (w.offers('sorted(d)'))
    result(w, 'fromkeys(keys, v)', ['fromkeys', ['type', 'dict'], ['sorted', ['+', overN(each), list(second)]], 1]);
  result(w, 'dict(pairs)', ['dict()', 'ps']);
  result(w, 'dict(iterator)', ['dict()', ['iter', 'ps']]);
  w.lines([
    ['d[k] = v', ['setitem', 'd', second, 1]],
    ['d.update(pairs)', ['update', 'd', 'ps']],
  ]);
  w.read('d');
  w.line('d[k] = v', ['assign', 'd2', ['dict']]);
  w.line('d.update(malformed)', ['update', 'd2', ['+', 'ps', list(tuple(1))]]);
  w.line('len(d)', ['len', 'd2']);
}

function viewing(w: Writer, { each, first, last, next }: Keys): void {
  filled(w, 'd', each);
  filled(w, 'd2', each, ['%', 'i', 4], [0, TWICE, 2]);
  // The operands may share their storage with these.
  w.line('d.copy()', ['assign', 'xs', list(['copy', 'd'], ['copy', 'd2'])]);
  for (const view of ['keys', 'items'] as const) {
    const [own, other]: Expr[] = [
      [view, 'd'],
      [view, 'd2'],
    ];
    const few =
      view === 'keys' ? list(next, last, last, first) : list(tuple(next, 0), tuple(last, LAST), tuple(first, 1));
    for (const symbol of ['&', '|', '-', '^'] as const) {
      w.line(`view ${symbol} view`, [symbol, own, other]);
      w.line(`view ${symbol} list`, [symbol, own, few]);
      w.line(`list ${symbol} view`, [symbol, few, own]);
    }
    const strangers = overN(view === 'keys' ? next : tuple(next, list()));
    w.lines([
      ['view & list', ['&', own, strangers]],
      ['view.isdisjoint(view)', ['isdisjoint', own, other]],
      ['view.isdisjoint(list)', ['isdisjoint', own, list(view === 'keys' ? last : tuple(last, LAST))]],
      ['view.isdisjoint(list)', ['isdisjoint', own, strangers]],
      ['view >= view', ['>=', own, other]],
    ]);
  }
  for (const dict of ['d', 'd2']) w.read(dict);
}

function iterating(w: Writer, { each, first, last, next }: Keys): void {
  const advance: Line = ['next(it)', ['next', 'it']];
  filled(w, 'd', each);
  w.lines([
    ['it = iter(d)', ['assign', 'it', ['iter', ['items', 'd']]]],
    ['next(it)', loopOver([LAST], advance[1])],
    ['d[k] = v', ['setitem', 'd', last, null]],
    advance,
    advance,
    ['it = reversed(d)', ['assign', 'it', ['reversed', 'd']]],
    advance,
    ['d[k] = v', ['setitem', 'd', next, 1]],
    advance,
    ['it = iter(d)', ['assign', 'it', ['iter', 'd']]],
    advance,
    ['del d[k]', ['delitem', 'd', first]],
    advance,
    ['a loop that overwrites', ['for', 'k', 'd', ['setitem', 'd', 'k', 1]]],
  ]);
  w.read('d');
}

export const sizePrograms: readonly SizedProgram[] = [
  { name: 'd[k] = v, lookups and reading the contents', about: 'd[k] = v', write: storing },
  { name: 'del d[k]', about: 'del d[k]', write: removing },
  { name: 'd.popitem() and d.clear()', about: 'd.popitem()', write: emptying },
  { name: 'd.copy() and dict(d)', about: 'd.copy()', write: copying },
  { name: 'a == b', about: 'a == b', write: comparing },
  { name: 'd.update(mapping) and a | b', about: 'd.update(mapping)', write: merging },
  {
    name: 'dict(pairs), fromkeys and d.update(pairs)',
    about: 'd.update(pairs)',
    write: sourcing,
  },
  { name: 'set operations on views', about: 'view & view', write: viewing },
  { name: 'next(it)', about: 'next(it)', write: iterating },
];
