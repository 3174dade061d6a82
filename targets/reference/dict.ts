import { equals, same } from './equality.ts';
import { keyError } from './errors.ts';
import { hash } from './hash.ts';
import { DictIterator } from './iterators.ts';
import { type Mapping, union, unordered } from './mapping.ts';
import { entriesRepr, withoutRecursion } from './repr.ts';
import { pairsOf } from './sources.ts';
import { type Entry, Table } from './table.ts';
import { iterate, type Pair, pair, type Value } from './values.ts';
import { ItemsView, KeysView, ValuesView } from './views.ts';

/** Python's dict, under Python's names. Where Python takes keyword arguments, this takes them as pairs. */
export class Dict implements Mapping {
  readonly __hash__ = null;
  table = new Table();

  constructor(source?: unknown, keywords?: readonly Pair[]) {
    if (source !== undefined || keywords) this.__init__(source, keywords);
  }

  /** As in CPython, dict's own methods reach each other past any override. */
  __init__(source?: unknown, keywords?: readonly Pair[]): void {
    Dict.prototype.update.call(this, source, keywords);
  }

  /** A display such as `{1: 2}`, which sizes its table before it inserts. */
  static of(pairs: readonly Pair[]): Dict {
    const dict = new Dict();
    if (pairs.length > 5 && pairs.length <= 15) {
      dict.table.reserve(
        pairs.length,
        pairs.every(([key]) => typeof key === 'string'),
      );
    }
    for (const [key, value] of pairs) dict.__setitem__(key, value);
    return dict;
  }

  static fromkeys<Made extends Dict>(this: new () => Made, keys: unknown, value: Value = null): Made {
    const dict = new this();
    if (dict.typeName === 'dict' && keys instanceof Dict && keys.typeName === 'dict') {
      dict.table.reserve(keys.table.size, keys.table.onlyStrings);
    }
    for (const key of iterate(keys)) dict.__setitem__(key, value);
    return dict;
  }

  get typeName(): string {
    return 'dict';
  }

  protected get viewPrefix(): string {
    return 'dict';
  }

  /** A subclass may answer for keys that `[]` does not find. */
  __missing__?(key: Value): Value;

  protected find(key: Value): Entry | undefined {
    return this.table.find(key, hash(key));
  }

  protected add(key: Value, code: number, value: Value): void {
    this.table.append(key, code, value);
  }

  protected remove(entry: Entry): void {
    this.table.remove(entry);
  }

