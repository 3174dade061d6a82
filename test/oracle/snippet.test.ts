import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../program/errors.ts';
import { useComparer } from '../support/comparer.ts';

const context = useComparer();
const shown = async (source) => (await context.trace(source)).flatMap((seen) => seen.split('\n')).filter(Boolean);

test.each([
  ["größe = {'a': 1}\nlist = 3\nprint(len(größe), list)", ['1', '3']],
  [
    '>>> e = {1: 2}\n>>> for k, v in e.items():\n...     print(k, v)\n...\n1 2\n>>> e[3]\nTraceback (most recent call last):\nKeyError: 3',
    ['1', '2', '!KeyError(3)'],
  ],
  ['Some words.\n```python\n\tm = {2 ** 64: -1}\n\tassert m[1 << 64] == 1\n```', ['!AssertionError']],
  [
    "d = {}\ntry:\n  d['x'] += 1\nexcept KeyError as err:\n  print(err)\n  d['x'] = 0\nprint(d)",
    ["!KeyError('x')", "{'x': 0}"],
  ],
  [
    "import collections as c\nfor cls in (dict, c.OrderedDict):\n  print(cls.fromkeys('a'))",
    ["{'a': None}", "OrderedDict({'a': None})"],
  ],
  ["print({'%d' % i: i * i for i in range(3)})", ["{'0': 0, '1': 1, '2': 4}"]],
  [
    "d = {'a': 2, 'b': 1}\nprint(sorted(d.items(), key=lambda kv: kv[1]), max(d, key=d.get), {v: k for k, v in d.items() if v > 1})",
    ["[('b', 1), ('a', 2)]", "'a'", "{2: 'a'}"],
  ],
  [
    'class K:\n  def __init__(self, n): self.n = n\n  def __hash__(self): return 1\n  def __eq__(self, o): return self.n == o.n\nprint(len({K(1): 0, K(2): 0, K(1): 0}))',
    ['2'],
  ],
  [
    "class D(dict):\n  def __missing__(me, k): return k + '!'\ndef main():\n  print(D()['a'])\nif __name__ == '__main__':\n  main()",
    ["'a!'"],
  ],
  ["d = {'a': 1}\nprint(d, d.pop('a'))", ['{}', '1']],
  ["d = {'a': 1}\nprint({**d, 'b': d.pop('a')})", ["{'a': 1, 'b': 1}"]],
  ["d = {'a': 1}\nd['a'] += d.pop('a')\nprint(d)", ["{'a': 2}"]],
  ["d = {'b': 1}\ndel d['a'], d['b']\nprint(len(d))", ["!KeyError('a')", '1']],
  ["from collections import defaultdict\nprint(defaultdict(tuple)['a'])", ['()']],
  ["import math\nnan = float('nan')\nprint(nan in {math.nan: 1})", ['False']],
  ["def str(x): return 'own'\nprint({str(1): 0})", ["{'own': 0}"]],
  ["d = {'''a\n# b\n>>> c''': 1}\nprint(list(d))", ["['a\\n# b\\n>>> c']"]],
  ['import pytest\nd = {1: 2}\nwith pytest.raises(KeyError):\n  d[1]', ['!AssertionError']],
  [
    "def f(d, key='a', *more):\n  if key in d: return d[key]\n  return more\nprint(f({'a': 1}), f({}, 2, 3))",
    ['1', '(3,)'],
  ],
  [
    'from unittest import TestCase, main\nclass T(TestCase):\n  def setUp(self): self.d = {1: 2}\n  def test_b(self): self.assertNotIn(1, self.d)\n  def test_a(self):\n    del self.d[1]\n    self.assertRaises(KeyError, self.d.pop, 1)\n    self.assertDictEqual(self.d, {})\nmain()',
    ['!KeyError(1)', '!AssertionError'],
  ],
  ['Python 3.9.1 (default)\nType "help" for more.\n>>>> d = {1:\n.... 2}\n>>>> d\n{1: 2}', ['{1: 2}']],
  ['In [1]: d = {1: 2}\n\nIn [2]: for k in d:\n   ...:     d[k]\n   ...:\nOut[2]: 7', ['2']],
  ['>>> d = {1: 2}\n>>> for k in d:\n\tprint(k)\n\n1\n>>> len(d)', ['1', '1']],
  [
    'd = {}\nd[1]\nTraceback (most recent call last):\n  File "a.py", line 2, in <module>\n    d[1]\nKeyError: 1',
    ['!KeyError(1)'],
  ],
  ['>>> \npaste mode; Ctrl-C to cancel\n=== d = {1: 2}\n=== print(d)\n{1: 2}\n>>> exit()', ['{1: 2}']],
  ['key = object()\nprint(key in {key: 1}, object() in {key: 1})', ['True', 'False']],
])('reads %j', async (source, expected) => {
  const results = await shown(source);
  expect(results).toEqual(expected);
  expect(
    (await context.comparer.run([await context.read(source)]))[0].verdicts.filter((verdict) => verdict !== 'same'),
  ).toEqual([]);
});

