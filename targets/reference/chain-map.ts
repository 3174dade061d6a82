import { Dict } from './dict.ts';
import { equals } from './equality.ts';
import { isKeyError, keyError } from './errors.ts';
import { type Mapping, unsupportedOperands } from './mapping.ts';
import { repr, withoutRecursion } from './repr.ts';
import { unpackedPairsOf } from './sources.ts';
import { type Pair, typeName, type Value } from './values.ts';
import { ItemsView, KeysView, ValuesView } from './views.ts';

function rewording<Result>(action: () => Result, message: () => string): Result {
  try {
    return action();
  } catch (error) {
    throw isKeyError(error) ? keyError(message()) : error;
  }
}

class LateEntry {
  constructor(
    private readonly owner: ChainMap,
    readonly key: Value,
  ) {}

  get value(): Value {
    return this.owner.__getitem__(this.key);
  }
}

export class ChainMap implements Mapping {
  readonly typeName = 'ChainMap';
  readonly __hash__ = null;
  readonly maps: Dict[];

  constructor(...maps: Dict[]) {
    this.maps = maps.length > 0 ? maps : [new Dict()];
  }

  static fromkeys(keys: unknown, value: Value = null): ChainMap {
    return new ChainMap(Dict.fromkeys(keys, value));
  }

  get parents(): ChainMap {
    return new ChainMap(...this.maps.slice(1));
  }

  new_child(map: Dict | null = null): ChainMap {
    return new ChainMap(map ?? new Dict(), ...this.maps);
  }

  /** Every key once, in the order in which updating from the last map to the first would leave them. */
  #allKeys(): Dict {
    const keys = new Dict();
    for (const map of this.maps.toReversed()) for (const key of map) keys.__setitem__(key, null);
    return keys;
  }

  lookup(key: Value): Value | undefined {
    for (const map of this.maps) {
      try {
        return map.__getitem__(key);
      } catch (error) {
        if (!isKeyError(error)) throw error;
      }
    }
    return undefined;
  }

  /** For views: the keys are fixed at the first `next`, and each value is looked up when it is reached. */
  *walk<Item>(project: (entry: { key: Value; value: Value }) => Item): IterableIterator<Item> {
    for (const key of this.#allKeys()) yield project(new LateEntry(this, key));
  }

  __len__(): number {
    return this.#allKeys().__len__();
  }

  __iter__(): IterableIterator<Value> {
    return this.#allKeys().__iter__();
  }

  [Symbol.iterator](): IterableIterator<Value> {
    return this.__iter__();
  }

  __contains__(key: Value): boolean {
    return this.maps.some((map) => map.__contains__(key));
  }

  __getitem__(key: Value): Value {
    const value = this.lookup(key);
    if (value === undefined) throw keyError(key);
    return value;
  }

  __setitem__(key: Value, value: Value): void {
    this.maps[0].__setitem__(key, value);
  }

  __delitem__(key: Value): void {
    rewording(
      () => this.maps[0].__delitem__(key),
      () => `Key not found in the first mapping: ${repr(key)}`,
    );
  }

  get(key: Value, fallback: Value = null): Value {
    return this.__contains__(key) ? this.__getitem__(key) : fallback;
  }

  setdefault(key: Value, fallback: Value = null): Value {
    const value = this.lookup(key);
    if (value !== undefined) return value;
    this.__setitem__(key, fallback);
    return fallback;
  }

  pop(key: Value, fallback?: Value): Value {
    return rewording(
      () => this.maps[0].pop(key, fallback),
      () => `Key not found in the first mapping: ${repr(key)}`,
    );
  }

  popitem(): Pair {
    return rewording(
      () => this.maps[0].popitem(),
      () => 'No keys found in the first mapping.',
    );
  }

  clear(): void {
    this.maps[0].clear();
  }

  update(source: unknown = [], keywords: readonly Pair[] = []): void {
    const describe = (element: Value): string => `cannot unpack non-iterable ${typeName(element)} object`;
    for (const [key, value] of unpackedPairsOf(source, describe)) this.__setitem__(key, value);
    for (const [key, value] of keywords) this.__setitem__(key, value);
  }

  copy(): ChainMap {
    return new ChainMap(this.maps[0].copy(), ...this.maps.slice(1));
  }

  keys(): KeysView {
    return new KeysView(this, 'KeysView');
  }

  values(): ValuesView {
    return new ValuesView(this, 'ValuesView');
  }

  items(): ItemsView {
    return new ItemsView(this, 'ItemsView');
  }

  compare(other: Value): boolean | undefined {
    if (!(other instanceof Dict || other instanceof ChainMap)) return undefined;
    return new Dict(this.items()).compare(new Dict(other.items()));
  }

  __eq__(other: Value): boolean {
    return equals(this, other);
  }

  __ne__(other: Value): boolean {
    return !equals(this, other);
  }

  __or__(other: Value): ChainMap {
    if (!(other instanceof Dict || other instanceof ChainMap)) throw unsupportedOperands('|', this, other);
    return this.copy().__ior__(other);
  }

  unionFrom(left: Dict): ChainMap {
    const merged = new Dict(left);
    for (const map of this.maps.toReversed()) merged.update(map);
    return new ChainMap(merged);
  }

  __ior__(other: unknown): this {
    this.maps[0].update(other);
    return this;
  }

  __repr__(): string {
    return withoutRecursion(this, '...', () => `ChainMap(${this.maps.map(repr).join(', ')})`);
  }
}
