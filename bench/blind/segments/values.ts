/** None is null, int is bigint, str is string and list is an array. The other kinds are objects. */
export type Value = null | boolean | bigint | string | object;
export type Pair = [Value, Value];

/** Boxed, so that a NaN has an identity. */
export class Float {
  constructor(readonly n: number) {}
}

export class Bytes {
  constructor(readonly data: Uint8Array) {}
}

export class Tuple {
  hash: number | undefined;

  constructor(readonly items: readonly Value[]) {}
}

export interface Behaviour {
  className: string;
  hash(hashOf: (value: Value) => number): number | bigint;
  equals(other: Value, equal: (left: Value, right: Value) => boolean): boolean | undefined;
}

export class Instance {
  constructor(readonly behaviour: Behaviour) {}
}

/** Dicts, sets and views compare and print themselves, which keeps the imports free of cycles. */
export abstract class Container {
  abstract get size(): number;
  abstract has(item: Value): boolean;
  /** `undefined` is NotImplemented. */
  abstract equals(other: Value): boolean | undefined;
  abstract repr(): string;
  abstract [Symbol.iterator](): Iterator<Value>;

  get hashable(): boolean {
    return false;
  }
}

/** An object that has only `keys()` and `[]`. */
export class Keyed {
  constructor(readonly mapping: { keys(): Value[]; getitem(key: Value): Value }) {}
}

export function numeric(value: Value): bigint | number | undefined {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return value ? 1n : 0n;
  return value instanceof Float ? value.n : undefined;
}

/** Whether nothing can ever change how the value prints. */
export function isFrozen(value: Value): boolean {
  if (value instanceof Tuple) return value.items.every(isFrozen);
  return value === null || typeof value !== 'object' || value instanceof Float || value instanceof Bytes;
}
