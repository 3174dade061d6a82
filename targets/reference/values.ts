import { typeError } from './errors.ts';

/** A float that a bare number cannot stand for: a whole one, or a NaN with an identity of its own. */
export class Float {
  constructor(readonly value: number) {}
}

/** Anything with behaviour of its own: dicts, views, sets and user objects. */
export interface PythonObject {
  readonly typeName: string;
  /** `null` makes it unhashable; without one it is hashed by identity. */
  __hash__?: (() => number) | null;
  /** `undefined` is Python's NotImplemented: the other operand is asked next. */
  compare?(other: Value): boolean | undefined;
  __repr__?(): string;
}

/**
 * None is `null`; an int is a safe integer or a bigint; a float is any other number, or a `Float`; bytes are a
 * Uint8Array; a tuple is a frozen array and a list any other array.
 */
export type Value = null | boolean | number | bigint | string | Float | Uint8Array | readonly Value[] | PythonObject;

export type Pair = readonly [Value, Value];

export const pair = (key: Value, value: Value): Pair => Object.freeze([key, value] as const);

export const isSequence = (value: unknown): value is readonly Value[] => Array.isArray(value);

export const isObject = (value: Value): value is PythonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && 'typeName' in value;

export function typeName(value: Value): string {
  if (value === null) return 'NoneType';
  if (typeof value === 'boolean') return 'bool';
  if (typeof value === 'string') return 'str';
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return 'int';
  if (typeof value === 'number' || value instanceof Float) return 'float';
  if (value instanceof Uint8Array) return 'bytes';
  if (isSequence(value)) return Object.isFrozen(value) ? 'tuple' : 'list';
  return value.typeName ?? 'generator';
}

/** The number behind a bool, an int or a float. */
export function numberOf(value: Value): number | bigint | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return Number(value);
  return value instanceof Float ? value.value : undefined;
}

export const isIterable = (value: unknown): value is Iterable<Value> =>
  Array.isArray(value) || (value !== null && value !== undefined && Symbol.iterator in Object(value));

export function iterate(value: unknown): Iterable<Value> {
  if (!isIterable(value)) throw typeError(`'${typeName(value as Value)}' object is not iterable`);
  return value;
}

/** Types written in C carry their module in error messages. */
export function qualifiedName(value: Value): string {
  const name = typeName(value);
  return name === 'OrderedDict' || name === 'defaultdict' ? `collections.${name}` : name;
}
