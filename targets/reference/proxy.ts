import { equals } from './equality.ts';
import { typeError } from './errors.ts';
import { hash } from './hash.ts';
import { isMapping, type Mapping, union } from './mapping.ts';
import { repr } from './repr.ts';
import { type Pair, qualifiedName, type Value } from './values.ts';

const behind = (value: Value): Value => (value instanceof MappingProxy ? value.shown : value);

/** `types.MappingProxyType`: a live, read-only window on a mapping. */
export class MappingProxy implements Mapping {
  readonly typeName = 'mappingproxy';
  readonly shown: Mapping;

  constructor(mapping: Value) {
    if (!isMapping(mapping))
      throw typeError(`mappingproxy() argument must be a mapping, not ${qualifiedName(mapping)}`);
    this.shown = mapping;
  }

  __len__(): number {
    return this.shown.__len__();
  }

  __contains__(key: Value): boolean {
    return this.shown.__contains__(key);
  }

  __getitem__(key: Value): Value {
    return this.shown.__getitem__(key);
  }

  __setitem__(): never {
    throw typeError("'mappingproxy' object does not support item assignment");
  }

  __delitem__(): never {
    throw typeError("'mappingproxy' object does not support item deletion");
  }

  get(key: Value, fallback: Value = null): Value {
    return this.shown.get(key, fallback);
  }

  lookup(key: Value): Value | undefined {
    return this.shown.lookup(key);
  }

  walk<Item>(project: (entry: { key: Value; value: Value }) => Item, direction: 1 | -1): IterableIterator<Item> {
    return this.shown.walk(project, direction);
  }

  __iter__(): IterableIterator<Value> {
    return this.shown.__iter__();
  }

  __reversed__(): IterableIterator<Value> {
    if (!this.shown.__reversed__) throw typeError("'NoneType' object is not callable");
    return this.shown.__reversed__();
  }

  [Symbol.iterator](): IterableIterator<Value> {
    return this.__iter__();
  }

  keys(): Iterable<Value> {
    return this.shown.keys();
  }

  values(): Iterable<Value> {
    return this.shown.values();
  }

  items(): Iterable<Pair> {
    return this.shown.items();
  }

  copy(): Mapping {
    return this.shown.copy();
  }

  compare(other: Value): boolean {
    return equals(this.shown, other);
  }

  __eq__(other: Value): boolean {
    return this.compare(other);
  }

  __ne__(other: Value): boolean {
    return !this.compare(other);
  }

  __hash__(): number {
    return hash(this.shown);
  }

  unionWith(right: Value): Value {
    return union(this.shown, behind(right));
  }

  unionFrom(left: Value): Value {
    return union(behind(left), this.shown);
  }

  __or__(other: Value): Value {
    return this.unionWith(other);
  }

  __ror__(other: Value): Value {
    return this.unionFrom(other);
  }

  __ior__(): never {
    throw typeError("'|=' is not supported by mappingproxy; use '|' instead");
  }

  __str__(): string {
    return this.shown instanceof MappingProxy ? this.shown.__str__() : repr(this.shown);
  }

  __repr__(): string {
    return `mappingproxy(${repr(this.shown)})`;
  }
}
