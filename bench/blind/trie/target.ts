import { defineTarget, type Methods, type UserObject, unsupported } from '../../../targets/index.ts';
import { Counter, type CounterOperator, DefaultDict, OrderedDict } from './collections.ts';
import { Dict, Keyed } from './dict.ts';
import { hashFromUser, hashOf } from './hash.ts';
import { equal, Float, type Int, type Pair, PyError, PyObject, Tuple, toInt, typeError, type Value } from './values.ts';
import {
  difference,
  intersection,
  isDisjoint,
  PySet,
  requireSetLike,
  SetView,
  symmetricDifference,
  union,
  ValuesView,
} from './views.ts';

class Instance extends PyObject {
  readonly user: UserObject;
  constructor(user: UserObject) {
    super();
    this.user = user;
  }
  override hash(): Int {
    return hashFromUser(BigInt(this.user.hash(hashOf)));
  }
  equals(other: Value): boolean | undefined {
    return this.user.equals(other, equal);
  }
  repr(): string {
    return `${this.user.className}()`;
  }
}

function refuse(): never {
  throw typeError('unsupported operand types');
}

/** The right operand decides the class when only it overrides `|`. */
function or(left: Dict, right: unknown): Value {
  if (right instanceof SetView) return union(left, right);
  if (!(right instanceof Dict)) return refuse();
  if (left instanceof Counter && right instanceof Counter) return left.combine('|', right);
  const maker = [left, right].find((side) => side instanceof OrderedDict || side instanceof DefaultDict);
  return (maker ?? new Dict()).joined(left, right);
}

function counterOperator(operator: CounterOperator, withView: (left: Counter, right: SetView) => Value) {
  return (self: Counter, other: unknown) => {
    if (other instanceof Counter) return self.combine(operator, other);
    return other instanceof SetView ? withView(self, other) : refuse();
  };
}

function counterInPlace(operator: CounterOperator) {
  return (self: Counter, other: unknown) => {
    if (other instanceof Dict) return self.combineInPlace(operator, other);
    if (operator === '&') return self.size > 0 ? refuse() : self;
    throw new PyError('AttributeError', "object has no attribute 'items'");
  };
}

const counter = (value: unknown): Counter => (value instanceof Counter ? value : refuse());
const setView = (value: unknown): SetView => (value instanceof SetView ? value : refuse());

const container: Methods = {
  __contains__: (self, item) => self.has(item),
  __len__: (self) => self.size,
  __bool__: (self) => self.size > 0,
  __iter__: (self) => self[Symbol.iterator](),
  __reversed__: (self) => self[Symbol.iterator](true),
  __eq__: (self, other) => equal(self, other),
  __ne__: (self, other) => !equal(self, other),
  __hash__: (self) => hashOf(self),
  __repr__: (self) => self.repr(),
};

const mapping = {
  ...container,
  keywords: true,
  __getitem__: (self: Dict, key: Value) => self.getItem(key),
  __setitem__: (self: Dict, key: Value, value: Value) => self.setItem(key, value),
  __delitem__: (self: Dict, key: Value) => self.delItem(key),
  __lt__: refuse,
  __le__: refuse,
  __gt__: refuse,
  __ge__: refuse,
  __or__: or,
  __ror__: (self: Dict, other: unknown) => (other instanceof Dict ? or(other, self) : union(setView(other), self)),
  __ior__: (self: Dict, other: unknown) => self.update(other),
  __copy__: (self: Dict) => self.copy(),
  get: (self: Dict, key: Value, fallback?: Value) => self.get(key, fallback),
  pop: (self: Dict, key: Value, fallback?: Value) => self.pop(key, fallback),
  popitem: (self: Dict) => self.popItem(),
  setdefault: (self: Dict, key: Value, fallback?: Value) => self.setDefault(key, fallback),
  update: (self: Dict, source?: unknown, keywords?: Pair[]) => void self.update(source, keywords),
  clear: (self: Dict) => self.table.clear(),
  copy: (self: Dict) => self.copy(),
  keys: (self: Dict) => new SetView(self, 'keys'),
  values: (self: Dict) => new ValuesView(self),
  items: (self: Dict) => new SetView(self, 'items'),
};

const setCodec = (frozen: boolean) => ({
  make: (items: Value[]) => new PySet(items, frozen),
  read: (value: unknown) => (value instanceof PySet && value.frozen === frozen ? [...value] : undefined),
});

