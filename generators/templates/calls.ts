import type { Expr, Node } from '../../program/types.ts';
import { list, str, tuple } from '../../program/values.ts';
import type { Builder } from '../builder.ts';
import { contents, except, type Maker, templates } from './template.ts';

const GATHER: Node = ['function', 'gather', '**given', ['return', 'given']];
const PICK: Node = ['function', 'pick', 'a, b=None, **given', ['return', list('a', 'b', 'given')]];
const ONLY: Node = ['function', 'only', 'a, b=None', ['return', list('a', 'b')]];

// Any str will do after **, whether or not it is an identifier.
const NAMES = ['a', 'b', 'z', '1', '0', 'two words', '', 'self', 'class', '__proto__', 'constructor', '\u00e9'].map(
  str,
);

const spread = (mapping: Expr): Node => ['keyword', '**', mapping];
const gather = (...args: Expr[]): Node => ['call', GATHER, ...args];

const named = (b: Builder, names = NAMES): Node => [
  'dict',
  ...b.random.several(0, 4, () => [b.random.pick(names), b.value()]).flat(),
];
const fewNames = (b: Builder): Node => named(b, NAMES.slice(0, 3));

const invoke = (receiver: Expr, name: string, ...args: Expr[]): Node => ['invoke', receiver, name, ...args];

/** A call that may change the dict, or must not, and then a look at it. */
const thenContents =
  (make: Maker): Maker =>
  (b) => {
    b.emit(make(b));
    return contents(b.d);
  };

const refusing = (make: (b: Builder, name: string) => Expr[], names: string): Maker =>
  thenContents((b) => {
    const name = b.random.pick(names.split(' '));
    return invoke(b.d, name, ...make(b, name));
  });

export const calls = [
  ...templates('calls', ['dict'], {
    'f(**d)': (b) => contents(gather(spread(b.d))),
    'f(a=v)': (b) => contents(gather(...b.keywords())),
    'f(**names)': (b) => contents(gather(spread(named(b)))),
    'f(**a, **b)': (b) => contents(gather(spread(named(b)), spread(named(b)))),
    'f(a=v, **names)': (b) => contents(gather(...b.keywords(), spread(fewNames(b)))),
    'f(**{1: v})': (b) => ['len', gather(spread(['dict', b.random.pick([1, null, tuple()]), b.value()]))],
    'f(**pairs)': (b) => ['len', gather(spread(b.pairList()))],
    'f(**object with keys())': (b) => contents(gather(spread(['Keyed', named(b)]))),
    'f(**names) with named parameters': (b) => [
      'call',
      b.random.pick([PICK, ONLY]),
      ...b.random.several(0, 1, () => b.value()),
      spread(fewNames(b)),
    ],
    'kwargs is a new dict': (b) => {
      b.emit(['assign', 'names', named(b)]);
      b.emit(['assign', 'own', gather(spread('names'))]);
      b.emit(['setitem', b.random.pick(['own', 'names']), b.key(), b.value()]);
      return list('own', 'names');
    },
    'kwargs.setdefault(k, v)': (b) => {
      b.emit(['assign', 'own', gather(...(b.random.chance(0.5) ? b.keywords() : []))]);
      b.emit(['setdefault', 'own', b.key(), b.value()]);
      return list('own', gather());
    },
    'dict(**d)': (b) => contents(['dict()', spread(b.d)]),
    'd.update(**names)': thenContents((b) => ['update', b.d, spread(named(b))]),

    'dict(a, b)': (b) => ['len', ['call', ['type', 'dict'], b.d, b.other()]],
    'd.update(a, b)': refusing((b) => [b.display(), b.display()], 'update'),
    'd.get()': refusing(() => [], 'get pop setdefault fromkeys'),
    'd.get(k, default, extra)': refusing((b) => [b.key(), b.value(), 1], 'get pop setdefault'),
    'd.clear(extra)': refusing((b) => [b.number()], 'clear copy popitem keys values items'),
    'd.get(k, default=v)': refusing((b) => [b.key(), ['keyword', 'default', b.value()]], 'get pop setdefault'),
    'd.get(key=k)': refusing((b) => [['keyword', 'key', b.key()]], 'get pop setdefault'),
    'd.popitem(last=False)': refusing(() => [['keyword', 'last', false]], 'popitem'),

    'dict.get(d, k)': (b) => invoke(['type', 'dict'], 'get', b.random.chance(0.8) ? b.d : list(), b.key()),
    'd.__iter__()': (b) => ['list()', invoke(b.d, '__iter__')],
    'd.__reversed__()': (b) => ['list()', invoke(b.d, '__reversed__')],
    'd.__repr__()': (b) => invoke(b.d, '__repr__'),
    'd.__eq__(other)': (b) => invoke(b.d, b.random.pick(['__eq__', '__ne__']), b.other()),
    'd.__eq__(non-dict)': (b) => ['typename', invoke(b.d, b.random.pick(['__eq__', '__ne__']), list())],
    'd.__or__(other)': (b) => contents(invoke(b.d, '__or__', b.other())),
    'd.__ror__(other)': (b) => contents(invoke(b.d, '__ror__', b.other())),
    'd.__or__(pairs)': (b) => ['typename', invoke(b.d, '__or__', b.pairList())],
    'd.__ior__(pairs)': (b) => ['is', invoke(b.d, '__ior__', b.pairList()), b.d],
    'd.__init__(other)': thenContents((b) => invoke(b.d, '__init__', b.other())),
  }),
  ...templates('calls', ['dict', 'OrderedDict'], {
    'd.__len__()': (b) => invoke(b.d, '__len__'),
    'd.__getitem__(k)': (b) => invoke(b.d, '__getitem__', b.anyKey()),
    'd.__contains__(k)': (b) => invoke(b.d, '__contains__', b.anyKey()),
    'd.__setitem__(k, v)': thenContents((b) => invoke(b.d, '__setitem__', b.anyKey(), b.value())),
    'd.__delitem__(k)': thenContents((b) => invoke(b.d, '__delitem__', b.anyKey())),
  }),
  ...templates('calls', ['OrderedDict'], {
    'd.setdefault(k, default=v)': (b) => {
      b.emit(['assign', 'own', ['OrderedDict', fewNames(b)]]);
      const key = b.random.pick(NAMES.slice(0, 3));
      b.emit(invoke('own', b.random.pick(['setdefault', 'pop']), key, ['keyword', 'default', b.value()]));
      return contents('own');
    },
    'fromkeys(keys, value=v)': (b) =>
      contents(invoke(['type', 'OrderedDict'], 'fromkeys', str('ba'), ['keyword', 'value', b.value()])),
  }),
  ...templates('calls', ['defaultdict'], {
    'd.__missing__(k)': thenContents((b) => invoke(b.d, '__missing__', b.key())),
  }),
  ...templates('calls', except('subclass'), {
    'dict(d, **names)': (b) => contents(['dict()', b.d, spread(named(b))]),
  }),
  ...templates('calls', except('dict', 'subclass'), {
    'f(**mapping)': (b) => contents(gather(spread(b.construct(b.type, named(b))))),
  }),
];
