import { dictTypes } from '../../program/features.ts';
import type { Expr, Node } from '../../program/types.ts';
import { list, str } from '../../program/values.ts';
import type { Builder } from '../builder.ts';
import { dictBased, except, templates } from './template.ts';

/** Two dicts made to be equal or nearly so, which two random ones hardly ever are. */
function nearlyEqual(b: Builder, symbol: '==' | '!='): Expr {
  const pairs = b.random.several(1, 3, () => [b.key(), b.value()]);
  const changed = b.random.chance(0.5) ? pairs.toReversed() : [...pairs];
  const [key, value] = changed[0];
  changed.splice(0, 1, ...b.random.pick([[[key, value]], [[key, value]], [[key, b.value()]], [[b.key(), value]], []]));
  const [left, right] = b.random.chance(0.5) ? [pairs, changed] : [changed, pairs];
  const build = (entries: Expr[][], type = b.type): string =>
    b.bind(b.holding(type, ['dict', ...entries.flat()] as Node), type);
  return [symbol, build(left), build(right, b.random.chance(0.7) ? b.type : 'dict')];
}

export const comparison = [
  ...templates('comparison-and-text', dictTypes, {
    'a == b': (b) => ['==', b.d, b.relative()],
    'a != b': (b) => ['!=', b.d, b.relative()],
    'a == nearly a': (b) => nearlyEqual(b, '=='),
    'a != nearly a': (b) => nearlyEqual(b, '!='),
    'd == d.copy()': (b) => (b.random.chance(0.5) ? ['==', b.d, ['copy', b.d]] : ['==', ['copy', b.d], b.d]),
    'd == non-dict': (b) => ['==', b.d, b.random.pick([list(), null, 0, ['list()', ['items', b.d]]])],
    'hash(d)': (b) => ['hash', b.d],
    'repr(d)': (b) => ['repr', b.d],
    'str(d)': (b) => ['str()', b.d],
  }),
  ...templates('comparison-and-text', dictBased, {
    'a < b': (b) => [b.random.pick(['<', '<=', '>', '>='] as const), b.d, b.other()],
    'repr(view)': (b) => ['repr', b.view()],
  }),
  ...templates('comparison-and-text', except('dict', 'Counter'), {
    // The text may be above the level, but there must be one.
    'type(repr(d)) where d holds itself': (b) => {
      b.emit(['setitem', b.d, b.key(), b.random.chance(0.7) ? b.d : list(b.d)]);
      return ['typename', ['repr', b.d]];
    },
  }),
  ...templates('comparison-and-text', ['OrderedDict'], {
    'type(repr(d))': (b) => ['typename', ['repr', b.d]],
  }),
  ...templates('comparison-and-text', ['dict'], {
    'hash(view)': (b) => ['hash', [b.random.pick(['keys', 'items'] as const), b.d]],
    'repr of a dict that holds itself': (b) => {
      b.emit(['setitem', b.d, b.key(), b.random.chance(0.7) ? b.d : list(b.d)]);
      return ['repr', b.d];
    },
    'repr of a dict that holds another twice': (b) => {
      const inner = b.other();
      return ['repr', ['dict', str('a'), inner, str('b'), inner]];
    },
    'repr of a view in its own dict': (b) => {
      b.emit(['assign', 'own', ['dict']]);
      b.emit(['assign', 'view', [b.viewName(), 'own']]);
      b.emit(['setitem', 'own', str('a'), 'view']);
      return ['repr', b.random.pick(['own', 'view'])];
    },
  }),
];
