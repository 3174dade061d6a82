import { defineTarget } from '../../../targets/index.ts';
import { intersect, isdisjoint, subtract, symmetric, unite } from './algebra.ts';
import { Counter } from './counter.ts';
import { Dict, keyOf } from './dict.ts';
import { equal } from './equal.ts';
import { PyError, typeError } from './errors.ts';
import { DefaultDict, OrderedDict } from './family.ts';
import { fromkeys, union, update } from './merge.ts';
import { PySet, SetLike } from './set.ts';
import { Bytes, Float, Instance, Keyed, makeInt, numeric, type Pair, Tuple, type Value } from './values.ts';
import { ItemsView, KeysView, SetView, ValuesView } from './views.ts';

type View = SetView | ValuesView;

const exactly = (type: object) => (x: Value) => x instanceof Dict && x.constructor === type;
const prefixOf = (d: Dict) => (d instanceof OrderedDict ? 'odict' : 'dict');
const truthy = (x: Value) => x !== null && x !== '' && numeric(x) !== 0;

function refuse(): never {
  throw typeError('unsupported operand');
}

/** A defaultdict or an OrderedDict on the right of a plain dict decides the type of the result. */
function or(left: Value, right: Value): Value {
  if (left instanceof SetView || right instanceof SetView) return unite(left, right);
  if (!(left instanceof Dict && right instanceof Dict)) refuse();
  const model = [left, right].find((d) => d instanceof DefaultDict || d instanceof OrderedDict);
  return union(model ?? new Dict(), left, right);
}

const common = {
  keywords: true,
  __getitem__: (d: Dict, key: Value) => d.getItem(key),
  __setitem__: (d: Dict, key: Value, value: Value) => d.setItem(key, value),
  __delitem__: (d: Dict, key: Value) => d.delItem(key),
  __contains__: (d: Dict, key: Value) => d.has(key),
  __len__: (d: Dict) => d.size,
  __iter__: (d: Dict) => d.walk(keyOf, true),
  __reversed__: (d: Dict) => d.walk(keyOf, false),
  __repr__: (d: Dict) => d.repr(),
  __eq__: (d: Dict, other: Value) => equal(d, other),
  __ne__: (d: Dict, other: Value) => !equal(d, other),
  get: (d: Dict, key: Value, fallback?: Value) => d.get(key, fallback),
  pop: (d: Dict, key: Value, fallback?: Value) => d.pop(key, fallback),
  popitem: (d: Dict, last: Value = true) => d.popitem(truthy(last)),
  setdefault: (d: Dict, key: Value, value?: Value) => d.setdefault(key, value),
  clear: (d: Dict) => d.clear(),
  copy: (d: Dict) => d.copy(),
  keys: (d: Dict) => new KeysView(d, prefixOf(d)),
  values: (d: Dict) => new ValuesView(d, prefixOf(d)),
  items: (d: Dict) => new ItemsView(d, prefixOf(d)),
};

const merging = {
  ...common,
  __or__: or,
  __ior__: (d: Dict, source: Value) => update(d, source),
  update: (d: Dict, source?: Value, keywords?: Pair[]) => void update(d, source, keywords),
};

function tally(counter: Counter, sign: bigint, source: Value, keywords: Pair[] = []): Counter {
  counter.tally(source, sign);
  if (keywords.length > 0) counter.tally(update(new Dict(), undefined, keywords), sign);
  return counter;
}

function counting(operator: (a: bigint, b: bigint) => bigint, otherwise: (c: Counter, other: Value) => Value = refuse) {
  return (c: Counter, other: Value) => (other instanceof Counter ? c.combine(other, operator) : otherwise(c, other));
}

/** A values view has no operators, but the other operand may. */
function algebra(operator: (left: Value, right: Value) => Value) {
  return (left: Value, right: Value) =>
    left instanceof SetView || right instanceof SetView ? operator(left, right) : refuse();
}

function ordering(test: (left: SetLike, right: SetLike) => boolean) {
  return (left: Value, right: Value) =>
    left instanceof SetLike && right instanceof SetLike ? test(left, right) : refuse();
}

const and = algebra((a, b) => (a instanceof SetView ? intersect(a, b) : intersect(b as SetView, a)));

