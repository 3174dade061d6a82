import { equals, same } from './equality.ts';
import { type Mapping, unordered } from './mapping.ts';
import { MappingProxy } from './proxy.ts';
import { repr, withoutRecursion } from './repr.ts';
import { PythonSet } from './set.ts';
import { isSequence, iterate, type Pair, type PythonObject, pair, type Value } from './values.ts';

abstract class View<Item extends Value> implements PythonObject {
  constructor(
    readonly owner: Mapping,
    readonly typeName: string,
  ) {}

  protected abstract project(entry: { key: Value; value: Value }): Item;

  abstract __contains__(item: Value): boolean;

  get mapping(): MappingProxy {
    return new MappingProxy(this.owner);
  }

  __len__(): number {
    return this.owner.__len__();
  }

  __iter__(): IterableIterator<Item> {
    return this.owner.walk(this.project, 1);
  }

  __reversed__(): IterableIterator<Item> {
    return this.owner.walk(this.project, -1);
  }

  __eq__(other: Value): boolean {
    return equals(this, other);
  }

  __ne__(other: Value): boolean {
    return !equals(this, other);
  }

  __repr__(): string {
    return withoutRecursion(this, '...', () => `${this.typeName}(${repr([...this])})`);
  }

  [Symbol.iterator](): IterableIterator<Item> {
    return this.__iter__();
  }
}

export class ValuesView extends View<Value> {
  protected project({ value }: { value: Value }): Value {
    return value;
  }

  __contains__(item: Value): boolean {
    for (const value of this) if (same(value, item)) return true;
    return false;
  }
}

type SetLike = SetView<Value> | PythonSet;

const isSetLike = (value: unknown): value is SetLike => value instanceof SetView || value instanceof PythonSet;

function isWithin(inner: SetLike, outer: SetLike): boolean {
  for (const item of inner) if (!outer.__contains__(item)) return false;
  return true;
}

function difference(left: unknown, right: unknown): PythonSet {
  const result = new PythonSet(left);
  for (const item of iterate(right)) result.discard(item);
  return result;
}

function union(left: unknown, right: unknown): PythonSet {
  const result = new PythonSet(left);
  for (const item of iterate(right)) result.add(item);
  return result;
}

function symmetricDifference(left: unknown, right: unknown): PythonSet {
  const result = new PythonSet(left);
  for (const item of new PythonSet(right)) if (!result.discard(item)) result.add(item);
  return result;
}

abstract class SetView<Item extends Value> extends View<Item> {
  readonly __hash__ = null;

  compare(other: Value): boolean | undefined {
    return isSetLike(other) ? this.__len__() === other.__len__() && isWithin(this, other) : undefined;
  }

  #ordered(symbol: string, other: Value): SetLike {
    if (!isSetLike(other)) throw unordered(symbol, this, other);
    return other;
  }

  __le__(other: Value): boolean {
    return this.__len__() <= this.#ordered('<=', other).__len__() && isWithin(this, other as SetLike);
  }

  __lt__(other: Value): boolean {
    return this.__len__() < this.#ordered('<', other).__len__() && isWithin(this, other as SetLike);
  }

  __ge__(other: Value): boolean {
    return this.__len__() >= this.#ordered('>=', other).__len__() && isWithin(other as SetLike, this);
  }

  __gt__(other: Value): boolean {
    return this.__len__() > this.#ordered('>', other).__len__() && isWithin(other as SetLike, this);
  }

  /** One side is walked and the other searched; the elements that are kept come from the walked side. */
  __and__(other: unknown): PythonSet {
    const walksItself =
      (other instanceof SetView && other.__len__() > this.__len__()) ||
      (other instanceof PythonSet && other.typeName === 'set' && other.__len__() >= this.__len__());
    const [walked, searched] = walksItself ? [this, other as SetLike] : [iterate(other), this];
    const result = new PythonSet();
    for (const item of walked) if (searched.__contains__(item)) result.add(item);
    return result;
  }

  __rand__(other: unknown): PythonSet {
    return this.__and__(other);
  }

  __or__(other: unknown): PythonSet {
    return union(this, other);
  }

  __ror__(other: unknown): PythonSet {
    return union(other, this);
  }

  unionFrom(left: unknown): PythonSet {
    return this.__ror__(left);
  }

  __sub__(other: unknown): PythonSet {
    return difference(this, other);
  }

  __rsub__(other: unknown): PythonSet {
    return difference(other, this);
  }

  __xor__(other: unknown): PythonSet {
    return symmetricDifference(this, other);
  }

  __rxor__(other: unknown): PythonSet {
    return symmetricDifference(other, this);
  }

  isdisjoint(other: unknown): boolean {
    if (other === this) return this.__len__() === 0;
    const walksItself = isSetLike(other) && other.__len__() > this.__len__();
    const [walked, searched] = walksItself ? [this, other] : [iterate(other), this];
    for (const item of walked) if (searched.__contains__(item)) return false;
    return true;
  }
}

export class KeysView extends SetView<Value> {
  protected project({ key }: { key: Value }): Value {
    return key;
  }

  __contains__(key: Value): boolean {
    return this.owner.__contains__(key);
  }
}

export class ItemsView extends SetView<Pair> {
  protected project({ key, value }: { key: Value; value: Value }): Pair {
    return pair(key, value);
  }

  __contains__(item: Value): boolean {
    if (!isSequence(item) || !Object.isFrozen(item) || item.length !== 2) return false;
    const value = this.owner.lookup(item[0]);
    return value !== undefined && same(value, item[1]);
  }

  /** Pairs that both sides have are never hashed, so their values may be unhashable. */
  override __xor__(other: unknown): PythonSet {
    if (!(other instanceof ItemsView)) return super.__xor__(other);
    const onlyIn = (view: ItemsView, rest: ItemsView): Pair[] => [...view].filter((item) => !rest.__contains__(item));
    return new PythonSet([...onlyIn(other, this), ...onlyIn(this, other)]);
  }
}
