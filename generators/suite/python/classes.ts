/** Other classes that meet a dict: those of collections.abc, the user's own, and frozendict. */
import { dicts, otherMappings, ownMapping } from './mappings.ts';
import { classOf, crossed, each, ofCPython, type PythonTest, testsOf } from './test.ts';

const PLAIN = "e = {'c': 3}";
const withMapping = (...lines: string[]): string[] => [...ownMapping, ...lines];
const isAmong = (value: string, classes: string): string[] => [
  `from collections.abc import ${classes}`,
  `print([isinstance(${value}, kind) for kind in (${classes})])`,
];

const abstractClasses = [
  testsOf(
    {
      path: 'subclassing/isinstance-abc',
      name: 'isinstance(d, Mapping)',
      about: 'dict and its family are registered with the classes of collections.abc.',
      probe: ['from collections.abc import Mapping'],
    },
    each({ ...dicts, ...otherMappings }, (making) => [
      ...making,
      ...isAmong('d', 'Mapping, MutableMapping, Sequence, Sized'),
    ]),
  ),
  testsOf(
    {
      path: 'views/isinstance-abc',
      name: 'isinstance(view, KeysView)',
      about: 'The views are registered with the classes of collections.abc.',
      probe: ['from collections.abc import KeysView'],
    },
    crossed(
      { dict: dicts.dict, OrderedDict: dicts.OrderedDict },
      { keys: 'd.keys()', values: 'd.values()', items: 'd.items()', iterator: 'iter(d)' },
      (making, view) => [...making, ...isAmong(view, 'KeysView, ValuesView, ItemsView, Set, Iterator')],
    ),
  ),
  testsOf(
    {
      path: 'construction/from-abc-mapping',
      name: 'dict(Mapping)',
      about: 'Any object with keys() and __getitem__ is a source of entries, and the result is a dict.',
      probe: ownMapping,
    },
    {
      dict: withMapping('print(dict(d))'),
      unpack: { lines: withMapping('print({**d})'), needs: '{**{}}' },
      'unpack-among-others': { lines: withMapping("print({'a': 0, **d, 'c': 3})"), needs: '{**{}}' },
      fromkeys: withMapping('print(dict.fromkeys(d))'),
      items: withMapping('print(dict(d.items()))'),
    },
  ),
  testsOf(
    {
      path: 'merging/from-abc-mapping',
      name: 'd.update(Mapping)',
      about: 'update and |= take any mapping, and | takes only a dict.',
      probe: ownMapping,
    },
    {
      update: withMapping(PLAIN, 'e.update(d)', 'print(e)'),
      ior: withMapping(PLAIN, 'e |= d', 'print(e)'),
      or: withMapping(PLAIN, 'print(e | d)'),
    },
  ),
  testsOf(
    {
      path: 'comparison-and-text/eq-abc-mapping',
      name: 'd == Mapping',
      about: 'dict leaves the comparison to the Mapping, which compares the items.',
      probe: ownMapping,
    },
    {
      equal: withMapping("print({'a': 2, 'b': 1} == d)"),
      'equal-on-the-left': withMapping("print(d == {'a': 2, 'b': 1})"),
      'not-equal': withMapping("print({'a': 2, 'b': 1} != d, {'a': 2} != d)"),
    },
  ),
  testsOf(
    {
      path: 'views/with-abc-view',
      name: 'view & KeysView',
      about: 'A view of a dict works with a view of any Mapping, as with a set.',
      probe: ownMapping,
    },
    {
      and: withMapping("print({'a': 0, 'c': 0}.keys() & d.keys())"),
      eq: withMapping("print({'a': 0, 'b': 0}.keys() == d.keys())"),
      le: withMapping("print({'a': 2}.items() <= d.items())"),
    },
  ),
  testsOf(
    {
      path: 'calls/unpack-abc-mapping',
      name: 'f(**Mapping)',
      about: '** takes any mapping, and the function gets a dict.',
      probe: ownMapping,
    },
    { kwargs: withMapping('def f(**kwargs):', '    return kwargs', 'print(f(**d))') },
  ),
].flat();

const INSTANCES = [...classOf('Plain'), 'a, b = Plain(), Plain()'];