export default defineTarget({
  name: 'buckets',
  values: {
    none: { make: () => null, read: (x) => (x === null || x === undefined ? null : undefined) },
    bool: { make: (b) => b, read: (x) => (typeof x === 'boolean' ? x : undefined) },
    int: { make: makeInt, read: (x) => (typeof x === 'number' || typeof x === 'bigint' ? x : undefined) },
    float: { make: (x) => new Float(x), read: (x) => (x instanceof Float ? x.value : undefined) },
    str: { make: (s) => s, read: (x) => (typeof x === 'string' ? x : undefined) },
    bytes: {
      make: (bytes) => new Bytes(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')),
      read: (x) => (x instanceof Bytes ? Uint8Array.from(x.latin, (char) => char.charCodeAt(0)) : undefined),
    },
    tuple: { make: (items) => new Tuple(items), read: (x) => (x instanceof Tuple ? x.items : undefined) },
    list: {
      make: (items) => items,
      read: (x) => (Array.isArray(x) ? x : undefined),
      append: (list, item) => void list.push(item),
    },
    set: {
      make: (items) => PySet.of(items),
      read: (x) => (x instanceof PySet ? [...x] : undefined),
      add: (set, item) => set.add(item),
    },
    object: { make: (user) => new Instance(user), read: (x) => (x instanceof Instance ? x.behaviour : undefined) },
    keyed: (mapping) => new Keyed(mapping),
  },
  exception: (e) => (e instanceof PyError ? { name: e.name, args: e.args } : undefined),
  dict: {
    ...merging,
    is: exactly(Dict),
    create: () => new Dict(),
    construct: (source, keywords) => update(new Dict(), source, keywords),
    fromkeys: (keys, value) => fromkeys(new Dict(), keys, value),
  },
  view: {
    __len__: (view: View) => view.size,
    __iter__: (view: View) => view.walk(true),
    __reversed__: (view: View) => view.walk(false),
    __contains__: (view: View, item) => view.has(item),
    __repr__: (view: View) => view.repr(),
    __eq__: (view, other) => equal(view, other),
    __ne__: (view, other) => !equal(view, other),
    __le__: ordering((a, b) => a.within(b)),
    __lt__: ordering((a, b) => a.size < b.size && a.within(b)),
    __ge__: ordering((a, b) => b.within(a)),
    __gt__: ordering((a, b) => b.size < a.size && b.within(a)),
    __and__: and,
    __rand__: (view, other) => and(other, view),
    __or__: algebra(unite),
    __ror__: (view, other) => algebra(unite)(other, view),
    __sub__: algebra(subtract),
    __rsub__: (view, other) => algebra(subtract)(other, view),
    __xor__: algebra(symmetric),
    __rxor__: (view, other) => algebra(symmetric)(other, view),
    isdisjoint: (view: View, other) => {
      if (view instanceof SetView) return isdisjoint(view, other);
      throw new PyError('AttributeError', 'isdisjoint');
    },
  },
  defaultdict: {
    ...merging,
    is: exactly(DefaultDict),
    construct: (factory = null, source = undefined, keywords = undefined) => {
      if (factory !== null && typeof factory !== 'function') refuse();
      return update(new DefaultDict(factory), source, keywords);
    },
  },
  OrderedDict: {
    ...merging,
    is: exactly(OrderedDict),
    create: () => new OrderedDict(),
    construct: (source, keywords) => update(new OrderedDict(), source, keywords),
    fromkeys: (keys, value) => fromkeys(new OrderedDict(), keys, value),
    move_to_end: (d: OrderedDict, key, last = true) => d.moveToEnd(key, truthy(last)),
  },
  Counter: {
    ...common,
    is: exactly(Counter),
    create: () => new Counter(),
    construct: (source, keywords) => tally(new Counter(), 1n, source, keywords),
    update: (c: Counter, source, keywords) => void tally(c, 1n, source, keywords),
    subtract: (c: Counter, source, keywords) => void tally(c, -1n, source, keywords),
    most_common: (c: Counter, n) => c.mostCommon(n === undefined || n === null ? undefined : Number(n)),
    total: (c: Counter) => c.total(),
    __add__: counting((a, b) => a + b),
    __sub__: counting((a, b) => a - b),
    __and__: counting((a, b) => (a - b < 0n ? a : b)),
    __or__: counting((a, b) => (a - b > 0n ? a : b), or),
  },
});
