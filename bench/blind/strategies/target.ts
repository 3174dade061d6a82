import { defineTarget } from '../../../targets/index.ts';
import {
  type Combine,
  Counter,
  DefaultDict,
  type Factory,
  larger,
  minus,
  OrderedDict,
  plus,
  smaller,
} from './collections.ts';
import { Dict, Keyed, readKey } from './dict.ts';
import { equal, Float, hash, hashInt, type Pair, PyError, PyObject, raise, repr, Tuple, type Value } from './values.ts';
import {
  containedIn,
  difference,
  ItemsView,
  intersection,
  isSetLike,
  KeysView,
  PySet,
  type SetLike,
  SetView,
  symmetricDifference,
  union,
  ValuesView,
  type View,
} from './views.ts';

interface Script {
  className: string;
  hash(hashOf: (value: Value) => number): number | bigint;
  equals(other: Value, compare: typeof equal): boolean | undefined;
}

class Instance extends PyObject {
  readonly script: Script;
  constructor(script: Script) {
    super();
    this.script = script;
  }
  override hash(): number {
    return hashInt(BigInt(this.script.hash(hash)));
  }
  override equals(other: Value): boolean | undefined {
    return this.script.equals(other, equal);
  }
  repr(): string {
    return `${this.script.className}()`;
  }
}

const itself = <T>(test: (value: unknown) => boolean) => ({
  make: (value: T) => value,
  read: (value: unknown) => (test(value) ? (value as T) : undefined),
});
const sets = (frozen: boolean) => ({
  make: (items: Value[]) => new PySet(items, frozen),
  read: (value: unknown) => (value instanceof PySet && value.frozen === frozen ? [...value] : undefined),
});
const refuse = () => raise('TypeError');
const prefixOf = (d: Dict) => (d instanceof OrderedDict ? 'odict' : 'dict');
const overridesOr = (d: Dict) => d instanceof DefaultDict || d instanceof OrderedDict;

function truthy(value: Value): boolean {
  if (value instanceof Float) return value.n !== 0;
  if (value instanceof Tuple) return value.items.length > 0;
  if (value instanceof Dict || value instanceof PySet) return value.size > 0;
  return Array.isArray(value) || value instanceof Uint8Array ? value.length > 0 : Boolean(value);
}

function or(left: Dict, right: unknown): Dict {
  if (!(right instanceof Dict)) return refuse();
  if (left instanceof Counter && right instanceof Counter) return left.combined(right, larger);
  const result = overridesOr(left) ? left.blank() : overridesOr(right) ? right.blank() : new Dict();
  return result.merge(left).merge(right);
}

const mapping = {
  keywords: true,
  __getitem__: (d: Dict, key: Value) => d.getItem(key),
  __setitem__: (d: Dict, key: Value, value: Value) => d.setItem(key, value),
  __delitem__: (d: Dict, key: Value) => d.delItem(key),
  __contains__: (d: Dict, key: Value) => d.has(key),
  __len__: (d: Dict) => d.size,
  __bool__: (d: Dict) => d.size > 0,
  __iter__: (d: Dict) => d.iterator(readKey),
  __reversed__: (d: Dict) => d.iterator(readKey, true),
  __eq__: equal,
  __ne__: (d: Dict, other: Value) => !equal(d, other),
  __hash__: hash,
  __repr__: repr,
  __or__: or,
  __ior__: (d: Dict, other: unknown) => d.merge(other),
  __copy__: (d: Dict) => d.copy(),
  get: (d: Dict, key: Value, fallback?: Value) => d.get(key, fallback),
  pop: (d: Dict, key: Value, fallback?: Value) => d.pop(key, fallback),
  popitem: (d: Dict) => new Tuple(d.popitem()),
  setdefault: (d: Dict, key: Value, fallback?: Value) => d.setdefault(key, fallback),
  update: (d: Dict, source?: unknown, keywords?: Pair[]) => {
    d.update(source, keywords);
    return null;
  },
  clear: (d: Dict) => d.clear() ?? null,
  copy: (d: Dict) => d.copy(),
  keys: (d: Dict) => new KeysView(d, prefixOf(d)),
  values: (d: Dict) => new ValuesView(d, prefixOf(d)),
  items: (d: Dict) => new ItemsView(d, prefixOf(d)),
};

const setOperator = (apply: (view: SetView, other: unknown) => unknown) => (view: View, other: unknown) =>
  view instanceof SetView ? apply(view, other) : refuse();
const eitherSide = (apply: (left: unknown, right: unknown) => unknown) => (left: unknown, right: unknown) =>
  left instanceof SetView || right instanceof SetView ? apply(left, right) : refuse();
const ordering = (test: (left: SetLike, right: SetLike) => boolean) =>
  setOperator((view, other) => (isSetLike(other) ? test(view, other) : refuse()));
const counters = (apply: (left: Counter, right: Counter) => unknown) => (left: Counter, right: unknown) =>
  right instanceof Counter ? apply(left, right) : refuse();
