import { type DictAdapter, type Native, type Target, unsupported } from '../adapter/target.ts';
import { type Locate, require } from './locate.ts';

export function create(locate: Locate): Target {
  const library = require(locate('dist/pycollections.js'));
  const { Dict, DefaultDict, Counter, OrderedDict } = library;
  const source = (given: Native): Native =>
    Array.isArray(given) || given instanceof Dict ? given : unsupported('sources other than dicts and arrays');
  const adapt = (Class: Native): DictAdapter => ({
    is: (value) => value instanceof Class,
    create: () => new Class(),
    construct: (given) => new Class(source(given)),
    __getitem__: (dict, key) => dict.get(key),
    __setitem__: (dict, key, value) => dict.set(key, value),
    __delitem__: (dict, key) => dict.del(key),
    __contains__: (dict, key) => dict.hasKey(key),
    __len__: (dict) => dict.length(),
    get: (dict, key, fallback = null) => dict.get(key, fallback),
    pop: (dict, ...args) => dict.pop(...args),
    popitem: (dict, ...last) => (last.length > 0 ? unsupported('popitem(last=)') : dict.popitem()),
    update: (dict, ...given) => dict.update(source(given[0])),
    clear: (dict) => dict.clear(),
    copy: (dict) => dict.copy(),
    keys: (dict) => dict.keys(),
    values: (dict) => dict.values(),
    items: (dict) => dict.items(),
  });
  const fromkeys =
    (Class: Native) =>
    (keys: Native, value: Native = null) =>
      Class.fromKeys(Array.isArray(keys) ? keys : unsupported('fromkeys of anything but an array'), value);
  return {
    exception(thrown) {
      if (thrown instanceof library.DictKeyNotHashable) return 'TypeError';
      if (!(thrown instanceof library.DictKeyNotFound)) return undefined;
      return { name: 'KeyError', args: thrown.keyWasSupplied ? [thrown.key] : undefined };
    },
    dict: { ...adapt(Dict), fromkeys: fromkeys(Dict) },
    OrderedDict: { ...adapt(OrderedDict), fromkeys: fromkeys(OrderedDict) },
    defaultdict: {
      ...adapt(DefaultDict),
      construct: (factory, ...given) => new DefaultDict(factory ?? unsupported('a None factory'), ...given.map(source)),
    },
    Counter: {
      ...adapt(Counter),
      subtract: (counter, given) => counter.subtract(source(given)),
      most_common: (counter, ...limit) => counter.mostCommon(...limit),
    },
  };
}
