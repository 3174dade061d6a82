import { defineTarget } from '../../../targets/index.ts';
import { difference, intersection, isDisjoint, symmetricDifference, union } from './algebra.ts';
import { equal } from './compare.ts';
import { Counter } from './counter.ts';
import { DefaultDict, type Factory } from './defaultdict.ts';
import { Dict, logFromKeys } from './dict.ts';
import { PyError, typeError } from './errors.ts';
import { OrderedDict } from './ordered.ts';
import { PySet, SetLike } from './set.ts';
import { Bytes, type Container, Float, Instance, Keyed, type Pair, Tuple, type Value } from './values.ts';
import { ItemsView, KeysView, SetView, ValuesView } from './views.ts';

function filled<D extends Dict>(dict: D, source?: Value, keywords?: Pair[]): D {
  dict.update(source, keywords);
  return dict;
}

function asSet(value: Value): SetLike {
  if (value instanceof SetLike) return value;
  throw typeError('unsupported operand');
}

function asView(value: Value): SetView {
  if (value instanceof SetView) return value;
  throw typeError('unsupported operand');
}

/** `|`, where a subclass on the right decides the type if the left is a plain dict. */
function or(left: Value, right: Value): Value {
  if (right instanceof SetView) return union(left, right);
  if (!(left instanceof Dict && right instanceof Dict)) throw typeError('unsupported operand');
  if (left instanceof DefaultDict || left instanceof OrderedDict) return left.union(right);
  const { log } = left.union(right);
  if (right instanceof DefaultDict) return new DefaultDict(right.factory, log);
  return right instanceof OrderedDict ? new OrderedDict(log) : new Dict(log);
}

const container = {
  __len__: (self: Container) => self.size,
  __contains__: (self: Container, item: Value) => self.has(item),
  __iter__: (self: Container) => self[Symbol.iterator](),
  __repr__: (self: Container) => self.repr(),
  __eq__: (self: Container, other: Value) => equal(self, other),
  __ne__: (self: Container, other: Value) => !equal(self, other),
};

const mapping = {
  ...container,
  keywords: true,
  __getitem__: (d: Dict, key: Value) => d.getItem(key),
  __setitem__: (d: Dict, key: Value, value: Value) => d.setItem(key, value),
  __delitem__: (d: Dict, key: Value) => d.delItem(key),
  __reversed__: (d: Dict) => new KeysView(d).reversed(),
  get: (d: Dict, key: Value, fallback?: Value) => d.get(key, fallback),
  pop: (d: Dict, key: Value, fallback?: Value) => d.pop(key, fallback),
  popitem: (d: Dict, last?: Value) => d.popitem(last === undefined || Boolean(last)),
  setdefault: (d: Dict, key: Value, value?: Value) => d.setdefault(key, value),
  update: (d: Dict, source?: Value, keywords?: Pair[]) => d.update(source, keywords),
  clear: (d: Dict) => d.log.clear(),
  copy: (d: Dict) => d.copy(),
  keys: (d: Dict) => new KeysView(d),
  values: (d: Dict) => new ValuesView(d),
  items: (d: Dict) => new ItemsView(d),
};

const unions = { __or__: or, __ior__: (d: Dict, source: Value) => filled(d, source) };

export default defineTarget({
  name: 'segments',
  values: {
    none: { make: () => null, read: (x) => (x === null || x === undefined ? null : undefined) },
    bool: { make: (b) => b, read: (x) => (typeof x === 'boolean' ? x : undefined) },
    int: { make: (n) => n, read: (x) => (typeof x === 'bigint' ? x : undefined) },
    float: { make: (n) => new Float(n), read: (x) => (x instanceof Float ? x.n : undefined) },
    str: { make: (s) => s, read: (x) => (typeof x === 'string' ? x : undefined) },
    bytes: { make: (data) => new Bytes(data), read: (x) => (x instanceof Bytes ? x.data : undefined) },
    tuple: { make: (items) => new Tuple(items), read: (x) => (x instanceof Tuple ? x.items : undefined) },
    list: {
      make: (items) => [...items],
      read: (x) => (Array.isArray(x) ? x : undefined),
      append: (list, item) => list.push(item),
    },
    set: {
      make: (items) => new PySet(items),
      read: (x) => (x instanceof PySet ? [...x] : undefined),
      add: (set, item) => set.add(item),
    },
    object: { make: (user) => new Instance(user), read: (x) => (x instanceof Instance ? x.behaviour : undefined) },
    keyed: (source) => new Keyed(source),
  },
  exception: (thrown) => (thrown instanceof PyError ? { name: thrown.name, args: thrown.args } : undefined),
  dict: {
    ...mapping,
    ...unions,
    is: (x) => x instanceof Dict && x.constructor === Dict,
    create: () => new Dict(),
    construct: (source, keywords) => filled(new Dict(), source, keywords),
    fromkeys: (keys, value) => new Dict(logFromKeys(keys, value)),
  },
  view: {
    ...container,
    __reversed__: (view: SetView | ValuesView) => view.reversed(),
    __and__: (view, other) => intersection(asView(view), other),
    __rand__: (view, other) => intersection(asView(view), other),
    __or__: (view, other) => union(asView(view), other),
    __ror__: (view, other) => union(other, asView(view)),
    __sub__: (view, other) => difference(asView(view), other),
    __rsub__: (view, other) => difference(other, asView(view)),
    __xor__: (view, other) => symmetricDifference(asView(view), other),
    __rxor__: (view, other) => symmetricDifference(other, asView(view)),
    __le__: (view, other) => asSet(view).within(asSet(other)),
    __ge__: (view, other) => asSet(other).within(asSet(view)),
    __lt__: (view, other) => asSet(view).size < asSet(other).size && view.within(other),
    __gt__: (view, other) => asSet(view).size > asSet(other).size && other.within(view),
    isdisjoint: (view, other) => isDisjoint(asView(view), other),
  },
  defaultdict: {
    ...mapping,
    ...unions,
    is: (x) => x instanceof DefaultDict,
    construct: (factory: Factory = null, source?: Value, keywords?: Pair[]) => {
      if (factory !== null && typeof factory !== 'function') throw typeError('first argument must be callable or None');
      return filled(new DefaultDict(factory), source, keywords);
    },
  },
  OrderedDict: {
    ...mapping,
    ...unions,
    is: (x) => x instanceof OrderedDict,
    create: () => new OrderedDict(),
    construct: (source, keywords) => filled(new OrderedDict(), source, keywords),
    fromkeys: (keys, value) => new OrderedDict(logFromKeys(keys, value)),
    move_to_end: (d: OrderedDict, key, last) => d.moveToEnd(key, last === undefined || Boolean(last)),
  },
  Counter: {
    ...mapping,
    is: (x) => x instanceof Counter,
    create: () => new Counter(),
    construct: (source, keywords) => filled(new Counter(), source, keywords),
    subtract: (c: Counter, source, keywords) => c.subtract(source, keywords),
    total: (c: Counter) => c.total(),
    most_common: (c: Counter, n) => c.mostCommon(n === undefined || n === null ? undefined : Number(n)),
  },
});
