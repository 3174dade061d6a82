/** An int is a number while that is exact, and a bigint beyond. Hashes are kept in the same form. */
export type Int = number | bigint;
export type Value = null | boolean | Int | string | Uint8Array | Float | Tuple | Value[] | PyObject;
export type Pair = readonly [Value, Value];

export class PyError extends Error {
  readonly args: Value[] | undefined;
  constructor(name: string, message: string, args?: Value[]) {
    super(message);
    this.name = name;
    this.args = args;
  }
}

export const keyError = (key: Value): PyError => new PyError('KeyError', 'missing key', [key]);
export const typeError = (message: string): PyError => new PyError('TypeError', message);

export class Float {
  readonly value: number;
  constructor(value: number) {
    this.value = value;
  }
}

export class Tuple {
  readonly items: readonly Value[];
  cachedHash: number | undefined;
  constructor(items: readonly Value[]) {
    this.items = items;
  }
}

/** Everything that is not a scalar or a sequence. `equals` gives `undefined` for NotImplemented. */
export abstract class PyObject {
  abstract equals(other: Value): boolean | undefined;
  abstract repr(): string;
  hash(): Int {
    throw typeError('unhashable type');
  }
}

export function toInt(n: bigint): Int {
  const small = Number(n);
  return Number.isSafeInteger(small) ? small : n;
}

export function numeric(value: Value): Int | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return Number(value);
  return value instanceof Float ? value.value : undefined;
}

export function requireNumber(value: Value): Int {
  const n = numeric(value);
  if (n === undefined) throw typeError('a number is required');
  return n;
}

export function requireIndex(value: Value): number {
  if (value instanceof Float) throw typeError('an integer is required');
  return Number(requireNumber(value));
}

/** `left + right`, or `left - right` when `sign` is -1. */
export function add(left: Value, right: Value, sign: 1 | -1 = 1): Value {
  const [a, b] = [requireNumber(left), requireNumber(right)];
  const sum = Number(a) + sign * Number(b);
  if (left instanceof Float || right instanceof Float) return new Float(sum);
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(sum)) return sum;
  return toInt(BigInt(a) + BigInt(sign) * BigInt(b));
}

export function iterate(source: unknown): Iterable<Value> {
  if (typeof source === 'string') return source;
  if (source instanceof Tuple) return source.items;
  if (typeof source === 'object' && source !== null && Symbol.iterator in source) return source as Iterable<Value>;
  throw typeError('object is not iterable');
}

function sameBytes(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}

function sameItems(left: readonly Value[], right: readonly Value[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (!same(left[index] as Value, right[index] as Value)) return false;
  }
  return true;
}

/** Python's `==`. */
export function equal(left: Value, right: Value): boolean {
  if (left instanceof PyObject || right instanceof PyObject) {
    const answer = left instanceof PyObject ? left.equals(right) : undefined;
    return answer ?? (right instanceof PyObject ? right.equals(left) : undefined) ?? left === right;
  }
  const [a, b] = [numeric(left), numeric(right)];
  if (a !== undefined && b !== undefined) return a <= b && a >= b;
  if (left instanceof Tuple) return right instanceof Tuple && sameItems(left.items, right.items);
  if (Array.isArray(left)) return Array.isArray(right) && sameItems(left, right);
  if (left instanceof Uint8Array) return right instanceof Uint8Array && sameBytes(left, right);
  return left === right;
}

/** Identity, then `==`: how containers compare what they hold. */
export function same(left: Value, right: Value): boolean {
  return left === right || equal(left, right);
}
