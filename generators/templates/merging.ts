import { dictTypes } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { tuple } from '../../program/values.ts';
import type { Builder } from '../builder.ts';
import { listPairs, made, malformedPairs, stringPairs } from './construction.ts';
import { except, templates } from './template.ts';

const lazily = (b: Builder, value: Expr): Expr => ['update', b.d, ['generator', 'k', b.keyList(), tuple('k', value)]];

export const merging = [
  ...templates('merging', dictTypes, {
    'd.update(mapping)': (b) => ['update', b.d, b.source()],
    'd.update(pairs)': (b) => ['update', b.d, b.pairList()],
    'd.update(d)': (b) => ['update', b.d, b.d],
    'd.update()': (b) => ['update', b.d],
    'd.update(a=v)': (b) => ['update', b.d, ...b.keywords()],
    'd.update(source, a=v)': (b) => ['update', b.d, b.display(), ...b.keywords()],
    'd.update(iterator)': (b) => ['update', b.d, ['iter', b.pairList()]],
    'a | b': (b) => made(b, ['|', b.d, b.other()]),
    'a |= b': (b) => ['|=', b.d, b.other()],
    'a |= b, with an alias': (b) => {
      const alias = b.bind(b.d, b.type);
      b.emit(['|=', b.d, b.other()]);
      return ['list()', ['items', alias]];
    },
    'd | pairs': (b) => ['|', b.d, b.random.chance(0.5) ? b.pairList() : b.random.pick([5, null])],
  }),
  ...templates('merging', except('Counter'), {
    'd.update(lists as pairs)': (b) => ['update', b.d, listPairs(b)],
    'd.update(strings as pairs)': (b) => ['update', b.d, stringPairs(b)],
    'd.update(other.items())': (b) => ['update', b.d, ['items', b.relative()]],
    'd.update(malformed)': (b) => ['update', b.d, b.random.chance(0.1) ? 5 : malformedPairs(b)],
    'd.update(object with keys())': (b) => ['update', b.d, ['Keyed', b.relative()]],
    'd.update(source that reads d)': (b) => lazily(b, ['len', b.d]),
    'd.update(source that changes d)': (b) => lazily(b, ['pop', b.d, b.key(), 0]),
    'd.update(source that fails midway)': (b) => lazily(b, ['getitem', b.other('dict'), 'k']),
    'd |= pairs': (b) => ['|=', b.d, b.pairList()],
    'd |= malformed': (b) => ['|=', b.d, b.random.chance(0.3) ? 5 : malformedPairs(b)],
  }),
  ...templates('merging', ['dict'], {
    'pairs | d': (b) => ['|', b.pairList(), b.d],
    'dict(object with keys())': (b) => made(b, ['dict()', ['Keyed', b.d]]),
  }),
  ...templates('merging', except('dict'), {
    'd | dict': (b) => ['|', b.d, b.other('dict')],
    'dict | d': (b) => ['|', b.other('dict'), b.d],
    'dict.update(d)': (b) => ['update', b.other('dict'), b.d],
  }),
];
