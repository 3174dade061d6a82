// @ts-nocheck: the benchmarks import this test code, which has no types.
// Faults that were reported against real dicts, by the id of their report.
import { same } from '../../targets/reference/equality.ts';
import {
  ChainMap,
  Dict,
  equals,
  Float,
  ItemsView,
  OrderedDict,
  PythonError,
  repr,
  ValuesView,
} from '../../targets/reference/index.ts';
import { DictIterator } from '../../targets/reference/iterators.ts';
import { Table } from '../../targets/reference/table.ts';
import { isPlain, isTuple, matchKeys, mutants, onDict, refill, wrap, wrapFunction } from './mutant.ts';

const isNan = (key) => key instanceof Float && Number.isNaN(key.value);
const isUser = (key) => key?.behaviour !== undefined;
const isPrintable = (key) => typeof key !== 'object' || isTuple(key);

export const reported = mutants({
  'transcrypt-401: keys are compared as JS strings': () =>
    matchKeys((a, b) => (isPrintable(a) && isPrintable(b) && String(a) === String(b)) || undefined),
  'skulpt-14: all tuples are one key': () => matchKeys((a, b) => (isTuple(a) && isTuple(b)) || undefined),
  'pypy-1974: all NaNs are one key': () => matchKeys((a, b) => (isNan(a) && isNan(b)) || undefined),
  'brython-2664: setdefault on a fresh dict joins a tuple key': () =>
    onDict('setdefault', (original, d, key, ...rest) =>
      original(isTuple(key) && d.table.size === 0 ? key.join() : key, ...rest),
    ),
  'brython-544: objects that share a hash are one key': () =>
    matchKeys((a, b) => (isUser(a) && isUser(b) && a.__hash__() === b.__hash__()) || undefined),
  "monty-753: the probe's __eq__ is asked first": () =>
    wrap(Table.prototype, 'find', (find, table, key, code) =>
      isUser(key) ? table.entries.find((entry) => entry?.hash === code && same(key, entry.key)) : find(key, code),
    ),
  'rustpython-7734: values membership skips the identity check': () =>
    wrap(ValuesView.prototype, '__contains__', (_, view, item) => [...view].some((value) => equals(value, item))),
  'brython-1285: update sorts keys that are pairs': () =>
    onDict('update', (original, _, source, keywords) => {
      const isAffected =
        source instanceof Dict && source.table.size > 1 && [...source].every((key) => isTuple(key) && key.length === 2);
      return original(isAffected ? [...source.items()].sort() : source, keywords);
    }),
  'rustpython-2902: a delete moves the last entry into the gap': () =>
    onDict('__delitem__', (original, d, key) => {
      const place = [...d].findIndex((other) => Object.is(other, d.find(key)?.key));
      original(key);
      const pairs = [...d.items()];
      if (isPlain(d) && place < pairs.length - 1) refill(d, pairs.toSpliced(place, 0, pairs.at(-1)).slice(0, -1));
    }),
  'starlark-286: popitem takes the oldest': () =>
    onDict('popitem', (original, d) => {
      const [first] = d.items();
      if (!first) return original();
      d.pop(first[0]);
      return first;
    }),
  'cpython-76973: a ChainMap iterates from its first map': () =>
    wrap(ChainMap.prototype, '__iter__', (_, chain) => Dict.fromkeys(chain.maps.flatMap((map) => [...map])).__iter__()),
  'mobx-1980: keys keep their places across clear': () => {
    onDict('clear', (original, d) => {
      d.formerKeys = [...d];
      original();
    });
    onDict('update', (original, d, ...args) => {
      original(...args);
      const place = ([key]) => (d.formerKeys.includes(key) ? d.formerKeys.indexOf(key) : d.formerKeys.length);
      if (d.formerKeys && isPlain(d))
        refill(
          d,
          [...d.items()].sort((a, b) => place(a) - place(b)),
        );
    });
  },
  'cython-1252: iterators do not check the size': () =>
    wrap(DictIterator.prototype, 'next', (next) => {
      try {
        return next();
      } catch {
        return { done: true, value: undefined };
      }
    }),
  'cpython-82706: reversed fails on a dict that was never filled': () =>
    onDict('__reversed__', (original, d) => (d.table.entries.length === 0 ? [null].values() : original())),
  'rustpython-8384: reversed repeats an entry beside a hole': () =>
    onDict('__reversed__', (original, d) =>
      isPlain(d) && d.table.entries[0] && d.table.entries.length > 1 && !d.table.entries[1]
        ? [...original(), d.table.entries[0].key].values()
        : original(),
    ),
  'micropython-5371: reversed on an OrderedDict indexes it': () =>
    wrap(OrderedDict.prototype, '__reversed__', function* (_, d) {
      for (let index = d.__len__() - 1; index >= 0; index--) yield d.__getitem__(index);
    }),
  'immutable-1701: the delete that would compact the holes is lost': () =>
    onDict('__delitem__', (original, d, key) => {
      const { size, entries } = d.table;
      if (!(entries.length >= 32 && entries.length === size * 2 && d.find(key))) original(key);
    }),
  'immutable-1176: hashes that differ above bit 31 recurse forever past 8 entries': () =>
    wrap(Table.prototype, 'append', (append, table, key, code, value) => {
      const clashes = (entry) => entry && isUser(entry.key) && entry.hash !== code && (entry.hash | 0) === (code | 0);
      const recurse = () => recurse() + 1;
      return isUser(key) && table.size > 8 && table.entries.some(clashes) ? recurse() : append(key, code, value);
    }),
  'lpython-2115: a pop before a rehash leaves len one short': () => {
    wrap(Table.prototype, 'append', (append, table, ...args) => {
      const before = table.entries;
      append(...args);
      if (table.entries !== before && before.length >= 16 && before.includes(undefined)) table.lost = 1;
    });
    onDict('__len__', (original, d) => original() - (d.table.lost ?? 0));
  },
  'ironpython-70: a freed slot is reused ahead of the existing key': () => {
    const slot = (entry) => (typeof entry === 'number' ? entry & 7 : -1);
    onDict('__delitem__', (original, d, key) => {
      d.freed = { slot: slot(key), index: d.find(key)?.index };
      original(key);
    });
    onDict('__setitem__', (original, d, key, value) => {
      const entry = d.find(key);
      const isBehind = entry && slot(key) >= 0 && slot(key) === d.freed?.slot && entry.index > d.freed.index;
      return isBehind && isPlain(d) ? d.table.append(key, entry.hash, value) : original(key, value);
    });
  },
  'pypy-5257: many moves to the front lose a key': () =>
    wrap(OrderedDict.prototype, 'move_to_end', (original, d, key, last) => {
      original(key, last);
      d.moves = (d.moves ?? 0) + (last === false ? 1 : 0);
      if (d.moves === 33) d.pop(key, null);
    }),
  'graalpy-1007: update drains its source first': () =>
    onDict('update', (original, _, source, keywords) => original(source?.next ? [...source] : source, keywords)),
  'graalpy-232: fromkeys of a dict keeps its values': () =>
    wrap(Dict, 'fromkeys', (original, Class, keys, ...value) =>
      keys instanceof Dict ? new Class(keys) : original(keys, ...value),
    ),
  'cython-3227: {**d} is d itself': () =>
    wrapFunction('unpack', (original, ...sources) => (sources.length === 1 ? sources[0] : original(...sources))),
  'nuitka-1348: a dict that began empty is false after update': () => {
    onDict('update', (original, d, ...args) => {
      d.looksEmpty ??= d.table.size === 0 && isPlain(d);
      original(...args);
    });
    onDict('__bool__', (_, d) => !d.looksEmpty && d.table.size > 0);
  },
  'micropython-12011: OrderedDict.fromkeys makes a dict': () =>
    wrap(OrderedDict, 'fromkeys', (_, __, ...args) => Dict.fromkeys(...args)),
  'corejs-babel-713: clear leaves later keys findable': () => {
    onDict('clear', (original, d) => {
      d.ghosts = [...d].slice(1);
      original();
    });
    onDict('__contains__', (original, d, key) => original(key) || Boolean(d.ghosts?.includes(key)));
  },
  'dynamo-150110: items is a snapshot': () =>
    onDict('items', (original, d) => (isPlain(d) ? new ItemsView(d.copy(), 'dict_items') : original())),
  'cpython-4823: the repr of a view in its own dict recurses': () =>
    wrap(ValuesView.prototype, '__repr__', (_, view) => `${view.typeName}(${repr([...view])})`),
  'brython-2582: KeyError carries text, not the key': () =>
    onDict('__getitem__', (original, d, key) => {
      if (isPlain(d) && !d.find(key)) throw new PythonError('KeyError', repr(key));
      return original(key);
    }),
  'starlark-65: get takes an unhashable key for a miss': () =>
    onDict('get', (original, _, key, fallback = null) =>
      Array.isArray(key) && !isTuple(key) ? fallback : original(key, fallback),
    ),
  'jython-49: an exception from __missing__ becomes KeyError': () =>
    onDict('__getitem__', (original, _, key) => {
      try {
        return original(key);
      } catch (error) {
        throw error.name === 'IndexError' ? new PythonError('KeyError', key) : error;
      }
    }),
});

/** These two are layout accidents, so only level `exact` compares them. */
export const reportedExact = mutants({
  'cpython-12596: an iterator yields more entries than it began with': () =>
    wrap(DictIterator.prototype, 'next', (next) => {
      try {
        return next();
      } catch (error) {
        if (error.message.includes('keys changed')) return { done: false, value: 'c' };
        throw error;
      }
    }),
  'rustpython-2991: adding and removing a key under an iterator raises': () =>
    onDict('walk', (original, d, ...args) => {
      const [iterator, { length }] = [original(...args), d.table.entries];
      const next = iterator.next.bind(iterator);
      iterator.next = () => {
        const result = next();
        if (!result.done && d.table.entries.length !== length)
          throw new PythonError('RuntimeError', 'dictionary changed size during iteration');
        return result;
      };
      return iterator;
    }),
}).map((mutant) => ({ ...mutant, level: 'exact' }));