const binary = (combine: Combine) => counters((left, right) => left.combined(right, combine));
const inPlace = (combine: Combine) => (left: Counter, right: unknown) =>
  right instanceof Dict
    ? left.combineInPlace(right, combine)
    : raise(combine === smaller ? 'TypeError' : 'AttributeError');

export default defineTarget({
  name: 'strategies',
  values: {
    none: itself<null>((value) => value === null),
    bool: itself<boolean>((value) => typeof value === 'boolean'),
    int: itself<bigint>((value) => typeof value === 'bigint'),
    str: itself<string>((value) => typeof value === 'string'),
    bytes: itself<Uint8Array>((value) => value instanceof Uint8Array),
    list: { ...itself<Value[]>(Array.isArray), append: (list: Value[], item: Value) => void list.push(item) },
    float: { make: (n) => new Float(n), read: (x) => (x instanceof Float ? x.n : undefined) },
    tuple: { make: (items) => new Tuple(items), read: (x) => (x instanceof Tuple ? x.items : undefined) },
    set: sets(false),
    frozenset: sets(true),
    object: { make: (script) => new Instance(script), read: (x) => (x instanceof Instance ? x.script : undefined) },
    keyed: (source) => new Keyed(source),
  },
  exception: (e) => (e instanceof PyError ? (e.args ? { name: e.name, args: e.args } : e.name) : undefined),
  dict: {
    ...mapping,
    is: (x) => x instanceof Dict && x.constructor === Dict,
    create: () => new Dict(),
    construct: (source, keywords) => new Dict().update(source, keywords),
    fromkeys: (keys, value) => new Dict().fillKeys(keys, value),
  },
  view: {
    __len__: (view: View) => view.size,
    __contains__: (view: View, item) => view.has(item),
    __iter__: (view: View) => view[Symbol.iterator](),
    __reversed__: (view: View) => view.reversed(),
    __repr__: repr,
    __eq__: equal,
    __ne__: (view: View, other) => !equal(view, other),
    __le__: ordering((left, right) => left.size <= right.size && containedIn(left, right)),
    __lt__: ordering((left, right) => left.size < right.size && containedIn(left, right)),
    __ge__: ordering((left, right) => left.size >= right.size && containedIn(right, left)),
    __gt__: ordering((left, right) => left.size > right.size && containedIn(right, left)),
    __and__: eitherSide((left, right) =>
      left instanceof SetView ? intersection(left, right) : intersection(right as SetView, left),
    ),
    __rand__: setOperator(intersection),
    __or__: eitherSide(union),
    __ror__: setOperator((view, other) => union(other, view)),
    __sub__: eitherSide(difference),
    __rsub__: setOperator((view, other) => difference(other, view)),
    __xor__: eitherSide(symmetricDifference),
    __rxor__: setOperator((view, other) => symmetricDifference(other, view)),
    isdisjoint: (view: View, other) => (view instanceof SetView ? view.isdisjoint(other) : raise('AttributeError')),
  },
  defaultdict: {
    ...mapping,
    __repr__: undefined,
    is: (x) => x instanceof DefaultDict,
    construct: (factory?: Factory, source?: unknown, keywords?: Pair[]) =>
      new DefaultDict(factory).update(source, keywords),
  },
  OrderedDict: {
    ...mapping,
    is: (x) => x instanceof OrderedDict,
    create: () => new OrderedDict(),
    construct: (source, keywords) => new OrderedDict().update(source, keywords),
    fromkeys: (keys, value) => new OrderedDict().fillKeys(keys, value),
    popitem: (d: OrderedDict, last: Value = true) => new Tuple(d.popitem(truthy(last))),
    move_to_end: (d: OrderedDict, key, last: Value = true) => d.moveToEnd(key, truthy(last)) ?? null,
  },
  Counter: {
    ...mapping,
    is: (x) => x instanceof Counter,
    create: () => new Counter(),
    construct: (source, keywords) => new Counter().update(source, keywords),
    subtract: (c: Counter, source, keywords) => c.subtract(source, keywords) ?? null,
    total: (c: Counter) => c.total(),
    most_common: (c: Counter, limit) =>
      c.mostCommon(typeof limit === 'number' ? BigInt(limit) : limit).map((pair) => new Tuple(pair)),
    elements: (c: Counter) => c.elements(),
    __add__: binary(plus),
    __sub__: binary(minus),
    __and__: binary(smaller),
    __iadd__: inPlace(plus),
    __isub__: inPlace(minus),
    __ior__: inPlace(larger),
    __iand__: inPlace(smaller),
    __pos__: (c: Counter) => c.combined(new Counter(), plus),
    __neg__: (c: Counter) => new Counter().combined(c, minus),
    __le__: counters((left, right) => left.within(right)),
    __ge__: counters((left, right) => right.within(left)),
    __lt__: counters((left, right) => left.within(right) && !equal(left, right)),
    __gt__: counters((left, right) => right.within(left) && !equal(left, right)),
  },
});
