import type { Expr } from '../../program/types.ts';
import { list } from '../../program/values.ts';
import { type Builder, FACTORIES } from '../builder.ts';
import { made } from './construction.ts';
import { contents, type Maker, templates } from './template.ts';

const last = (b: Builder): Expr => ['keyword', 'last', b.random.chance(0.6) ? b.random.chance(0.25) : b.number()];

const counterOperators = Object.fromEntries([
  ...(['+', '-', '&'] as const).map((symbol): [string, Maker] => [
    `a ${symbol} b`,
    (b) => made(b, [symbol, b.d, b.other()]),
  ]),
  ...(['+=', '-=', '&='] as const).map((symbol): [string, Maker] => [`a ${symbol} b`, (b) => [symbol, b.d, b.other()]]),
]);

/** What each member of the family adds. The operations that it shares with dict are in the other files. */
export const family = [
  ...templates('defaultdict', ['defaultdict'], {
    'd.default_factory': (b) => ['is', ['default_factory', b.d], null],
    'the factory of a copy': (b) => ['getitem', ['copy', b.d], b.key()],
    'the factory of a union': (b) => ['getitem', ['|', b.d, b.relative()], b.key()],
    'defaultdict(list)[k].append(x)': (b) => {
      const name = b.bind(['defaultdict', ['type', 'list']], 'defaultdict');
      for (let turn = 0; turn < 2; turn++) b.emit(['append', ['getitem', name, b.key()], b.value()]);
      return contents(name);
    },
    'defaultdict(set)[k].add(x)': (b) => {
      b.emit(['assign', 'groups', ['defaultdict', ['type', 'set']]]);
      for (let turn = 0; turn < 2; turn++) b.emit(['add', ['getitem', 'groups', b.key()], b.random.between(1, 3)]);
      return contents('groups');
    },
    'd.default_factory()': (b) => ['call', ['default_factory', b.d]],
    'd.default_factory = f': (b) => {
      b.emit(['default_factory=', b.d, b.random.pick(FACTORIES)]);
      return ['getitem', b.d, b.key()];
    },
    'defaultdict.fromkeys(d, v)': (b) => made(b, ['fromkeys', ['type', 'defaultdict'], b.relative(), b.value()]),
    'defaultdict(non-callable)': () => ['len', ['defaultdict', 5]],
  }),
  ...templates('Counter', ['Counter'], {
    'Counter(keys)': (b) => made(b, ['Counter', b.keyList()]),
    'Counter(string)': (b) => made(b, ['Counter', b.text('abca', 'bbab', '')]),
    'Counter(a=n)': (b) => made(b, ['Counter', ...b.keywords()]),
    'Counter([k])': (b) => ['len', ['Counter', list(b.key(), b.anyKey())]],
    'c.most_common()': (b) => ['most_common', b.d],
    'c.most_common(n)': (b) => ['most_common', b.d, b.number()],
    'list(c.elements())': (b) => ['list()', ['elements', b.d]],
    'c.total()': (b) => ['total', b.d],
    'c.update(keys)': (b) => ['update', b.d, b.keyList()],
    'c.subtract(keys)': (b) => ['subtract', b.d, list(b.key(), b.anyKey())],
    'c.subtract(mapping)': (b) => ['subtract', b.d, b.relative()],
    'c.subtract(a=n)': (b) => ['subtract', b.d, ...b.keywords()],
    ...counterOperators,
    'c + dict': (b) => [b.random.pick(['+', '-', '&'] as const), b.d, b.other('dict')],
    '+c': (b) => ['plus', b.d],
    '-c': (b) => ['negate', b.d],
    'a ^ b': (b) => made(b, ['^', b.d, b.other()]),
    'a ^= b': (b) => ['^=', b.d, b.other()],
  }),
  ...templates('OrderedDict', ['OrderedDict'], {
    'd.move_to_end(k)': (b) => ['move_to_end', b.d, b.anyKey()],
    'd.move_to_end(k, last=False)': (b) => ['move_to_end', b.d, b.key(), last(b)],
    'd.popitem(last=False)': (b) => ['popitem', b.d, last(b)],
    'move_to_end under an iterator': (b) => [
      'for',
      'k',
      b.d,
      ['move_to_end', b.d, b.random.chance(0.5) ? 'k' : b.key()],
    ],
    'move_to_end in a loop': (b) =>
      b.loop(0, b.inputs.scale, (key) => [
        ['setitem', b.d, key, 'i'],
        ['move_to_end', b.d, key, last(b)],
      ]),
  }),
  ...templates('ChainMap', ['ChainMap'], {
    'c.maps': (b) => ['maps', b.d],
    'c.new_child()': (b) => made(b, ['new_child', b.d]),
    'c.new_child(m)': (b) => made(b, ['new_child', b.d, b.other('dict')]),
    'c.parents': (b) => made(b, ['parents', b.d]),
    'ChainMap()': (b) => ['maps', b.bind(['ChainMap'], 'ChainMap')],
    'a change to one of its maps': (b) => {
      const map = b.other('dict');
      const chain = b.bind(['ChainMap', b.display(), map], 'ChainMap');
      b.emit(['setitem', map, b.key(), b.value()]);
      return contents(chain);
    },
    'a write goes to the first map': (b) => {
      b.emit(b.random.chance(0.5) ? ['setitem', b.d, b.key(), b.value()] : ['delitem', b.d, b.key()]);
      return ['maps', b.d];
    },
  }),
  ...templates('UserDict', ['UserDict'], {
    'd.data': (b) => ['data', b.d],
    'd.data[k] = v': (b) => {
      b.emit(['setitem', ['data', b.d], b.key(), b.value()]);
      return contents(b.d);
    },
    'UserDict(m) is independent of m': (b) => {
      const source = b.other('dict');
      const wrapper = b.bind(['UserDict', source], 'UserDict');
      b.emit(['setitem', source, b.key(), b.value()]);
      return contents(wrapper);
    },
    'UserDict.fromkeys(keys, v)': (b) => made(b, ['fromkeys', ['type', 'UserDict'], b.keyList(), b.value()]),
  }),
];
