import { dictTypes } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { list, tuple } from '../../program/values.ts';
import type { Builder } from '../builder.ts';
import { made } from './construction.ts';
import { dictBased, type Maker, templates } from './template.ts';

const predicate = (b: Builder): Expr => (b.random.chance(0.5) ? null : ['lambda', tuple('k'), ['in', 'k', b.other()]]);

/** Makes a lazy iterator, perhaps lets the dict change under it, and takes a step with it. */
const lazy =
  (make: Maker): Maker =>
  (b) => {
    const kept = b.keep(make(b));
    b.emit(kept);
    if (b.random.chance(0.3)) b.emit(['setitem', b.d, b.key(), b.value()]);
    return [b.random.chance(0.3) ? 'list()' : 'next', kept[1]];
  };

const reverse = (b: Builder): Expr[] => (b.random.chance(0.3) ? [['keyword', 'reverse', true]] : []);

export const iteration = [
  ...templates('iteration', dictTypes, {
    'it = iter(d)': (b) => b.keep(['iter', b.iterable()]),
    'next(it)': (b) => ['next', b.iterator()],
    'next(it, default)': (b) => ['next', b.iterator(), null],
    'list(it)': (b) => ['list()', b.iterator()],
    'a loop that overwrites': (b) => ['for', 'k', b.d, ['setitem', b.d, 'k', b.value()]],
    'a loop that inserts': (b) => ['for', 'k', b.iterable(), ['setitem', b.d, b.key(), b.value()]],
    'a loop that deletes': (b) => ['for', 'k', b.d, ['delitem', b.d, b.random.chance(0.6) ? 'k' : b.key()]],
    'a loop that deletes and breaks': (b) => ['for', 'k', b.d, ['delitem', b.d, 'k'], ['break']],
    'a loop over a snapshot': (b) => ['for', 'k', ['list()', b.d], ['delitem', b.d, 'k']],
    'a loop that sees later overwrites': (b) => [
      'for',
      tuple('k', 'x'),
      ['items', b.d],
      ['setitem', b.d, b.key(), b.value()],
      ['print', 'x'],
    ],
    'nested iteration': (b) => ['listcomp', 'k', ['islice', b.d, 3], ['list()', b.d]],
    'filter over a live dict': lazy((b) => ['filter', predicate(b), b.d]),
    'filterfalse over a live dict': lazy((b) => ['filterfalse', predicate(b), b.d]),
    'map over a live dict': lazy((b) => ['map', ['lambda', tuple('k'), list('k')], b.iterable()]),
    'zip over live dicts': lazy((b) => ['zip', b.iterable(), b.other()]),
    'enumerate over a live dict': lazy((b) => ['enumerate', b.iterable()]),
    'a generator over a live dict': lazy((b) => ['generator', 'k', b.iterable(), 'k']),
    'sorted(d)': (b) => ['sorted', b.d, ...reverse(b)],
    'sorted(d, key=d.get)': (b) => ['sorted', b.d, ['keyword', 'key', ['bound', b.d, 'get']], ...reverse(b)],
    'sorted(d.items(), key=by value)': (b) => [
      'sorted',
      ['items', b.d],
      ['keyword', 'key', ['lambda', tuple('p'), ['getitem', 'p', 1]]],
      ...reverse(b),
    ],
  }),
  ...templates('iteration', dictBased, {
    'list(reversed(d))': (b) => ['list()', ['reversed', b.d]],
    'it = reversed(d)': lazy((b) => ['reversed', b.d]),
    'it = reversed(view)': lazy((b) => ['reversed', b.view()]),
    'dict(reversed(d.items()))': (b) => made(b, ['dict()', ['reversed', ['items', b.d]]], 'dict'),
  }),
];
