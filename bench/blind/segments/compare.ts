import { Bytes, Container, Instance, numeric, Tuple, type Value } from './values.ts';

/** What containers ask: identity first, then `==`. */
export const same = (left: Value, right: Value): boolean => left === right || equal(left, right);

function sameItems(left: readonly Value[], right: readonly Value[]): boolean {
  return left.length === right.length && left.every((item, at) => same(item, right[at]));
}

function ask(left: Value, right: Value): boolean | undefined {
  if (left instanceof Instance) return left.behaviour.equals(right, equal);
  return left instanceof Container ? left.equals(right) : undefined;
}

export function equal(left: Value, right: Value): boolean {
  const a = numeric(left);
  const b = numeric(right);
  // Ordering compares a bigint with a number exactly.
  if (a !== undefined && b !== undefined) return a <= b && a >= b;
  if (left instanceof Tuple && right instanceof Tuple) return sameItems(left.items, right.items);
  if (Array.isArray(left) && Array.isArray(right)) return sameItems(left, right);
  if (left instanceof Bytes && right instanceof Bytes) return left.data.join() === right.data.join();
  return ask(left, right) ?? ask(right, left) ?? left === right;
}
