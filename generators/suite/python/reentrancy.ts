/** User code that changes the dict in the middle of an operation on it. Only what every supported CPython agrees on. */
import { classOf, crossed, each, type PythonTest, testsOf } from './test.ts';

const level = 'cpython';
const changes = { clears: 'd.clear()', grows: 'd.update(dict.fromkeys(range(20)))' };
const HASH = ['__hash__(self)', 'return 1000'];

const lookups = {
  get: ['print(d.get(Key()), len(d))'],
  in: ['print(Key() in d, len(d))'],
  pop: ['print(d.pop(Key(), None), len(d))'],
};
/** What the dict holds afterwards is not read: some versions have corrupted it (python/cpython issue 140551). */
const stores = {
  setitem: ['d[Key()] = 2'],
  setdefault: ['print(d.setdefault(Key(), 2))'],
  update: ['d.update({Key(): 2})'],
};

const keyWithEq = (change: string, answer: string): string[] => [
  ...classOf('Key', HASH, ['__eq__(self, other)', change, `return ${answer}`]),
  'd = {Key(): 1}',
];

const keyEq = testsOf(
  {
    path: 'reentrancy/key-eq',
    name: "a key's __eq__ changes the dict",
    about: 'A lookup starts again if the dict has changed while it compared two keys.',
    probe: keyWithEq('pass', 'False'),
    level,
  },
  {
    ...crossed(changes, { ...stores, ...lookups }, (change, use) => [...keyWithEq(change, 'False'), ...use]),
    ...crossed({ 'clears-and-matches': changes.clears, 'grows-and-matches': changes.grows }, lookups, (change, use) => [
      ...keyWithEq(change, 'True'),
      ...use,
    ]),
  },
);

const keyWithHash = (change: string): string[] => [
  ...classOf('Key', ['__hash__(self)', change, 'return 1000']),
  "d = {'a': 1}",
];
const hashing = {
  setitem: ['d[Key()] = 2', 'print(len(d), list(d.values())[-1])'],
  setdefault: ['print(d.setdefault(Key(), 2), len(d))'],
  update: ["d.update([('b', 2), (Key(), 3), ('c', 4)])", 'print(len(d), list(d.values())[-2:])'],
  get: lookups.get,
};

const keyHash = testsOf(
  {
    path: 'reentrancy/key-hash',
    name: "a key's __hash__ changes the dict",
    about: 'The key is hashed first, and the operation then works on the dict as it is by then.',
    probe: keyWithHash('pass'),
    level,
  },
  crossed(changes, hashing, (change, use) => [...keyWithHash(change), ...use]),
);

const valueWithEq = (change: string): string[] => [
  ...classOf('Value', ['__eq__(self, other)', change, 'return True']),
  "d = {'a': Value(), 'b': 2}",
];
const comparisons = {
  eq: "print(d == {'a': 1, 'b': 2})",
  'eq-on-the-right': "print({'a': 1, 'b': 2} == d)",
  'in-items': "print(('a', 1) in d.items())",
  'in-values': 'print(1 in d.values())',
};

const valueEq = testsOf(
  {
    path: 'reentrancy/value-eq',
    name: "a value's __eq__ changes the dict",
    about: 'The comparison goes on with the entries that the dict has by then.',
    probe: valueWithEq('pass'),
    level,
  },
  crossed({ clears: changes.clears, overwrites: "d['b'] = 3" }, comparisons, (change, use) => [
    ...valueWithEq(change),
    use,
  ]),
);

const withRepr = (change: string, entry: string): string[] => [
  ...classOf('Shown', ['__repr__(self)', change, "return 'x'"]),
  `d = {${entry}, 'b': 2, 'c': 3}`,
  'print(repr(d))',
];
const whileShown = { clears: changes.clears, deletes: "del d['b']", overwrites: "d['b'] = 4", inserts: "d['z'] = 4" };

const repr = testsOf(
  {
    path: 'reentrancy/repr',
    name: '__repr__ changes the dict',
    about: 'repr goes on with the entries that the dict has by then, and raises nothing.',
    probe: withRepr('pass', "'a': Shown()"),
    level,
  },
  crossed({ value: "'a': Shown()", key: 'Shown(): 1' }, whileShown, (entry, change) => withRepr(change, entry)),
);

const withFactory = (change: string): string[] => [
  'from collections import defaultdict',
  ...['def factory():', `    ${change}`, '    return 0'],
  'd = defaultdict(factory, a=1)',
  "print(d['b'], len(d), list(d)[-1])",
];

const factory = testsOf(
  {
    path: 'reentrancy/factory',
    name: 'a default factory changes the dict',
    about: 'The new value is stored in the dict as it is once the factory has returned.',
    probe: withFactory('pass'),
    level,
  },
  each({ ...changes, deletes: "del d['a']", 'drops-itself': 'd.default_factory = None' }, withFactory),
);

export const reentrancy: PythonTest[] = [...keyEq, ...keyHash, ...valueEq, ...repr, ...factory];
