import { isObject, isSequence, numberOf, type Value } from './values.ts';

const isOfSubclass = (value: Value, other: Value): boolean =>
  isObject(value) && isObject(other) && value.constructor !== other.constructor && value instanceof other.constructor;

/** Python's `left == right`: the left operand is asked first, unless the right one's class derives from its own. */
export function equals(left: Value, right: Value): boolean {
  if (isObject(left) || isObject(right)) {
    if (isOfSubclass(right, left)) return equals(right, left);
    const answer = isObject(left) ? left.compare?.(right) : undefined;
    return answer ?? (isObject(right) ? right.compare?.(left) : undefined) ?? left === right;
  }
  const number = numberOf(left);
  // biome-ignore lint/suspicious/noDoubleEquals: only == compares a bigint with a number, and does so exactly
  if (number !== undefined) return number == numberOf(right);
  if (isSequence(left) && isSequence(right)) {
    if (Object.isFrozen(left) !== Object.isFrozen(right)) return false;
    return left.length === right.length && left.every((item, index) => same(item, right[index]));
  }
  if (left instanceof Uint8Array && right instanceof Uint8Array) {
    return left.length === right.length && left.every((byte, index) => byte === right[index]);
  }
  return left === right;
}

/** How containers compare: identity first, which is why a NaN finds itself. */
export const same = (left: Value, right: Value): boolean => Object.is(left, right) || equals(left, right);
