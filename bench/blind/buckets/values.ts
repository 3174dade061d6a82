import { typeError } from './errors.ts';

/** An int is a number while that is exact and a bigint beyond, so each int has one form. A list is an array. */
export type Value = unknown;
export type Pair = [key: Value, value: Value];

export class Float {
  constructor(readonly value: number) {}
}

export class Bytes {
  /** One character for each byte, which lets bytes borrow the hashing and comparison of strings. */
  constructor(readonly latin: string) {}
}

export class Tuple {
  hash: number | undefined;
  /** Only ints and strs inside, for which `===` is Python's `==`. */
  readonly plain: boolean;

  constructor(readonly items: readonly Value[]) {
    this.plain = items.every((item) => typeof item === 'number' || typeof item === 'string');
  }
}

export interface Behaviour {
  className: string;
  hash(hashOf: (value: Value) => number): number | bigint;
  equals(other: Value, equal: (left: Value, right: Value) => boolean): boolean | undefined;
}

/** An object of a user's class, which may claim to equal anything. */
export class Instance {
  constructor(readonly behaviour: Behaviour) {}
}

/** An object that has only `keys()` and `[]`. */
export class Keyed {
  constructor(readonly mapping: { keys(): Value[]; getitem(key: Value): Value }) {}
}

/** What dicts, views and sets offer to the modules below them, so that imports go one way. */
export abstract class Container {
  abstract get size(): number;
  /** `undefined` is NotImplemented. */
  abstract equals(other: Value): boolean | undefined;
  abstract repr(): string;
  abstract [Symbol.iterator](): IterableIterator<Value>;
}

export function makeInt(n: bigint): number | bigint {
  const small = Number(n);
  return Number.isSafeInteger(small) ? small : n;
}

/** The magnitude of a bool, an int or a float. */
export function numeric(value: Value): number | bigint | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  return value instanceof Float ? value.value : undefined;
}

/** Whether the text and the equality of a value can never change. */
export function isFrozen(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function';
  if (value instanceof Tuple) return value.plain || value.items.every(isFrozen);
  return value instanceof Float || value instanceof Bytes;
}

export function iterate(value: Value): Iterable<Value> {
  if (typeof value === 'string') return value;
  if (value instanceof Tuple) return value.items;
  if (value instanceof Bytes) return Array.from(value.latin, (byte) => byte.charCodeAt(0));
  if (typeof value === 'object' && value !== null && Symbol.iterator in value) return value as Iterable<Value>;
  throw typeError('object is not iterable');
}
