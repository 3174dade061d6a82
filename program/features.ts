import { InputError } from './errors.ts';

export const features = {
  core: 'insert, overwrite, lookup, in, len, delete, pop, popitem, clear, order, and which keys are equal',
  construction: 'literals, dict(), {**a, **b}, comprehensions, zip, enumerate, fromkeys',
  access: 'get, setdefault, truthiness, d[k] += 1, nested dicts, match',
  merging: 'update from every kind of source, | and |=',
  views: 'keys(), values() and items(): liveness, membership, set operations, comparisons',
  iteration: 'iterators, reversed, loops that mutate, lazy builtins over a live dict, sorted',
  copies: 'aliases, copy(), dict(d), copy.copy, copy.deepcopy, a dict that holds itself',
  'comparison-and-text': '==, !=, ordering, hash and repr',
  'user-keys': 'keys with their own __hash__ and __eq__',
  __missing__: 'a subclass whose __missing__ returns, stores or raises',
  defaultdict: 'collections.defaultdict',
  Counter: 'collections.Counter',
  OrderedDict: 'collections.OrderedDict',
  ChainMap: 'collections.ChainMap',
  subclassing: 'subclasses of dict and of the family, and which operations call an override',
  calls: 'f(**d), **kwargs, wrong arguments to methods, and dunder methods called by name',
  mappingproxy: 'types.MappingProxyType and view.mapping',
  UserDict: 'collections.UserDict',
  namespaces: '__dict__, vars(), globals(), and the mappings that exec and eval take',
  formatting: '% with a mapping, format_map, and format(**d)',
  serialization: 'json, pickle and __reduce__',
  reentrancy: 'a key, a value or a factory that changes the dict in mid-operation',
} as const;

export type Feature = keyof typeof features;

export const featureNames = Object.keys(features) as Feature[];

const FAMILY_FEATURES: readonly Feature[] = [
  ...(['__missing__', 'defaultdict', 'Counter', 'OrderedDict', 'ChainMap'] as const),
  ...(['subclassing', 'mappingproxy', 'UserDict'] as const),
];

/** Whether a feature is about subclasses or the other mapping types, and not about dict itself. */
export const isFamilyFeature = (feature: Feature): boolean => FAMILY_FEATURES.includes(feature);

/** All the tests of such a feature are plain Python, which a library cannot run. */
export const needsInterpreter = (feature: Feature): boolean =>
  ['namespaces', 'formatting', 'serialization', 'reentrancy'].includes(feature);

export const dictTypes = [
  'dict',
  'subclass',
  'defaultdict',
  'Counter',
  'OrderedDict',
  'ChainMap',
  'subclassing',
  'UserDict',
] as const;

/** `subclass` is a subclass of dict that defines `__missing__`, and `subclassing` any other subclass. */
export type DictType = (typeof dictTypes)[number];

export const featureOfType = (type: Exclude<DictType, 'dict'>): Feature => (type === 'subclass' ? '__missing__' : type);

const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');

/** Finds a feature whatever its case and punctuation, so that `user keys` and `ordereddict` work. */
function findFeature(name: string): Feature {
  const found = featureNames.find((feature) => letters(feature) === letters(name));
  if (!found) throw new InputError(`Unknown feature '${name}'. The features are: ${featureNames.join(', ')}.`);
  return found;
}

export function selectFeatures(only: readonly string[] = [], skip: readonly string[] = []): Feature[] {
  const wanted = only.length > 0 ? only.map(findFeature) : featureNames;
  const skipped = skip.map(findFeature);
  const selected = featureNames.filter((feature) => wanted.includes(feature) && !skipped.includes(feature));
  if (selected.length === 0) throw new InputError('--only and --skip leave no feature to test.');
  return selected;
}
