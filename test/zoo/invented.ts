// @ts-nocheck: the benchmarks import this test code, which has no types.
// Plausible faults for every feature, and faults that need scale or history.
import {
  ChainMap,
  Counter,
  DefaultDict,
  Dict,
  equals,
  Float,
  ItemsView,
  KeysView,
  OrderedDict,
  PythonError,
  PythonSet,
  ValuesView,
} from '../../targets/reference/index.ts';
import { DictIterator } from '../../targets/reference/iterators.ts';
import { isPlain, isTuple, matchKeys, mutants, onDict, refill, wrap, wrapFunction } from './mutant.ts';

const flatten = (key) => JSON.stringify(key.flat(9), (_, item) => (typeof item === 'bigint' ? String(item) : item));
const areStrings = (a, b) => typeof a === 'string' && typeof b === 'string';

export const ofKeys = mutants({
  'True is not 1': () =>
    matchKeys((a, b) => ((typeof a === 'boolean') !== (typeof b === 'boolean') ? false : undefined)),
  '-0.0 is not 0': () => matchKeys((a, b) => (Object.is(a?.value, -0) !== Object.is(b?.value, -0) ? false : undefined)),
  'big ints are compared as doubles': () =>
    matchKeys((a, b) => (typeof a === 'bigint' && typeof b === 'bigint' && Number(a) === Number(b)) || undefined),
  'ints are cut to 32 bits': () =>
    matchKeys((a, b) => (Number.isInteger(a) && Number.isInteger(b) && (a | 0) === (b | 0)) || undefined),
  'strings are normalised': () =>
    matchKeys((a, b) => (areStrings(a, b) && a.normalize() === b.normalize()) || undefined),
  'strings end at NUL': () =>
    matchKeys((a, b) => (areStrings(a, b) && a.split('\0')[0] === b.split('\0')[0]) || undefined),
  'tuples are flattened': () =>
    matchKeys((a, b) => (isTuple(a) && isTuple(b) && flatten(a) === flatten(b)) || undefined),
  "None and 'null' alone are one key": () =>
    matchKeys((a, b) => (a === null && b === 'null') || (a === 'null' && b === null) || undefined),
  'frozensets depend on their order': () =>
    matchKeys((a, b) =>
      a instanceof PythonSet && b instanceof PythonSet && String([...a]) !== String([...b]) ? false : undefined,
    ),
  'an overwrite replaces the key': () =>
    onDict('__setitem__', (original, d, key, value) => {
      original(key, value);
      if (d.find(key)) d.find(key).key = key;
    }),
  "'__proto__' is dropped": () =>
    onDict('__setitem__', (original, _, key, value) => key === '__proto__' || original(key, value)),
});

