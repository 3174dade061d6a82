/** json and pickle. No test pickles a class of its own: whether that can be found again depends on the adapter. */
import { dicts, otherMappings } from './mappings.ts';
import { crossed, each, ofCPython, type PythonTest, testsOf } from './test.ts';

const json = (...lines: string[]): string[] => ['import json', ...lines];
const dumping = (value: string): string[] => json(`print(json.dumps(${value}))`);
const loading = (text: string, more = ''): string[] => json(`print(json.loads('${text}'${more}))`);

const dumps = testsOf(
  {
    path: 'serialization/json-dumps',
    name: 'json.dumps',
    about:
      'Any dict is written in its order. Numbers, bools and None become strings as keys, and other keys raise TypeError.',
    probe: json('json.dumps(1)'),
  },
  {
    ...each({ ...dicts, ...otherMappings }, (making) => json(...making, 'print(json.dumps(d))')),
    empty: dumping('{}'),
    nested: dumping("{'b': {'d': 1, 'c': {}}, 'a': [{}]}"),
    'order/digits': dumping("{'b': 1, '2': 2, '1': 3}"),
    'order/ints': dumping("{'b': 1, 2: 2, 1: 3}"),
    'order/after-deletion': json(...dicts.dict, "del d['b']", "d['b'] = 3", 'print(json.dumps(d))'),
    'order/move-to-end': {
      lines: json(...dicts.OrderedDict, "d.move_to_end('b')", 'print(json.dumps(d))'),
      needs: 'from collections import OrderedDict\nOrderedDict().move_to_end',
    },
    'key/None': dumping('{None: 1}'),
    'key/bools': dumping('{True: 1, False: 2}'),
    'key/floats': dumping('{1.5: 1, 2.0: 2}'),
    'key/int-and-its-str': dumping("{1: 'a', '1': 'b'}"),
    'key/proto': dumping("{'__proto__': 1, 'toJSON': 2}"),
    'key/tuple': dumping('{(1, 2): 3}'),
    skipkeys: dumping("{(1, 2): 3, 'a': 4}, skipkeys=True"),
    'sort-keys/strs': dumping("{'b': 1, 'a': {'d': 2, 'c': 3}}, sort_keys=True"),
    'sort-keys/ints': dumping('{10: 1, 9: 2}, sort_keys=True'),
    'sort-keys/mixed': dumping("{1: 1, 'a': 2}, sort_keys=True"),
    'shared-value': json('e = {}', "print(json.dumps({'a': e, 'b': e}))"),
    'holds-itself': json('d = {}', "d['a'] = d", 'print(json.dumps(d))'),
    view: dumping("{'a': 1}.keys()"),
  },
);

const loads = testsOf(
  {
    path: 'serialization/json-loads',
    name: 'json.loads',
    about: 'An object becomes a dict with str keys in the order of the text. Of duplicates, the last value is kept.',
    probe: json("json.loads('1')"),
  },
  {
    type: json("print(type(json.loads('{}')) is dict)"),
    order: loading('{"b": 1, "a": 2}'),
    'order/digits': loading('{"b": 1, "2": 2, "1": 3}'),
    nested: loading('{"a": {"b": [{}]}}'),
    duplicates: loading('{"b": 1, "a": 2, "b": 3}'),
    'key/empty': loading('{"": 1}'),
    'key/proto': loading('{"__proto__": 1, "constructor": 2}'),
    'key/digits-stay-a-str': json(`d = json.loads('{"1": 2}')`, "print(1 in d, '1' in d)"),
    'then-changed': json(
      `d = json.loads('{"b": 1, "a": 2}')`,
      'd[1] = 3',
      "del d['b']",
      "print(d, d == {'a': 2, 1: 3})",
    ),
    'object-hook': loading('{"a": {"b": 1, "c": 2}}', ', object_hook=list'),
    'object-pairs-hook': loading('{"b": 1, "2": 2, "b": 3}', ', object_pairs_hook=list'),
  },
);

const pickled = (making: readonly string[], shown: string, protocol = ''): string[] => [
  'import pickle',
  ...making,
  `e = pickle.loads(pickle.dumps(d${protocol}))`,
  `print(${shown})`,
];

const pickle = testsOf(
  {
    path: 'serialization/pickle',
    name: 'pickle',
    about: 'A round trip keeps the type, the order, and which values are one object.',
    probe: pickled(['d = 1'], 'e'),
  },
  {
    ...crossed(dicts, { 'protocol-0': ', 0', 'protocol-2': ', 2', default: '' }, (making, protocol) =>
      pickled(making, 'type(e).__name__, list(e.items())', protocol),
    ),
    ...each({ ChainMap: otherMappings.ChainMap, UserDict: otherMappings.UserDict }, (making) =>
      pickled(making, 'type(e).__name__, list(e.items())'),
    ),
    'dict/kinds-of-key': pickled(["d = {2: 0, '2': 0, None: 0, 1.5: 0, (1, 2): 0, True: 0}"], 'list(e)'),
    'dict/shared-value': pickled(['d = dict.fromkeys([1, 2], [])'], 'e[1] is e[2], e[1] is d[1]'),
    'dict/holds-itself': pickled(['d = {}', 'd[1] = d'], 'e[1] is e'),
    'dict/in-batches': pickled(['d = {i: i for i in range(1001)}'], 'list(e.items()) == list(d.items())'),
    'defaultdict/keeps-factory': pickled(dicts.defaultdict, "e['c']"),
    'OrderedDict/keeps-attribute': pickled([...dicts.OrderedDict, 'd.note = 1'], 'e.note'),
    view: ofCPython('import pickle', "pickle.dumps({'a': 1}.keys())"),
    mappingproxy: ofCPython('import pickle', ...otherMappings.mappingproxy, 'pickle.dumps(d)'),
    iterator: ofCPython(...pickled(["d = iter({'b': 1, 'a': 2})", 'first = next(d)'], 'list(e)')),
  },
);

const reduce = testsOf(
  {
    path: 'serialization/reduce',
    name: '__reduce__',
    about: 'It gives a callable, its arguments, any state, and last an iterator over the items.',
    probe: [...dicts.OrderedDict, 'd.__reduce__'],
    level: 'cpython',
  },
  {
    'OrderedDict/items': [...dicts.OrderedDict, 'print(list(d.__reduce__()[4]))'],
    'OrderedDict/attribute': [...dicts.OrderedDict, 'd.note = 1', 'print(d.__reduce__()[1:3])'],
    'defaultdict/items': [...dicts.defaultdict, 'print(list(d.__reduce__()[4]))'],
    'defaultdict/factory': [...dicts.defaultdict, 'print(d.__reduce__()[1] == (int,))'],
    Counter: [...dicts.Counter, 'print(d.__reduce__()[1])'],
    'dict/reduce-ex': [...dicts.dict, 'print(list(d.__reduce_ex__(2)[4]))'],
    iterator: [...dicts.dict, 'it = iter(d.items())', 'first = next(it)', 'print(it.__reduce__()[1], list(it))'],
  },
);

export const serialization: PythonTest[] = [...dumps, ...loads, ...pickle, ...reduce];