export default defineTarget({
  name: 'trie',
  values: {
    none: { make: () => null, read: (x) => (x === null || x === undefined ? null : undefined) },
    bool: { make: (b) => b, read: (x) => (typeof x === 'boolean' ? x : undefined) },
    int: { make: toInt, read: (x) => (typeof x === 'number' || typeof x === 'bigint' ? x : undefined) },
    float: { make: (n) => new Float(n), read: (x) => (x instanceof Float ? x.value : undefined) },
    str: { make: (s) => s, read: (x) => (typeof x === 'string' ? x : undefined) },
    bytes: { make: (b) => b, read: (x) => (x instanceof Uint8Array ? x : undefined) },
    tuple: { make: (items) => new Tuple(items), read: (x) => (x instanceof Tuple ? x.items : undefined) },
    list: {
      make: (items) => [...items],
      read: (x) => (Array.isArray(x) ? x : undefined),
      append: (list, item) => void list.push(item),
    },
    set: setCodec(false),
    frozenset: setCodec(true),
    object: { make: (user) => new Instance(user), read: (x) => (x instanceof Instance ? x.user : undefined) },
    keyed: (source) => new Keyed(source),
  },
  exception: (thrown) =>
    thrown instanceof PyError ? { name: thrown.name, ...(thrown.args && { args: thrown.args }) } : undefined,
  dict: {
    ...mapping,
    is: (x) => x instanceof Dict && x.constructor === Dict,
    create: () => new Dict(),
    construct: (source, keywords) => new Dict().update(source, keywords),
    fromkeys: (keys, value) => new Dict().fill(keys, value),
  },
  view: {
    ...container,
    __lt__: (self, other) => setView(self).size < requireSetLike(other).size && self.within(other),
    __le__: (self, other) => setView(self).within(requireSetLike(other)),
    __gt__: (self, other) => setView(self).size > requireSetLike(other).size && other.within(self),
    __ge__: (self, other) => requireSetLike(other).within(setView(self)),
    __and__: (self, other) => intersection(setView(self), other),
    __rand__: (self, other) => intersection(setView(self), other),
    __or__: (self, other) => union(setView(self), other),
    __ror__: (self, other) => union(other, setView(self)),
    __sub__: (self, other) => difference(setView(self), other),
    __rsub__: (self, other) => difference(other, setView(self)),
    __xor__: (self, other) => symmetricDifference(setView(self), other),
    __rxor__: (self, other) => symmetricDifference(other, setView(self)),
    isdisjoint: (self, other) => isDisjoint(setView(self), other),
  },
  defaultdict: {
    ...mapping,
    is: (x) => x instanceof DefaultDict,
    construct: (factory, source, keywords) => new DefaultDict(factory).update(source, keywords),
    __repr__: (self: DefaultDict) => (self.factory ? unsupported('the repr of a factory') : self.repr()),
    default_factory: (self: DefaultDict) => self.factory,
  },
  OrderedDict: {
    ...mapping,
    is: (x) => x instanceof OrderedDict,
    create: () => new OrderedDict(),
    construct: (source, keywords) => new OrderedDict().update(source, keywords),
    fromkeys: (keys, value) => new OrderedDict().fill(keys, value),
    popitem: (self: OrderedDict, last = true) => self.popItem(Boolean(last)),
    move_to_end: (self: OrderedDict, key, last = true) => self.moveToEnd(key, Boolean(last)),
  },
  Counter: {
    ...mapping,
    is: (x) => x instanceof Counter,
    create: () => new Counter(),
    construct: (source, keywords) => new Counter().update(source, keywords),
    subtract: (self: Counter, source, keywords = []) => void self.tally(source, keywords, -1),
    most_common: (self: Counter, limit) => self.mostCommon(limit),
    elements: (self: Counter) => self.elements(),
    total: (self: Counter) => self.total(),
    __add__: counterOperator('+', refuse),
    __sub__: counterOperator('-', difference),
    __and__: counterOperator('&', (self, view) => intersection(view, self)),
    __iadd__: counterInPlace('+'),
    __isub__: counterInPlace('-'),
    __iand__: counterInPlace('&'),
    __ior__: counterInPlace('|'),
    __pos__: (self: Counter) => self.combine('|', new Counter()),
    __neg__: (self: Counter) => new Counter().combine('-', self),
    __le__: (self: Counter, other) => self.includedIn(counter(other)),
    __ge__: (self: Counter, other) => counter(other).includedIn(self),
    __lt__: (self: Counter, other) => self.includedIn(counter(other)) && !equal(self, other),
    __gt__: (self: Counter, other) => counter(other).includedIn(self) && !equal(self, other),
  },
});