export const ofFeatures = mutants({
  'an overwrite moves the key last': () =>
    onDict('__setitem__', (original, d, key, value) => {
      const entry = d.find(key);
      if (entry) d.remove(entry);
      original(entry ? entry.key : key, value);
    }),
  'pop ignores a None default': () =>
    onDict('pop', (original, _, key, fallback) => original(key, fallback ?? undefined)),
  'get takes a falsy value for a miss': () =>
    onDict('get', (original, _, key, fallback = null) => original(key, fallback) || fallback),
  'setdefault overwrites None': () =>
    onDict('setdefault', (original, d, key, fallback = null) => {
      if (d.lookup(key) === null) d.__setitem__(key, fallback);
      return original(key, fallback);
    }),
  'match leaves the matched keys in **rest': () =>
    wrapFunction('match', (original, subject, keys, rest) => {
      const found = original(subject, keys, rest);
      return found && rest ? found.with(-1, new Dict(subject)) : found;
    }),
  'fromkeys copies a list value': () =>
    wrap(Dict, 'fromkeys', (original, _, keys, value = null) => {
      const made = original(keys, value);
      if (Array.isArray(value) && !isTuple(value)) for (const key of [...made]) made.__setitem__(key, [...value]);
      return made;
    }),
  'keywords go before the source': () =>
    onDict('update', (original, _, source, keywords) => {
      original(undefined, keywords);
      original(source);
    }),
  'a failed update is rolled back': () =>
    onDict('update', (original, d, ...args) => {
      const before = isPlain(d) && Array.isArray(args[0]) && [...d.items()];
      try {
        original(...args);
      } catch (error) {
        if (before) refill(d, before);
        throw error;
      }
    }),
  'a pair may have three items': () =>
    onDict('update', (original, _, source, keywords) =>
      original(
        Array.isArray(source) ? source.map((pair) => (Array.isArray(pair) ? pair.slice(0, 2) : pair)) : source,
        keywords,
      ),
    ),
  '|= makes a new dict': () =>
    onDict('__ior__', (original, d, other) =>
      isPlain(d) && other instanceof Dict ? d.__or__(other) : original(other),
    ),
  '| takes pairs': () =>
    onDict('__or__', (original, _, other) => original(Array.isArray(other) ? new Dict(other) : other)),
  'a view keeps the length that it began with': () => {
    onDict('keys', (original, d) => Object.assign(original(), { length: d.table.size }));
    wrap(KeysView.prototype, '__len__', (original, view) => view.length ?? original());
  },
  'items membership takes a list': () =>
    wrap(ItemsView.prototype, '__contains__', (original, _, item) =>
      original(Array.isArray(item) ? Object.freeze([...item]) : item),
    ),
  'list - keys is keys - list': () => wrap(KeysView.prototype, '__rsub__', (_, view, other) => view.__sub__(other)),
  'values views compare by content': () =>
    wrap(
      ValuesView.prototype,
      'compare',
      (_, view, other) => other instanceof ValuesView && view.owner === other.owner,
    ),
  'a size error is raised only once': () =>
    wrap(DictIterator.prototype, 'next', (next, iterator) => {
      if (iterator.hasRaised) return { done: true, value: undefined };
      iterator.hasRaised = true;
      const result = next();
      iterator.hasRaised = false;
      return result;
    }),
  'an exhausted iterator comes back to life': () =>
    onDict('__iter__', (original, d) => {
      const [iterator, { size }] = [original(), d.table];
      const next = iterator.next.bind(iterator);
      return Object.assign(iterator, {
        next() {
          const result = next();
          if (result.done && isPlain(d) && d.table.size !== size) throw new PythonError('RuntimeError', 'changed');
          return result;
        },
      });
    }),
  'copy is deep for lists': () =>
    onDict('copy', (original) => {
      const copy = original();
      for (const entry of copy.table.entries)
        if (Array.isArray(entry?.value) && !isTuple(entry.value)) entry.value = [...entry.value];
      return copy;
    }),
  'deepcopy shares nested dicts': () =>
    wrapFunction('deepCopy', (original, d) =>
      [...d.values()].some((value) => value instanceof Dict) ? d.copy() : original(d),
    ),
  'equality depends on order': () =>
    onDict(
      'compare',
      (original, d, other) =>
        original(other) && (!isPlain(d) || Object.is([...d][0], [...other][0]) || typeof [...d][0] !== 'string'),
    ),
  'equality takes a missing key for None': () =>
    onDict('compare', (original, d, other) =>
      other instanceof Dict &&
      d.table.size === other.table.size &&
      [...d.values()].every((value) => value === null) &&
      [...other.values()].every((value) => value === null)
        ? true
        : original(other),
    ),
  'repr writes whole floats as ints': () =>
    onDict('__repr__', (original, d) =>
      [...d.values()].some((value) => value instanceof Float) ? original().replaceAll('.0', '') : original(),
    ),
  'get calls __missing__': () =>
    onDict('get', (original, d, key, ...rest) =>
      d.__missing__ && !(d instanceof DefaultDict || d instanceof Counter) && !d.find(key)
        ? d.__missing__(key)
        : original(key, ...rest),
    ),
  'a copy of a defaultdict loses its factory': () =>
    wrap(DefaultDict.prototype, 'copy', (_, d) => new DefaultDict(null, d)),
  'most_common reverses ties': () =>
    wrap(Counter.prototype, 'most_common', (original, c, limit = null) =>
      limit === null ? [...c.items()].sort((a, b) => a[1] - b[1]).reverse() : original(limit),
    ),
  'subtract drops counts of zero': () =>
    wrap(Counter.prototype, 'subtract', (original, c, ...args) => {
      original(...args);
      for (const [key, count] of [...c.items()]) if (count === 0) c.pop(key);
    }),
  'OrderedDicts are equal in any order': () =>
    wrap(OrderedDict.prototype, 'compare', (_, d, other) => Dict.prototype.compare.call(d, other)),
  'a dict made from an OrderedDict forgets move_to_end': () =>
    onDict('merge', (original, _, source) =>
      original(
        source instanceof OrderedDict ? Dict.prototype.walk.call(source, ({ key, value }) => [key, value], 1) : source,
      ),
    ),
  'a missing item is compared with the value that is asked for': () =>
    wrap(
      ItemsView.prototype,
      '__contains__',
      (original, view, item) =>
        original(item) || (isTuple(item) && item.length === 2 && equals(view.owner.lookup(item[0]), item[1])),
    ),
  'a ChainMap deletes from any map': () =>
    wrap(ChainMap.prototype, '__delitem__', (original, chain, key) => {
      const holder = chain.maps.slice(1).find((map) => map.__contains__(key));
      return holder && !chain.maps[0].__contains__(key) ? holder.__delitem__(key) : original(key);
    }),
});

