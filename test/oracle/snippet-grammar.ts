/** A grammar of ordinary Python about dicts. `<name>` stands for one of that rule's choices, the simplest first. */
import fc from 'fast-check';

const rules = {
  dict: ['d', 'e', 'd', 'e', '<new>', 'dict(<dict>)', '<dict>.copy()', '(<dict> | <dict>)', 'same(<dict>)'],
  new: [
    '{}',
    '{<key>: <value>, <key>: <value>}',
    '{**<dict>, <key>: <value>}',
    '{<key>: <value>, **<dict>}',
    'dict(a=<value>, b=<value>)',
    'dict(<dict>, **{"z": <value>})',
    'dict(zip(<items>, <items>))',
    'dict.fromkeys(<items>, <value>)',
    '{k: <value> for k in <items>}',
    '{k: n for k, n in <dict>.items() if <test>}',
    '{"k%d" % n: <value> for n in range(2)}',
    'OrderedDict(<dict>)',
    'defaultdict(<factory>, <dict>)',
    'Counter("abca")',
    'ChainMap(<dict>, <dict>)',
    'Missing(<dict>)',
    'Sub(<dict>)',
    'Sub(a=<value>)',
    'Sub.fromkeys(<items>)',
    'UserDict(<dict>)',
    'types.MappingProxyType(<dict>)',
    'options(a=<value>, b=<value>)',
    'options(**<dict>)',
    'spread(<value>, **<dict>)',
    'spread(*<items>, b=<value>)',
  ],
  factory: ['int', 'list', 'tuple', 'dict', 'lambda: <value>', 'zero'],
  key: [
    '"a"',
    '"b"',
    '1',
    'k',
    '"a"',
    '"b"',
    'True',
    '1.0',
    '(1, n)',
    '[]',
    'K(1)',
    'K(2)',
    'L(1)',
    'Marker',
    'zero',
    'range(2)',
    'f"k{n}"',
    '<value>',
  ],
  value: [
    ...['0', 'n', '"v"', 'k', 'xs', '[n]', 'n + 1', 'len(<dict>)', '<dict>[<key>]', '<dict>.get(<key>)'],
    ...['<dict>.pop(<key>)', '<dict>.pop(<key>, <value>)', '<dict>.setdefault(<key>, <value>)', '<dict>.popitem()'],
    ...['next(it)', 'next(it, 0)', '<dict>', 'list(<items>)', '[*<items>]', '[<value> for k in <items>]', '<test>'],
    ...['(<value> if <test> else <value>)', '(<value> or <value>)', '(<value>, <value>)', 'f"{<name>!r} {<name>}"'],
    ...['f(<value>)', 'f(<value>, n=<value>)', 'g()', 'same(<value>)', 'list(<dict>)[::-1]', 'list(<dict>)[1:]'],
    ...[
      '<dict>.__len__()',
      '<dict>.__getitem__(<key>)',
      'dict.get(<dict>, <key>)',
      '<dict>.get(<key>, default=1)',
      'find(<dict>)',
      '"%s %r" % (<name>, <value>)',
      '"{} {!r}".format(<name>, <value>)',
    ],
    ...['{k for k in <items>}', 'sorted(<dict>, key=repr)', '[x + y for x in "ab" for y in "c"]', 'str(<name>)'],
  ],
  name: ['n', 'k', 'd', 'xs'],
  items: [
    '<dict>',
    '"ab"',
    '<dict>.keys()',
    '<dict>.values()',
    'range(2)',
    '[<key>, <key>]',
    '(<value> for k in <items>)',
    'it',
  ],
  test: [
    '<key> in <dict>',
    'n',
    '<dict> == <dict>',
    'not <dict>',
    '0 <= len(<dict>) < <value>',
    '<value> is None',
    'type(<dict>) is dict',
    'isinstance(<dict>, Sub)',
    '(<test> and <test>)',
  ],
  target: ['n', 'k', 'd[<key>]', 'e[<key>]', '<dict>[<key>]'],
  simple: [
    ...[
      'print(<value>)',
      '<target> = <value>',
      'print(<value>, <value>)',
      'print("label", <dict>, <value>)',
      '<value>',
    ],
    ...['d = <dict>', 'e = <new>', '<target> = <target> = <value>', '<target>, <target> = <value>, <value>'],
    ...['<target>, <target> = <items>', 'del <dict>[<key>]', 'del d[<key>], e[<key>]', '<dict>.update(<dict>)'],
    ...['<dict>[<key>] += <value>', 'n += <value>', 'd |= <dict>', 'xs.append(<value>)', 'it = iter(<items>)'],
    ...[
      'assert <test>',
      'assert <test>, <value>',
      'assert <test>, "%5s" % n',
      'raise KeyError(<key>)',
      'len = <value>',
      'e: dict = <dict>',
      'g()',
    ],
  ],
  statement: [
    ...[
      '<simple>',
      '<simple>',
      '<simple>',
      '<simple>',
      '<simple>; <simple>',
      'if <test>:<body>',
      'if <test>:<body>\nelse:<body>',
    ],
    ...['for k in <items>:<body>', 'for k, n in <dict>.items():<body>', 'for n in (1, 2):<body>\n  d[K(n)] = n'],
    ...['for k in <items>:<body>\n  if <test>: break', 'for cls in (dict, OrderedDict):\n  e = cls(<dict>)<body>'],
    ...['try:<body>\nexcept <error>:<body>', 'try:<body>\nexcept <error> as error:<body>\nelse:<body>'],
    ...['try:<body>\nexcept <error>:\n  pass', 'try:<body>\nexcept <error>:<body>\nfinally:\n  print(n)\n  k = "b"'],
  ],
  error: ['KeyError', 'Exception', '(TypeError, ValueError)', 'LookupError', 'StopIteration'],
  returning: [
    '',
    '\n  return <value>',
    '\n  if <test>: return <value><body>',
    '\n  try: return <value>\n  except <error>: return 0',
  ],
  opening: ['', '', '\n  global d', '\n  global n, e', '\n  d = <new>', '\n  k = "b"'],
  hash: ['return 1', 'return hash(self.n)', 'return self.n % 2', 'raise <raised>("no")'],
  eq: [
    'return isinstance(other, type(self)) and self.n == other.n',
    'return self.n == other.n',
    'return self.n == other',
    'return self is other',
    'return True',
    'raise <raised>("no")',
  ],
  raised: ['ValueError', 'KeyError'],
  keyClass: ['\n  def __init__(self, n): self.n = n\n  def __hash__(self): <hash>\n  def __eq__(self, other): <eq>'],
  base: ['dict', 'OrderedDict', 'UserDict', 'Marker, dict'],
  override: [
    'pass',
    'def __setitem__(me, e, v): super().__setitem__(e, [v])',
    'def __getitem__(self, key): return (key, super(Sub, self).__getitem__(key))',
    'def keys(self): self["seen"] = len(self); return list(super().keys())',
    'def __init__(self, *args, **given):\n    super().__init__(*args, **given)\n    self["n"] = same(len(given))',
  ],
  hook: ['return key', 'self[key] = [key]; return self[key]', 'raise KeyError(len(self))', 'return n'],
};

