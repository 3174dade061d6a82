import { PyError, typeError } from './errors.ts';
import { Bytes, type Pair, Tuple, type Value } from './values.ts';

export function iterate(source: Value): Iterable<Value> {
  if (typeof source === 'string') return source;
  if (source instanceof Tuple) return source.items;
  if (source instanceof Bytes) return Array.from(source.data, (byte) => BigInt(byte));
  if (source !== null && typeof source === 'object' && Symbol.iterator in source) {
    const iterator = (source as Iterable<Value>)[Symbol.iterator]();
    // Without `return`, because leaving a Python loop does not close its iterator.
    return { [Symbol.iterator]: () => ({ next: () => iterator.next() }) };
  }
  throw typeError('object is not iterable');
}

export function toPair(element: Value): Pair {
  const items = element instanceof Tuple ? element.items : [...iterate(element)];
  if (items.length !== 2) throw new PyError('ValueError', `element has length ${items.length}; 2 is required`);
  return [items[0], items[1]];
}