const countDeletions = () =>
  onDict('remove', (original, d, entry) => {
    d.deletions = (d.deletions ?? 0) + 1;
    original(entry);
  });

export const ofScale = mutants({
  'past 8 entries, an overwrite moves the key last': () =>
    onDict('__setitem__', (original, d, key, value) => {
      const entry = d.table.size > 8 && d.find(key);
      if (entry) d.remove(entry);
      original(entry ? entry.key : key, value);
    }),
  'past 8 entries, True is not 1': () =>
    onDict('__contains__', (original, d, key) =>
      d.table.size > 8 && typeof key === 'boolean' ? [...d].includes(key) : original(key),
    ),
  'past 32 entries, a copy shares its table': () =>
    onDict('copy', (original, d) => (d.table.size > 32 ? Object.assign(new Dict(), { table: d.table }) : original())),
  'past 32 entries, reversed skips the oldest': () =>
    onDict('__reversed__', (original, d) => (d.table.size > 32 ? [...original()].slice(0, -1).values() : original())),
  'past 256 entries, len wraps': () =>
    onDict('__len__', (original) => (original() > 256 ? original() & 255 : original())),
  'past 256 entries, popitem takes the wrong one': () =>
    onDict('popitem', (original, d) => {
      if (d.table.size <= 256) return original();
      const pair = [...d.items()][255];
      d.pop(pair[0]);
      return pair;
    }),
  'after 40 deletions, an insert goes first': () => {
    countDeletions();
    onDict('__setitem__', (original, d, key, value) =>
      d.deletions >= 40 && isPlain(d) && d.table.size > 0 && !d.find(key)
        ? refill(d, [[key, value], ...d.items()])
        : original(key, value),
    );
  },
  'after 24 deletions, a deleted key is still found': () => {
    countDeletions();
    onDict('__delitem__', (original, d, key) => {
      original(key);
      if (d.deletions > 24) d.ghost = key;
    });
    onDict('__contains__', (original, d, key) => original(key) || key === d.ghost);
  },
  'a dict of only ints iterates in numeric order': () =>
    onDict('__iter__', (original, d) => {
      const keys = [...original()];
      const isAffected = keys.every(Number.isInteger) && keys.some((key, index) => key < keys[index - 1]);
      return isAffected && isPlain(d) ? keys.sort((a, b) => a - b).values() : original();
    }),
  'a large dict of only strs loses its order at the first other key': () =>
    onDict('__setitem__', (original, d, key, value) => {
      if (isPlain(d) && d.table.size > 8 && typeof key !== 'string' && d.table.onlyStrings)
        refill(d, [...d.items()].reverse());
      original(key, value);
    }),
});
