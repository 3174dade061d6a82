import { Bytes, Container, Instance, numeric, Tuple, type Value } from './values.ts';

/** Below this length the general loop is as quick. */
const LONG_TUPLE = 4;

/** Identity first, as in every Python container, so that one NaN finds itself. */
export function same(left: Value, right: Value): boolean {
  return left === right || equal(left, right);
}

function sameItems(left: readonly Value[], right: readonly Value[]): boolean {
  return left.length === right.length && left.every((item, i) => same(item, right[i]));
}

function equalTuples(left: Tuple, right: Tuple): boolean {
  if (left.items.length >= LONG_TUPLE && left.plain && right.plain) {
    return left.items.length === right.items.length && left.items.every((item, i) => item === right.items[i]);
  }
  return sameItems(left.items, right.items);
}

function ask(self: Value, other: Value): boolean | undefined {
  if (self instanceof Instance) return self.behaviour.equals(other, equal);
  return self instanceof Container ? self.equals(other) : undefined;
}

export function equal(left: Value, right: Value): boolean {
  const a = numeric(left);
  const b = numeric(right);
  // Ordering a number against a bigint is exact, where converting either is not.
  if (a !== undefined && b !== undefined) return a <= b && a >= b;
  if (left instanceof Tuple && right instanceof Tuple) return equalTuples(left, right);
  if (left instanceof Bytes && right instanceof Bytes) return left.latin === right.latin;
  if (Array.isArray(left) && Array.isArray(right)) return sameItems(left, right);
  return ask(left, right) ?? ask(right, left) ?? left === right;
}
