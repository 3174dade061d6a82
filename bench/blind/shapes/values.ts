/** An int is a number while it is safe, and a bigint beyond that. A list is an array; a float is boxed. */
export type Int = number | bigint;
export type Value = null | boolean | Int | string | object;
export type Pair = [Value, Value];

export class PyError extends Error {
  args: Value[];
  constructor(name: string, ...args: Value[]) {
    super(name);
    this.name = name;
    this.args = args;
  }
}

export class Float {
  value: number;
  constructor(value: number) {
    this.value = value;
  }
}

export class Tuple {
  items: readonly Value[];
  constructor(items: readonly Value[]) {
    this.items = items;
  }
  [Symbol.iterator](): Iterator<Value> {
    return this.items[Symbol.iterator]();
  }
}

export abstract class PyObject {
  /** `undefined` is NotImplemented. */
  abstract eq(other: Value): boolean | undefined;
  abstract repr(): string;
  hash(): bigint {
    throw new PyError('TypeError', 'unhashable type');
  }
}

/** Sets, and the views that compare as sets do. */
export abstract class SetLike extends PyObject {
  frozen = false;
  abstract get size(): number;
  abstract has(item: Value): boolean;
  abstract [Symbol.iterator](): Iterator<Value>;
  within(other: SetLike): boolean {
    if (this.size > other.size) return false;
    for (const item of this) if (!other.has(item)) return false;
    return true;
  }
  eq(other: Value): boolean | undefined {
    return other instanceof SetLike ? this.size === other.size && this.within(other) : undefined;
  }
}

export function normalInt(n: bigint): Int {
  return Number.isSafeInteger(Number(n)) ? Number(n) : n;
}

export function numeric(value: Value): Int | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return Number(value);
  return value instanceof Float ? value.value : undefined;
}

export function numberOf(value: Value): Int {
  const n = numeric(value);
  if (n === undefined) throw new PyError('TypeError', 'a number is required');
  return n;
}

export function add(left: Value, right: Value, sign = 1): Value {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (left instanceof Float || right instanceof Float) return new Float(Number(a) + sign * Number(b));
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + sign * b)) return a + sign * b;
  return normalInt(BigInt(a) + BigInt(sign) * BigInt(b));
}

export function iterate(source: Value): Iterable<Value> {
  if (typeof source === 'string') return source;
  if (typeof source === 'object' && source !== null && Symbol.iterator in source) return source as Iterable<Value>;
  throw new PyError('TypeError', 'object is not iterable');
}

/** The comparison that containers use: identity, then `==`. */
export function same(a: Value, b: Value): boolean {
  return a === b || equals(a, b);
}

function sameItems(a: ArrayLike<Value>, b: ArrayLike<Value>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
  return true;
}

export function equals(a: Value, b: Value): boolean {
  const [x, y] = [numeric(a), numeric(b)];
  if (x !== undefined && y !== undefined) return x <= y && x >= y;
  if (a instanceof Tuple && b instanceof Tuple) return sameItems(a.items, b.items);
  if (Array.isArray(a) && Array.isArray(b)) return sameItems(a, b);
  if (a instanceof Uint8Array && b instanceof Uint8Array) return sameItems(a, b);
  return (a instanceof PyObject ? a.eq(b) : undefined) ?? (b instanceof PyObject ? b.eq(a) : undefined) ?? a === b;
}
