import { expect, test } from 'vitest';
import { useComparer } from '../support/comparer.ts';

const context = useComparer();
const { trace } = context;
const always = (pattern) => [pattern, pattern, pattern];
const last = async (source, level) => (await trace(source, level)).at(-1);

test.each(['language', 'cpython', 'exact'])('the undefined reverse step is never run at level %s', async (level) => {
  const source =
    'd = dict.fromkeys(range(50))\nfor i in range(49): del d[i]\nit = reversed(d)\nd.clear()\nd[1] = 1\nnext(it)';
  expect(await last(source, level)).toMatch(level === 'language' ? /^#/ : /^#undefined/);
  expect(await last(source.replace('reversed(d)', 'map(str, reversed(d.items()))'), level)).toMatch(/^#/);
});

test.each([
  ['a change of size', "d = {}\nit = iter(d)\nd['a'] = 1\nnext(it)", /^#/, /^!RuntimeError$/, /^!RuntimeError: '/],
  ['a size that came back', "d = {'a': 1}\nit = iter(d)\nd['b'] = 1\ndel d['b']\nnext(it)", /^#/, /^#/, /^'a'$/],
  ['KeyError.args', "{}['a']", /^!KeyError$/, /^!KeyError\('a'\)$/, /^!KeyError\('a'\)$/],
  ["popitem's message", '{}.popitem()', /^!KeyError$/, /^!KeyError$/, /empty/],
  ['an unhashable pop from an empty dict', '{}.pop([], 0)', /^\?/, /^\?/, /^0$/],
  ['what a failed update leaves', 'd = {}\nd.update([(1, 2), 3])\nlist(d)', /^#/, /^\[1\]$/, /^\[1\]$/],
  ['the order of a set', "list({'a', 'b'})", /^#/, /^#/, /^#/],
  ...[
    "frozenset({'a', 'b'}) in v",
    "v.__contains__(frozenset({'a', 'b'}))",
    "v & [frozenset({'a', 'b'})]",
    "v >= {frozenset({'a', 'b'})}",
  ].map((step) => [
    step,
    `from collections import ChainMap\nv = ChainMap({'a': 'b'}).items()\n${step}`,
    ...always(/^#.*a set/),
  ]),
  ['a hash value', "hash('a')", /^\?/, /^\?/, /^\?/],
  ['an iterator that has ended', "d = {}\nit = iter(d)\nlist(it)\nd['a'] = 1\nnext(it)", ...always(/^!StopIteration$/)],
  [
    "a defaultdict's KeyError",
    "from collections import defaultdict\ndefaultdict(None)['a']",
    ...always(/^!KeyError\('a'\)$/),
  ],
  ['a pair of the wrong length', 'dict([(1, 2, 3)])', /^#/, /^!ValueError$/, /^!ValueError: /],
  ['an element that is no pair', 'dict([1])', /^!TypeError$/, /^!TypeError$/, /^!TypeError: /],
  ['a character of Unicode 3.2', "repr({'\\u00e9\\U0001f600': 1})", ...always(/^"\{/)],
  ['a character of Unicode 15', "repr({'\\U0001fae8': 1})", ...always(/^\?/)],
])('%s', async (_, source, ...patterns) => {
  for (const [index, level] of ['language', 'cpython', 'exact'].entries())
    expect(await last(source, level)).toMatch(patterns[index]);
});

const TWO_SPELLINGS = 'd = {1: 1}\nd[True] = True\n';

test.each([
  ['list(d)', '[True]', 'same'],
  ['list(d.items())', '[(True, True)]', 'same'],
  ['repr(d)', "'{True: True}'", 'same'],
  ['list(d)', '[1.0]', 'different'],
  ['d[1]', '1', 'different'],
  ['list(d.values())', '[1]', 'different'],
  ['list(d.items())', '[(1, 1)]', 'different'],
  ['d.popitem()', '(True, 1)', 'different'],
  ['repr(d)', "'{1: 1}'", 'different'],
  ['repr(d)', "'{True:True}'", 'different'],
])('language forgives another equal key and nothing else: %s giving %s is %s', async (step, given, verdict) => {
  const program = await context.read(TWO_SPELLINGS + step);
  for (const level of ['language', 'cpython']) {
    const comparer = context.comparer.with({ level });
    const [expectation] = await comparer.expect([program]);
    const { verdicts } = comparer.compare(expectation, [...expectation.expected.slice(0, -1), given].join('\t'));
    expect(verdicts).toEqual(['same', 'same', level === 'language' ? verdict : 'different']);
  }
});

const stopping = ['object', 'Stops', 'raise', 'identity', ['exception', 'StopIteration']];
const selfHolding = [
  ['assign', 'd', ['OrderedDict']],
  ['setitem', 'd', 1, 'd'],
];
const gets = (base) => [
  'class',
  'Gets',
  ['tuple', ['type', base]],
  ['method', '__getitem__', 'self, key', ['return', 9]],
];

test.each([
  ['one NaN', [['in', ['nan'], ['dict', ['nan'], 1]]], ...always(/^True$/)],
  ["a key's StopIteration", [['in', stopping, ['dict']]], ...always(/^!StopIteration$/)],
  ['the same in a ChainMap', [['get', ['ChainMap'], stopping]], ...always(/^#a StopIteration/)],
  ["an OrderedDict's repr", [...selfHolding, ['repr', 'd']], /^\?/, /^\?/, /^'OrderedDict/],
  ['that an OrderedDict has a repr', [...selfHolding, ['typename', ['repr', 'd']]], ...always(/^'str'$/)],
  ['an override', [['get', ['instance', gets('dict'), ['dict', 1, 2]], 1]], /^#/, /^2$/, /^2$/],
  [
    "an override of OrderedDict's",
    [['pop', ['instance', gets('OrderedDict'), ['dict', 1, 2]], 1]],
    /^#/,
    /^#/,
    /^[29]$/,
  ],
  [
    'a reverse iterator that was made by name',
    [
      ['assign', 'd', ['dict', 1, 1]],
      ['assign', 'it', ['invoke', 'd', '__reversed__']],
      ['invoke', 'd', '__delitem__', 1],
      ['invoke', ['type', 'dict'], '__setitem__', 'd', 2, 2],
      ['next', 'it'],
    ],
    /^#/,
    /^#undefined/,
    /^#undefined/,
  ],
])('%s', async (_, program, ...patterns) => {
  const { oracle, settings } = context.comparer;
  for (const [index, level] of ['language', 'cpython', 'exact'].entries()) {
    const { traces } = await oracle.run({ ...settings, level }, [program]);
    expect(traces[0].split('\t').at(-1)).toMatch(patterns[index]);
  }
});

test('an object with only keys() and [] is read as a mapping, but never iterated over', async () => {
  const programs = ['dict()', 'Counter'].map((name) => [[name, ['Keyed', ['dict', 0, 1]]]]);
  expect(await context.comparer.expect(programs)).toMatchObject([
    { expected: ['{0: 1}'] },
    { ended: expect.stringContaining('iterating') },
  ]);
});
