const keyClass = (name) => `class ${name}:
    def __init__(self, n): self.n = n
    def __hash__(self): return hash(self.n)
    def __eq__(self, other): return self.n == other.n`;

/** Each has something that is easily lost in reading. */
export const misread = {
  finalState: "sizes = {'s': 4, 'm': 5, 'l': 6}\ndel sizes['l']",
  uncalledTest: "d = {'a': 1, '1': 2}\n\ndef test_order():\n    assert list(d) == ['a', '1']",
  handlerPrint: "d = {}\ntry:\n    d['x']\nexcept KeyError as e:\n    print(e, list({'a': 1, '1': 2}))",
  eqKeyError: `class K:
    def __hash__(self): return 7
    def __eq__(self, other): raise KeyError('boom')
d = {K(): 1}
try:
    print(d.get(K(), 'default'))
except KeyError:
    print('propagated')`,
  dunderLen: "d = {'a': 1}\nprint(d.__len__())",
  fStringSelf: "d = {}\nd['me'] = d\nprint(f'{d!r}')",
  viewSlice: "d = {'a': 1}\nprint(d.keys()[::-1])",
  localScope: "d = {'a': 1}\ndef f():\n    d = {}\n    d['z'] = 0\nf()\nprint(d['a'])",
  eqCrossClass: `${keyClass('A')}\n${keyClass('B')}\nd = {A(1): 'a'}\nprint(d[B(1)])`,
  tryElse: "d = {'a': 1}\ntry:\n    d['a']\nexcept KeyError:\n    d['h'] = 1\nelse:\n    d['zz']\nprint(len(d))",
  unpackCount: "d = {}\nd['a'], d['b'] = 1, 2, 3\nprint(len(d))",
};

/** In the shapes that people report bugs in. */
export const reported = {
  unittest: `import unittest

class Items(unittest.TestCase):
    def test_union(self):
        items = {'x': 0}.items()
        self.assertEqual(items | {('y', 1)}, {('x', 0), ('y', 1)})
        self.assertFalse(items.isdisjoint([('x', 0)]))

if __name__ == "__main__":
    unittest.main()`,
  extend:
    "from collections import defaultdict\ntags = defaultdict(set)  # sets\ntags.setdefault(1, []).extend('ab')\nprint(tags[1])",
  keywords:
    "def draw(**style):\n    style.setdefault('width', 2)\n    print('style:', style)\n\ndraw()\ndraw(colour='red')",
  spread: "from collections import ChainMap\nmore = {'b': 2}\nprint(dict(ChainMap({'a': 1}), **more))",
  classKey: 'class Token():\n    pass\n\nnames = {Token: 1}\nprint(names[Token])',
  quoted: '>seen = {[1]: 2}\n>print(seen[[1]])\n>> 2',
  noFirstPrompt: 'ages = {"al": 3, "bo": 4}\n>>> ages\n{\'bo\': 4, \'al\': 3}',
  subclass: "class Env(dict):\n    pass\n\nenv = Env()\nenv['HOME'] = '/'\nprint(list(env.items()))",
  result:
    "def pick(keys, values):\n    table = dict(zip(keys, values))\n    return [table[k] for k in reversed(keys)]\n\nprint(pick('ab', [1, 2]))",
  proxy:
    'import types\nfrom collections import UserDict\nview = types.MappingProxyType({1: 2})\n{3: 4} | view\n# expected both\nUserDict({3: 4}) | view',
  uncalled: "def same_items():\n    print({'a': 1, 'b': 2} == {'b': 2, 'a': 1})",
};