const SNIPPET = `from collections import OrderedDict, defaultdict, Counter, ChainMap, UserDict
import types
d = {"a": 1, "b": 2}
e = {1: [], "a": 5}
n = 1
k = "a"
xs = []
it = iter("abc")
class K:<keyClass>
class L:<keyClass>
class Missing(dict):
  def __missing__(self, key): <hook>
def same(d): return d
class Marker: pass
class Sub(<base>):
  <override>
def find(d):
  for k in d:
    if k: return k
def spread(a, b=None, *rest, **given):
  print(a, b, rest)
  return given
def zero(): return 0
def options(**given): return given
def g():<opening><body><returning>
def f(k, n=2):<body><returning>
<statement>
<statement>
<statement>`;

const DEEPEST = 5;

function expand(text, random, depth) {
  return text.replace(/<(\w+)>/g, (_, name) => {
    if (name === 'body') {
      const count = 1 + random(2);
      const lines = Array.from({ length: count }, () =>
        expand(depth < 2 ? '<statement>' : '<simple>', random, depth + 1),
      );
      return `\n${lines.join('\n')}`.replaceAll('\n', '\n  ');
    }
    const choices = rules[name];
    const isSimple = depth >= DEEPEST || (depth > 1 && name !== 'simple' && random(2) === 0);
    return expand(choices[random(isSimple ? Math.min(2, choices.length) : choices.length)], random, depth + 1);
  });
}

/** Without the functions that nothing calls, which the reader would run or refuse. */
function withoutUnused(source) {
  const parts = source.split(/\n(?=def |class |[^\s])(?!else|except|finally)/);
  const isUnused = (part) => {
    const name = /^(?:def|class) (\w+)/.exec(part)?.[1];
    return name && !parts.some((other) => other !== part && new RegExp(`\\b${name}\\b(?!")`).test(other));
  };
  return parts.some(isUnused) ? withoutUnused(parts.filter((part) => !isUnused(part)).join('\n')) : source;
}

export const snippets = () =>
  fc
    .infiniteStream(fc.noBias(fc.nat()))
    .map((numbers) => withoutUnused(expand(SNIPPET, (count) => numbers.next().value % count, 0)));
