import { defineTarget, unsupported } from '../../../targets/index.ts';
import { Counter, DefaultDict, mergeOperands, type Operator, OrderedDict } from './collections.ts';
import { Dict, Keyed, readKey } from './dict.ts';
import { hashOf, narrowHash } from './keys.ts';
import { repr, Unprintable } from './text.ts';
import { equals, Float, normalInt, type Pair, PyError, PyObject, SetLike, Tuple, type Value } from './values.ts';
import {
  difference,
  ItemsView,
  KeysView,
  PySet,
  SetView,
  symmetricDifference,
  union,
  ValuesView,
  type View,
} from './views.ts';

interface Script {
  className: string;
  hash(hash: (value: Value) => bigint): number | bigint;
  equals(other: Value, equal: (left: Value, right: Value) => boolean): boolean | undefined;
}

class Instance extends PyObject {
  script: Script;
  constructor(script: Script) {
    super();
    this.script = script;
  }
  eq(other: Value): boolean | undefined {
    return this.script.equals(other, equals);
  }
  override hash(): bigint {
    return narrowHash(BigInt(this.script.hash(hashOf)));
  }
  repr(): string {
    return unsupported('the repr of an object');
  }
}

function print(value: Value): string {
  try {
    return repr(value);
  } catch (error) {
    if (error instanceof Unprintable) unsupported('the repr of a function');
    throw error;
  }
}

function badOperand(): never {
  throw new PyError('TypeError', 'unsupported operand type');
}

function ordering<T extends { within(other: T): boolean }>(isOrdered: (value: Value) => value is T & Value) {
  const le = (a: Value, b: Value) => (isOrdered(a) && isOrdered(b) ? a.within(b) : badOperand());
  const lt = (a: Value, b: Value) =>
    a instanceof SetLike && b instanceof SetLike ? a.size < b.size && le(a, b) : le(a, b) && !equals(a, b);
  return { __le__: le, __lt__: lt, __ge__: (a: Value, b: Value) => le(b, a), __gt__: (a: Value, b: Value) => lt(b, a) };
}

const common = { __eq__: equals, __ne__: (a: Value, b: Value) => !equals(a, b), __repr__: print, __hash__: hashOf };

const methods = {
  ...common,
  ...ordering((x) => x instanceof Counter),
  keywords: true,
  __getitem__: (d: Dict, key: Value) => d.getitem(key),
  __setitem__: (d: Dict, key: Value, value: Value) => d.set(key, value),
  __delitem__: (d: Dict, key: Value) => d.delete(key),
  __contains__: (d: Dict, key: Value) => d.has(key),
  __len__: (d: Dict) => d.size,
  __bool__: (d: Dict) => d.size > 0,
  __iter__: (d: Dict) => d.walk(readKey, 1),
  __reversed__: (d: Dict) => d.walk(readKey, -1),
  __or__: (d: Dict, other: Value) =>
    other instanceof Dict ? mergeOperands(d, other) : other instanceof SetView ? union(d, other) : badOperand(),
  __ior__: (d: Dict, other: Value) => d.merge(other),
  __copy__: (d: Dict) => d.copy(),
  get: (d: Dict, key: Value, fallback?: Value) => d.get(key, fallback),
  pop: (d: Dict, key: Value, fallback?: Value) => d.pop(key, fallback),
  popitem: (d: Dict) => d.popitem(),
  setdefault: (d: Dict, key: Value, fallback?: Value) => d.setdefault(key, fallback),
  update: (d: Dict, source?: Value, keywords?: Pair[]) => void d.update(source, keywords),
  clear: (d: Dict) => d.clear(),
  copy: (d: Dict) => d.copy(),
  keys: (d: Dict) => new KeysView(d),
  values: (d: Dict) => new ValuesView(d),
  items: (d: Dict) => new ItemsView(d),
};

function kind(Class: new () => Dict) {
  return {
    ...methods,
    is: (x: Value) => x instanceof Dict && x.constructor === Class,
    create: () => new Class(),
    construct: (source?: Value, keywords?: Pair[]) => new Class().update(source, keywords),
    fromkeys: (keys: Value, value?: Value) => new Class().fromkeys(keys, value),
  };
}

