import { dictTypes } from '../../program/features.ts';
import { type Expr, isNode } from '../../program/types.ts';
import { equalityClass, list, str } from '../../program/values.ts';
import type { Builder } from '../builder.ts';
import { except, templates } from './template.ts';

const isPatternKey = (key: Expr): boolean =>
  isNode(key) ? key[0] === 'str' || key[0] === 'int' : typeof key !== 'string';

function match(b: Builder, rest: boolean): Expr {
  const keys = b.random.several(rest ? 0 : 1, 2, () => b.key()).filter(isPatternKey);
  return ['match', b.d, rest, ...new Map(keys.map((key) => [equalityClass(key), key])).values()];
}

// Keys of their own, so that these operations find a list or a dict there, and not whatever another operation stored.
const listKey = (b: Builder): Expr => str(b.random.pick(['p', 'q']));
const dictKey = (b: Builder): Expr => str(b.random.pick(['r', 's']));

export const access = [
  ...templates('access', dictTypes, {
    'd.get(k)': (b) => ['get', b.d, b.anyKey()],
    'd.get(k, default)': (b) => ['get', b.d, b.anyKey(), b.value()],
    'd.setdefault(k, default)': (b) => ['setdefault', b.d, b.anyKey(), b.value()],
    'k not in d': (b) => ['not in', b.anyKey(), b.d],
    'bool(d)': (b) => ['bool', b.d],
    'not d': (b) => ['not', b.d],
    'd[k] += 1': (b) => ['item+=', b.d, b.key(), 1],
    'd[k] -= 1': (b) => ['item-=', b.d, b.key(), 1],
    'match d: case {k: v}': (b) => match(b, false),
    'match d: case {k: v, **rest}': (b) => match(b, true),
  }),
  ...templates('access', except('Counter'), {
    'd.setdefault(k)': (b) => ['setdefault', b.d, b.anyKey()],
    'd.setdefault(k, []).append(x)': (b) => ['append', ['setdefault', b.d, listKey(b), list()], b.value()],
    'd.setdefault(k, []).extend(xs)': (b) => ['extend', ['setdefault', b.d, listKey(b), list()], list(b.value())],
    'd.setdefault(k, {})[k2] = v': (b) => ['setitem', ['setdefault', b.d, dictKey(b), ['dict']], b.key(), b.value()],
    'd.get(k, {}).get(k2)': (b) => ['get', ['get', b.d, dictKey(b), ['dict']], b.key()],
    'd[k][k2]': (b) => {
      const key = dictKey(b);
      b.emit(['setitem', b.d, key, b.display()]);
      return ['getitem', ['getitem', b.d, key], b.key()];
    },
    'd[k] is v': (b) => {
      const key = b.key();
      b.emit(['assign', 'xs', list()]);
      b.emit(['setitem', b.d, key, 'xs']);
      return ['is', ['getitem', b.d, key], 'xs'];
    },
  }),
];