const plainInstances = testsOf(
  {
    path: 'user-keys/plain-instances',
    name: 'user keys: plain instances',
    about: 'An instance with no __eq__ or __hash__ of its own is a key by its identity.',
    probe: INSTANCES,
  },
  {
    'are-two-keys': [...INSTANCES, 'd = {a: 1, b: 2}', 'print(len(d), d[a], d[b])'],
    'other-is-missing': [...INSTANCES, 'print(b in {a: 1}, Plain in {a: 1}, str(a) in {a: 1})'],
    'changed-attribute': [...INSTANCES, 'd = {a: 1}', 'a.x = 2', 'print(d[a])'],
    'in-tuple': [...INSTANCES, 'd = {(a, 1): 1, (b, 1): 2}', 'print(len(d), d[a, 1])'],
    delete: [...INSTANCES, 'd = {a: 1, b: 2}', 'del d[a]', 'print(list(d) == [b])'],
    'equal-dicts': [...INSTANCES, 'print({a: 1} == {a: 1}, {a: 1} == {b: 1})'],
    'bound-methods': [
      ...classOf('Plain', ['f(self)', 'pass']),
      'a, b = Plain(), Plain()',
      'print(a.f in {a.f: 1}, b.f in {a.f: 1})',
    ],
  },
);

const withEq = (answer: string, ...lines: string[]): string[] => [
  ...classOf('Sub(dict)', ['__eq__(self, other)', `return ${answer}`]),
  ...lines,
];

const ownEq = testsOf(
  {
    path: 'subclassing/own-eq',
    name: 'a subclass with __eq__',
    about: 'The __eq__ of a subclass is asked first, on whichever side it stands.',
    probe: withEq('True'),
  },
  {
    'on-the-left': withEq('True', "print(Sub() == {'a': 1})"),
    'on-the-right': withEq('True', "print({'a': 1} == Sub())"),
    'ne-is-inherited': ofCPython(...withEq('True', "print(Sub() != {'a': 1})")),
    'in-list': withEq('True', "print([Sub()] == [{'a': 1}])"),
    'as-value': withEq('True', "print({1: Sub()} == {1: {'a': 1}})"),
    'not-implemented': withEq('NotImplemented', "print(Sub(a=1) == {'a': 1}, Sub() == 1)"),
    'calls-super': withEq('super().__eq__(other)', "print(Sub(a=1) == {'a': 1}, Sub(a=1) == {})"),
    'any-result': withEq("'own'", 'print(Sub() == {})'),
  },
);

const frozen = (...lines: string[]): string[] => ['d = frozendict(b=1, a=2)', ...lines];

const frozendict = testsOf(
  {
    path: 'construction/frozendict',
    name: 'frozendict',
    about: 'It is a mapping that keeps its order, cannot be changed, and can be hashed if its values can.',
    probe: frozen(),
  },
  {
    order: frozen('print(list(d.items()), list(reversed(d)))'),
    repr: frozen('print(d)'),
    'missing-key': frozen("print(d['c'])"),
    store: frozen("d['c'] = 3"),
    del: frozen("del d['a']"),
    'has-no-pop': frozen("print(hasattr(d, 'pop'), hasattr(d, 'update'))"),
    'is-no-dict': frozen('print(isinstance(d, dict))'),
    'equals-dict': frozen("print(d == {'a': 2, 'b': 1}, {'a': 2, 'b': 1} == d)"),
    'as-key': frozen('print({d: 3}[frozendict(a=2, b=1)])'),
    'unhashable-value': ['print({frozendict(a=[]): 1})'],
    'as-source': frozen('print(dict(d), {**d})'),
    'copies-its-source': [PLAIN, 'd = frozendict(e)', 'e.clear()', 'print(list(d))'],
    or: frozen("print(type(d | {'c': 3}).__name__, list(d | {'c': 3}))"),
    'ior-makes-another': frozen('e = d', "d |= {'c': 3}", 'print(list(d), list(e))'),
    fromkeys: ["print(list(frozendict.fromkeys('ba').items()))"],
  },
);

export const classes: PythonTest[] = [...abstractClasses, ...plainInstances, ...ownEq, ...frozendict];