test.each([
  ['d = {}\nwhile d: pass', 'line 2: a program cannot express the statement `while d:`'],
  ["import os\nos.system('true')", 'line 1: a program cannot express importing os'],
  ["d = {}\nd[open('x')] = 1", "line 2: a program cannot express the call `open('x')`"],
  ['d = {\n1: }', 'line 2: this is not valid Python'],
  ['dict.fromkeys(range(10**10))', 'line 1: more than 300000 items is past the limit'],
  ['x = 9**9**9', 'digits is past the limit'],
  ["x = 'a' * 10**10", 'items is past the limit'],
  ['d = {}\nfor a in range(9999):\n  for b in range(9999): d[a << b] = 1', 'past the limit'],
  [`x = ${'['.repeat(100)}${']'.repeat(100)}`, 'nested'],
  ["d = {}\nprint(f'{len(d):>5}')", 'line 2: a program cannot express the format'],
  ['import sys\nprint({}, file=sys.stderr)', 'line 2: a program cannot express the argument'],
  ['d = {}\nfor k in d:\n  list(d)\n  list = 1', 'line 4: a program cannot express a new meaning for `list`'],
  ['d = {}\nif d:\n  def f(): pass\nf()', 'line 4: a program cannot express `f`, whose meaning here depends'],
  ['def test_it(d):\n  assert d', 'line 1: a program cannot express the function test_it'],
  ['>>> d = {}\nd[1] = 2\n>>> d', 'line 2: this line has no prompt'],
  ['d = {}\nwhile d: pass', '`replay --as-is`'],
  ['def f():\n  try: {}[1]\n  finally: print(1)\nf()', 'line 3: a program cannot express a `finally`'],
  ["d = {}\nassert d, '%5s' % d", 'line 2: a program cannot express the format'],
])('refuses %j', async (source, message) => {
  await expect(context.read(source)).rejects.toThrow(message);
});

test('any text is read, or refused with a line', async () => {
  const words = [
    'd',
    'x',
    ' = ',
    '{',
    '}',
    '[',
    ']',
    '(',
    ')',
    ':',
    ',',
    '\n',
    '\n  ',
    '1',
    "'a'",
    '.',
    'get',
    'pop',
    'for x in ',
    'if ',
    'del ',
    'print',
    'dict',
    'try',
    'except',
    'lambda',
    '*',
    '-',
    'class K',
    'range',
    '\0',
    '>>> ',
    "f''",
    'frozenset',
    'type',
  ];
  const soup = fc.array(fc.constantFrom(...words), { maxLength: 7 }).map((parts) => `d = {}\nx = 1\n${parts.join('')}`);
  const isHandled = async (source) => {
    const outcome = await context.trace(source).catch((error) => error);
    return Array.isArray(outcome) || (outcome instanceof InputError && /line \d+|no statement/.test(outcome.message));
  };
  await fc.assert(
    fc.asyncProperty(
      fc.oneof({ weight: 9, arbitrary: soup }, { weight: 1, arbitrary: fc.string({ unit: 'binary' }) }),
      isHandled,
    ),
    { seed: 1, numRuns: 4000 },
  );
});
