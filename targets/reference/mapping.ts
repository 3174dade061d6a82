import { typeError } from './errors.ts';
import { type Pair, type PythonObject, qualifiedName, typeName, type Value } from './values.ts';

export const unsupportedOperands = (symbol: string, left: Value, right: Value): Error =>
  typeError(`unsupported operand type(s) for ${symbol}: '${qualifiedName(left)}' and '${qualifiedName(right)}'`);

export const unordered = (symbol: string, left: Value, right: Value): Error =>
  typeError(`'${symbol}' not supported between instances of '${qualifiedName(left)}' and '${qualifiedName(right)}'`);

/** What dicts, their family and proxies all have. */
export interface Mapping extends PythonObject, Iterable<Value> {
  __len__(): number;
  __contains__(key: Value): boolean;
  __getitem__(key: Value): Value;
  __iter__(): IterableIterator<Value>;
  __reversed__?(): IterableIterator<Value>;
  get(key: Value, fallback?: Value): Value;
  /** The value as an items view sees it, or `undefined`. */
  lookup(key: Value): Value | undefined;
  walk<Item>(project: (entry: { key: Value; value: Value }) => Item, direction: 1 | -1): IterableIterator<Item>;
  keys(): Iterable<Value>;
  values(): Iterable<Value>;
  items(): Iterable<Pair>;
  copy(): Mapping;
}

export const isMapping = (value: unknown): value is Mapping =>
  typeof value === 'object' && value !== null && 'walk' in value;

/** An operand of `|`. Its two methods give `undefined` for NotImplemented. */
interface Unitable {
  table?: unknown;
  unionWith?(right: Value): Value | undefined;
  unionFrom?(left: Value): Value | undefined;
}

/** Python's `left | right`. */
export function union(left: Value, right: Value): Value {
  const [first, second] = [left, right] as (Unitable | null)[];
  // A subclass of the left operand's type is asked first.
  const early = typeName(left) === 'dict' && second?.table ? second.unionFrom?.(left) : undefined;
  const result = early ?? first?.unionWith?.(right) ?? second?.unionFrom?.(left);
  if (result === undefined) throw unsupportedOperands('|', left, right);
  return result;
}

/** `type(like)(…)`, which for a subclass runs its own constructor. */
export const another = <Made extends object>(like: Made, ...args: unknown[]): Made =>
  Reflect.construct(like.constructor, args);