const binary = (operator: Operator) => (c: Counter, other: Value) => {
  if (other instanceof Counter) return c.combine(operator, other);
  if (!(other instanceof SetView) || operator === '+') return badOperand();
  return operator === '&' ? other.intersect(c) : difference(c, other);
};

const inPlace = (operator: Operator) => (c: Counter, other: Value) => {
  if (!(other instanceof Dict)) throw new PyError('AttributeError', 'items');
  return c.combineInPlace(operator, other);
};

const setOperator = (apply: (view: SetView, other: Value) => unknown) => (view: View, other: Value) =>
  view instanceof SetView ? apply(view, other) : unsupported('set operations on values');

const setCodec = (frozen: boolean) => ({
  make: (items: Value[]) => new PySet(items, frozen),
  read: (x: Value) => (x instanceof PySet && x.frozen === frozen ? [...x] : undefined),
});

export default defineTarget({
  name: 'shapes',
  values: {
    none: { make: () => null, read: (x) => (x === null ? null : undefined) },
    bool: { make: (b) => b, read: (x) => (typeof x === 'boolean' ? x : undefined) },
    int: { make: normalInt, read: (x) => (typeof x === 'number' || typeof x === 'bigint' ? x : undefined) },
    float: { make: (x) => new Float(x), read: (x) => (x instanceof Float ? x.value : undefined) },
    str: { make: (s) => s, read: (x) => (typeof x === 'string' ? x : undefined) },
    bytes: { make: (b) => b, read: (x) => (x instanceof Uint8Array ? x : undefined) },
    tuple: { make: (items) => new Tuple(items), read: (x) => (x instanceof Tuple ? x.items : undefined) },
    list: {
      make: (items) => items,
      read: (x) => (Array.isArray(x) ? x : undefined),
      append: (x, item) => x.push(item),
    },
    set: setCodec(false),
    frozenset: setCodec(true),
    object: { make: (script) => new Instance(script), read: (x) => (x instanceof Instance ? x.script : undefined) },
    keyed: (mapping) => new Keyed(mapping),
  },
  exception: (e) =>
    e instanceof PyError ? { name: e.name, args: e.name === 'KeyError' ? e.args : undefined } : undefined,
  dict: kind(Dict),
  view: {
    ...common,
    ...ordering((x) => x instanceof SetLike),
    __len__: (view: View) => view.dict.size,
    __contains__: (view: View, item) => view.has(item),
    __iter__: (view: View) => view.walk(1),
    __reversed__: (view: View) => view.walk(-1),
    __and__: setOperator((view, other) => view.intersect(other)),
    __rand__: setOperator((view, other) => view.intersect(other)),
    __or__: setOperator(union),
    __ror__: setOperator((view, other) => union(other, view)),
    __sub__: setOperator(difference),
    __rsub__: setOperator((view, other) => difference(other, view)),
    __xor__: setOperator(symmetricDifference),
    __rxor__: setOperator((view, other) => symmetricDifference(other, view)),
    isdisjoint: setOperator((view, other) => view.isdisjoint(other)),
  },
  defaultdict: {
    ...kind(DefaultDict),
    construct: (factory, source, keywords) => new DefaultDict(factory).update(source, keywords),
    default_factory: (d: DefaultDict) => d.factory,
  },
  OrderedDict: {
    ...kind(OrderedDict),
    popitem: (d: OrderedDict, last = true) => d.popitem(Boolean(last)),
    move_to_end: (d: OrderedDict, key, last = true) => d.moveToEnd(key, Boolean(last)),
  },
  Counter: {
    ...kind(Counter),
    fromkeys: () => {
      throw new PyError('NotImplementedError');
    },
    subtract: (c: Counter, source, keywords) => void c.update(source, keywords, -1),
    most_common: (c: Counter, n) => c.mostCommon(n),
    elements: (c: Counter) => c.elements(),
    total: (c: Counter) => c.total(),
    __add__: binary('+'),
    __sub__: binary('-'),
    __and__: binary('&'),
    __iadd__: inPlace('+'),
    __isub__: inPlace('-'),
    __iand__: inPlace('&'),
    __ior__: inPlace('|'),
    __pos__: (c: Counter) => c.combine('|', new Counter()),
    __neg__: (c: Counter) => new Counter().combine('-', c),
  },
});