  #store(key: Value, code: number, value: Value): void {
    this.table.admit(key);
    const entry = this.table.find(key, code);
    if (entry) entry.value = value;
    else this.add(key, code, value);
  }

  lookup(key: Value): Value | undefined {
    return this.find(key)?.value;
  }

  walk<Item>(project: (entry: Entry) => Item, direction: 1 | -1): IterableIterator<Item> {
    return new DictIterator(this, project, direction);
  }

  __len__(): number {
    return this.table.size;
  }

  __contains__(key: Value): boolean {
    return this.find(key) !== undefined;
  }

  __getitem__(key: Value): Value {
    const entry = this.find(key);
    if (entry) return entry.value;
    if (this.__missing__) return this.__missing__(key);
    throw keyError(key);
  }

  __setitem__(key: Value, value: Value): void {
    this.#store(key, hash(key), value);
  }

  __delitem__(key: Value): void {
    const entry = this.find(key);
    if (!entry) throw keyError(key);
    this.remove(entry);
  }

  get(key: Value, fallback: Value = null): Value {
    const entry = this.find(key);
    return entry ? entry.value : fallback;
  }

  setdefault(key: Value, fallback: Value = null): Value {
    const code = hash(key);
    this.table.admit(key);
    const entry = this.table.find(key, code);
    if (entry) return entry.value;
    this.add(key, code, fallback);
    return fallback;
  }

  pop(key: Value, fallback?: Value): Value {
    // An empty dict answers without hashing the key, as CPython does.
    const entry = this.table.size === 0 ? undefined : this.find(key);
    if (entry) this.remove(entry);
    else if (fallback === undefined) throw keyError(key);
    return entry ? entry.value : (fallback as Value);
  }

  popitem(): Pair {
    if (this.table.size === 0) throw keyError('popitem(): dictionary is empty');
    const { key, value } = this.table.removeLast();
    return pair(key, value);
  }

  clear(): void {
    this.table = new Table();
  }

  update(source?: unknown, keywords?: readonly Pair[]): void {
    if (source !== undefined) this.merge(source);
    if (keywords) this.merge(Dict.of(keywords));
  }

  /** Otherwise it is read through `keys()` and `[]`, as any other mapping is. */
  get #iteratesAsStored(): boolean {
    return this.walk === Dict.prototype.walk && this.__iter__ === Dict.prototype.__iter__;
  }

  protected merge(source: unknown): void {
    if (!(source instanceof Dict && source.#iteratesAsStored)) {
      for (const [key, value] of pairsOf(source)) Dict.prototype.__setitem__.call(this, key, value);
    } else if (source.table.size > 0 && source.table !== this.table && !this.table.prepareMerge(source.table)) {
      for (const entry of source.table.entries) if (entry) this.#store(entry.key, entry.hash, entry.value);
    }
  }

  copy(): Dict {
    const copy = new Dict();
    const { size, entries } = this.table;
    if (size === 0) return copy;
    if (this.#iteratesAsStored && size >= Math.floor((entries.length * 2) / 3)) copy.table.cloneFrom(this.table);
    else copy.merge(this);
    return copy;
  }

  keys(): KeysView {
    return new KeysView(this, `${this.viewPrefix}_keys`);
  }

  values(): ValuesView {
    return new ValuesView(this, `${this.viewPrefix}_values`);
  }

  items(): ItemsView {
    return new ItemsView(this, `${this.viewPrefix}_items`);
  }

  __iter__(): IterableIterator<Value> {
    return this.walk(({ key }) => key, 1);
  }

  __reversed__(): IterableIterator<Value> {
    return this.walk(({ key }) => key, -1);
  }

  [Symbol.iterator](): IterableIterator<Value> {
    return this.__iter__();
  }

  compare(other: Value): boolean | undefined {
    if (!(other instanceof Dict)) return undefined;
    if (this.table.size !== other.table.size) return false;
    return this.table.entries.every((entry) => {
      if (!entry) return true;
      const match = other.table.find(entry.key, entry.hash);
      return match !== undefined && same(entry.value, match.value);
    });
  }

  __eq__(other: Value): boolean {
    return equals(this, other);
  }

  __ne__(other: Value): boolean {
    return !equals(this, other);
  }

  __lt__(other: Value): boolean {
    throw unordered('<', this, other);
  }

  __le__(other: Value): boolean {
    throw unordered('<=', this, other);
  }

  __gt__(other: Value): boolean {
    throw unordered('>', this, other);
  }

  __ge__(other: Value): boolean {
    throw unordered('>=', this, other);
  }

  unionWith(right: Value): Dict | undefined {
    if (!(right instanceof Dict)) return undefined;
    const united = Dict.prototype.copy.call(this);
    united.merge(right);
    return united;
  }

  unionFrom(left: Value): Dict | undefined {
    return left instanceof Dict ? Dict.prototype.unionWith.call(left, this) : undefined;
  }

  __or__(other: Value): Value {
    return union(this, other);
  }

  __ror__(other: Value): Value {
    return union(other, this);
  }

  __ior__(other: unknown): this {
    this.merge(other);
    return this;
  }

  /** An empty dict of the same type and settings, for `copy.copy` and `copy.deepcopy`. */
  emptied(): Dict {
    return Reflect.construct(Dict, [], this.constructor);
  }

  __repr__(): string {
    return withoutRecursion(this, '{...}', () => entriesRepr(this.items()));
  }
}
