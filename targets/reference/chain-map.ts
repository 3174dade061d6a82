import { Dict } from './dict.ts';
import { isKeyError, keyError } from './errors.ts';
import { another, isMapping } from './mapping.ts';
import { MutableMapping } from './mutable-mapping.ts';
import { repr, withoutRecursion } from './repr.ts';
import type { Pair, Value } from './values.ts';

function rewording<Result>(action: () => Result, message: () => string): Result {
  try {
    return action();
  } catch (error) {
    throw isKeyError(error) ? keyError(message()) : error;
  }
}

export class ChainMap extends MutableMapping {
  maps: Dict[];

  constructor(...maps: Dict[]) {
    super();
    this.maps = maps.length > 0 ? maps : [new Dict()];
  }

  static fromkeys<Made>(this: new (map: Dict) => Made, keys: unknown, value: Value = null): Made {
    return new this(Dict.fromkeys(keys, value));
  }

  __init__(...maps: Dict[]): void {
    this.maps = new ChainMap(...maps).maps;
  }

  get typeName(): string {
    return 'ChainMap';
  }

  get parents(): ChainMap {
    return another(this, ...this.maps.slice(1));
  }

  new_child(map: Dict | null = null): ChainMap {
    return another(this, map ?? new Dict(), ...this.maps);
  }

  /** Every key once, in the order in which updating from the last map to the first would leave them. */
  #allKeys(): Dict {
    const keys = new Dict();
    for (const map of this.maps.toReversed()) for (const key of map) keys.__setitem__(key, null);
    return keys;
  }

  __len__(): number {
    return this.#allKeys().__len__();
  }

  __bool__(): boolean {
    return this.maps.some((map) => map.__len__() > 0);
  }

  __iter__(): IterableIterator<Value> {
    return this.#allKeys().__iter__();
  }

  __contains__(key: Value): boolean {
    return this.maps.some((map) => map.__contains__(key));
  }

  __getitem__(key: Value): Value {
    for (const map of this.maps) {
      try {
        return map.__getitem__(key);
      } catch (error) {
        if (!isKeyError(error)) throw error;
      }
    }
    return this.__missing__(key);
  }

  __missing__(key: Value): Value {
    throw keyError(key);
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

  copy(): ChainMap {
    return another(this, this.maps[0].copy(), ...this.maps.slice(1));
  }

  unionWith(right: Value): ChainMap | undefined {
    return isMapping(right) ? this.copy().__ior__(right) : undefined;
  }

  unionFrom(left: Value): ChainMap | undefined {
    if (!isMapping(left)) return undefined;
    const merged = new Dict(left);
    for (const map of this.maps.toReversed()) merged.update(map);
    return another(this, merged);
  }

  __ior__(other: unknown): this {
    this.maps[0].update(other);
    return this;
  }

  __repr__(): string {
    return withoutRecursion(this, '...', () => `${this.typeName}(${this.maps.map(repr).join(', ')})`);
  }
}
