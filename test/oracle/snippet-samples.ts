const keyClass = (name) => `class ${name}:
    def __init__(self, code): self.code = code
    def __hash__(self): return hash(self.code)
    def __eq__(self, other): return self.code == other.code`;

/** Each has something that is easily lost in reading. */
export const misread = {
  finalState: "stock = {'tea': 2, 'jam': 0}\ndel stock['jam']",
  uncalledTest: "ranks = {'top': 0, '7': 1}\n\ndef test_ranks():\n    assert list(ranks) == ['top', '7']",
  handlerPrint: "cache = {}\ntry:\n    cache[0]\nexcept KeyError as error:\n    print(error, list({'top': 0, '7': 1}))",
  eqKeyError: `class Touchy:
    def __hash__(self): return 3
    def __eq__(self, other): raise KeyError('inner')
seen = {Touchy(): 0}
try:
    print(seen.get(Touchy(), 'swallowed'))
except KeyError:
    print('came through')`,
  dunderLen: 'pairs = {0: 1, 2: 3}\nprint(pairs.__len__())',
  fStringSelf: "loop = {}\nloop[0] = loop\nprint(f'{loop!r}')",
  viewSlice: 'pairs = {0: 1}\nprint(pairs.values()[::-1])',
  localScope:
    "table = {'kept': 5}\ndef shadow():\n    table = {}\n    table['lost'] = 6\nshadow()\nprint(table['kept'])",
  eqCrossClass: `${keyClass('Left')}\n${keyClass('Right')}\nfound = {Left(4): 'yes'}\nprint(found[Right(4)])`,
  tryElse:
    "opts = {'on': 1}\ntry:\n    opts['on']\nexcept KeyError:\n    opts['handled'] = 1\nelse:\n    opts['off']\nprint(len(opts))",
  unpackCount: 'slots = {}\nslots[0], slots[1] = 7, 8, 9\nprint(len(slots))',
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
