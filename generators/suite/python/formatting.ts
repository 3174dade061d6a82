/** Strings that take their fields from a mapping. */
import { dicts, otherMappings, subclassWithMissing } from './mappings.ts';
import { classOf, crossed, type PythonTest, testsOf } from './test.ts';

const mappings = { ...dicts, ...otherMappings, 'missing-method': subclassWithMissing };
const OWN_GETITEM = [...classOf('Sub(dict)', ['__getitem__(self, key)', "return 'own'"]), 'd = Sub(a=1)'];
const ONLY_GETITEM = [...classOf('Echo', ['__getitem__(self, key)', 'return key']), 'd = Echo()'];

/** `show` gives the statement that prints the field of that name. */
function fieldTests(show: (key: string) => string) {
  return {
    ...crossed(mappings, { 'present-key': 'a', 'missing-key': 'c' }, (making, key) => [...making, show(key)]),
    'dict/inherited-name': [...dicts.dict, show('constructor')],
    'dict/key-proto': ["d = {'__proto__': 1}", show('__proto__')],
    'dict/value-None': ["d = {'a': None}", show('a')],
    'dict/value-tuple': ["d = {'a': (1, 2)}", show('a')],
    'dict/after-deletion': [...dicts.dict, "del d['a']", show('a')],
    'only-getitem': [...ONLY_GETITEM, show('a')],
  };
}

const percent = testsOf(
  {
    path: 'formatting/percent',
    name: "'%(key)s' % mapping",
    about: 'Each field is looked up as mapping[key], so __missing__ and overrides apply.',
    probe: ["'%(a)s' % {'a': 1}"],
  },
  {
    ...fieldTests((key) => `print('%(${key})s' % d)`),
    'own-getitem': [...OWN_GETITEM, "print('%(a)s' % d)"],
    'defaultdict/stores': [...dicts.defaultdict, "text = '%(c)s' % d", 'print(list(d))'],
    'dict/key-twice': [...dicts.dict, "print('%(a)d %(b)r %(a)3s' % d)"],
    'dict/digits-are-a-str': ["print('%(1)s' % {1: 'int', '1': 'str'})"],
    'dict/key-with-space': ["print('%(a b)s' % {'a b': 1})"],
    'dict/empty-key': ["print('%()s' % {'': 1})"],
    'dict/as-a-whole': [...dicts.dict, "print('%s' % d)"],
    'dict/no-field': [...dicts.dict, "print('text' % d)"],
    'no-mapping': ["print('%(a)s' % (1,))"],
  },
);

const formatMap = testsOf(
  {
    path: 'formatting/format-map',
    name: 'str.format_map',
    about: 'Each field is looked up as mapping[key], so __missing__ and overrides apply.',
    probe: ["''.format_map({})"],
  },
  {
    ...fieldTests((key) => `print('{${key}}'.format_map(d))`),
    'own-getitem': [...OWN_GETITEM, "print('{a}'.format_map(d))"],
    'defaultdict/stores': [...dicts.defaultdict, "text = '{c}'.format_map(d)", 'print(list(d))'],
    'dict/with-int-key': ["print('{a}'.format_map({'a': 1, 2: 3}))"],
  },
);

const format = testsOf(
  {
    path: 'formatting/format-unpack',
    name: 'str.format(**d)',
    about: 'The entries are copied into keyword arguments, so __missing__ does not apply.',
    probe: ["'{a}'.format(**{'a': 1})"],
  },
  fieldTests((key) => `print('{${key}}'.format(**d))`),
);

const index = testsOf(
  {
    path: 'formatting/format-index',
    name: "'{0[key]}'.format(d)",
    about: 'The field is looked up as d[key], and a key of digits is an int.',
    probe: ["'{0[a]}'.format({'a': 1})"],
  },
  {
    ...fieldTests((key) => `print('{0[${key}]}'.format(d))`),
    'dict/digits-are-an-int': ["print('{0[1]}'.format({1: 'int', '1': 'str'}))"],
    'dict/nested': ["print('{0[a][b]}'.format({'a': {'b': 1}}))"],
  },
);

export const formatting: PythonTest[] = [...percent, ...formatMap, ...format, ...index];
