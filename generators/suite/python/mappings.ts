/** Ways to make `d`, a mapping that holds 'b' and then 'a'. */
import { classOf } from './test.ts';

const ITEMS = "{'b': 1, 'a': 2}";

const fromCollections = (type: string, first = ''): string[] => [
  `from collections import ${type}`,
  `d = ${type}(${first}${ITEMS})`,
];

/** The types that are a dict. */
export const dicts = {
  dict: [`d = ${ITEMS}`],
  OrderedDict: fromCollections('OrderedDict'),
  defaultdict: fromCollections('defaultdict', 'int, '),
  Counter: fromCollections('Counter'),
};

export const subclassWithMissing = [
  ...classOf('Sub(dict)', ['__missing__(self, key)', 'return key * 2']),
  `d = Sub(${ITEMS})`,
];

/** The standard library's mappings that are no dict. */
export const otherMappings = {
  ChainMap: fromCollections('ChainMap'),
  UserDict: fromCollections('UserDict'),
  mappingproxy: ['from types import MappingProxyType', `d = MappingProxyType(${ITEMS})`],
};

/** A class of the user's own. */
export const ownMapping = [
  'from collections.abc import Mapping',
  ...classOf(
    'Pair(Mapping)',
    ['__getitem__(self, key)', `return ${ITEMS}[key]`],
    ['__iter__(self)', "return iter('ba')"],
    ['__len__(self)', 'return 2'],
  ),
  'd = Pair()',
];
