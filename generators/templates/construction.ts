import type { Expr, Node } from '../../program/types.ts';
import { concatenated, list, str, tuple } from '../../program/values.ts';
import type { Builder } from '../builder.ts';
import { except, templates } from './template.ts';

const MALFORMED: readonly Expr[] = [tuple(1), tuple(1, 2, 3), 5, str('abc'), list(), tuple(list(), 1), str('a')];

/** Good pairs with a bad one among them. */
export const malformedPairs = (b: Builder): Expr =>
  concatenated(
    b.collection('list', 0, 2, () => b.pair()),
    list(b.random.pick(MALFORMED), ...b.random.several(0, 1, () => b.pair())),
  );

export const stringPairs = (b: Builder): Node =>
  list(...b.random.several(1, 3, () => str(b.random.pick(['ab', 'ba', 'ac']))));

export const listPairs = (b: Builder): Expr => b.collection('list', 1, 3, () => list(b.key(), b.value()));

const valueList = (b: Builder): Expr => b.collection('list', 0, 4, () => b.value());
const pairTarget: Expr = ['tuple', 'k', 'x'];

/** Keeps the new dict for later operations, and reads it. */
export function made(b: Builder, expr: Expr, type = b.type): Expr {
  return ['list()', ['items', b.bind(expr, type)]];
}

/** An expression that gives the next number each time, and so shows the order of evaluation. */
function counting(b: Builder): Expr {
  b.emit(['assign', 'numbers', ['iter', list(1, 2, 3, 4)]]);
  return ['next', 'numbers'];
}

const from = (b: Builder, ...args: Expr[]): Expr => made(b, b.construct(b.type, ...args));
const fromkeys = (b: Builder, ...args: Expr[]): Expr => made(b, ['fromkeys', ['type', b.type], ...args]);

export const construction = [
  ...templates('construction', ['dict'], {
    '{k: v, ...}': (b) => made(b, b.display(0, b.random.chance(0.2) ? 20 : 6)),
    '{unhashable: v}': (b) => ['len', ['dict', b.key(), b.value(), b.anyKey(), b.value()]],
    '{**d}': (b) => made(b, ['unpack', b.d]),
    '{**a, **b}': (b) => made(b, ['unpack', b.d, b.other(), ...b.random.several(0, 1, () => b.display(1, 2))]),
    '{**pairs}': (b) => ['len', ['unpack', b.d, b.pairList()]],
    '{k: v for ... if ...}': (b) =>
      made(b, ['dictcomp', pairTarget, ['items', b.d], 'k', 'x', b.random.chance(0.5) ? 'x' : ['in', 'k', b.other()]]),
    '{v: k for ...}': (b) => ['list()', ['items', ['dictcomp', pairTarget, ['items', b.d], 'x', 'k']]],
    '{k: v for k in keys}': (b) => made(b, ['dictcomp', 'k', b.keyList(), 'k', b.value()]),
    'a comprehension keeps its variable to itself': (b) => {
      b.emit(['assign', 'outer', str('kept')]);
      return tuple(['dictcomp', 'outer', b.d, 'outer', 1], 'outer');
    },
    'a comprehension evaluates the key first': (b) => {
      const next = counting(b);
      return made(b, ['dictcomp', 'i', ['range', 2], next, next]);
    },
    'a display evaluates from left to right': (b) => {
      const next = counting(b);
      return made(b, ['dict', next, next, next, next]);
    },
  }),
  ...templates('construction', except('ChainMap', 'Counter'), {
    'dict(mapping)': (b) => from(b, b.relative()),
    'dict(pairs)': (b) => from(b, b.pairList()),
    'dict(lists as pairs)': (b) => from(b, listPairs(b)),
    'dict(strings as pairs)': (b) => from(b, stringPairs(b)),
    'dict(iterator)': (b) => from(b, ['iter', b.pairList()]),
    'dict(d.items())': (b) => from(b, ['items', b.d]),
    'dict(malformed)': (b) => ['len', b.construct(b.type, b.random.chance(0.15) ? 5 : malformedPairs(b))],
    'dict(a=v)': (b) => from(b, ...b.keywords()),
    'dict(source, a=v)': (b) => from(b, b.random.chance(0.5) ? b.relative() : b.pairList(), ...b.keywords()),
    'dict(zip(keys, values))': (b) => from(b, ['zip', b.keyList(), valueList(b)]),
    'dict(zip(keys, values, strict=True))': (b) => [
      'len',
      b.construct(b.type, ['zip', b.keyList(), valueList(b), ['keyword', 'strict', true]]),
    ],
    'dict(enumerate(values, start=n))': (b) => from(b, ['enumerate', valueList(b), ['keyword', 'start', b.number()]]),
  }),
  ...templates('construction', ['dict', 'OrderedDict'], {
    'fromkeys(keys)': (b) => fromkeys(b, b.keyList()),
    'fromkeys(keys, v)': (b) => fromkeys(b, b.keyList(), b.value()),
    'fromkeys(d, v)': (b) => fromkeys(b, b.relative(), b.value()),
    'fromkeys(string)': (b) => fromkeys(b, b.text('abca', '', 'b')),
    'fromkeys(iterator)': (b) =>
      fromkeys(b, b.random.chance(0.5) ? ['range', b.random.below(b.inputs.scale)] : ['iter', b.keyList()]),
    'fromkeys(bad keys)': (b) => ['len', ['fromkeys', ['type', b.type], b.random.chance(0.3) ? 5 : list(b.anyKey())]],
    'fromkeys(keys, [])': (b) => {
      const key = b.key();
      const name = b.bind(['fromkeys', ['type', b.type], list(key, b.key()), list()], b.type);
      b.emit(['append', ['getitem', name, key], 1]);
      return ['list()', ['items', name]];
    },
    'type(fromkeys(keys))': (b) => ['typename', ['fromkeys', ['type', b.type], b.keyList()]],
  }),
];
