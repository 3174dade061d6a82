import { bytesRepr, floatRepr, stringRepr, tupleText } from '../../program/text.ts';
import { Float, isSequence, type Value } from './values.ts';

const inProgress = new Set<unknown>();

/** Gives `placeholder` when `container` is met again inside its own repr. */
export function withoutRecursion(container: unknown, placeholder: string, render: () => string): string {
  if (inProgress.has(container)) return placeholder;
  inProgress.add(container);
  try {
    return render();
  } finally {
    inProgress.delete(container);
  }
}

export function repr(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'string') return stringRepr(value);
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value);
  if (typeof value === 'number') return floatRepr(value);
  if (value instanceof Float) return floatRepr(value.value);
  if (value instanceof Uint8Array) return bytesRepr(value);
  if (!isSequence(value)) return value.__repr__?.() ?? `<${value.typeName} object>`;
  return Object.isFrozen(value)
    ? withoutRecursion(value, '(...)', () => tupleText(value.map(repr)))
    : withoutRecursion(value, '[...]', () => `[${value.map(repr).join(', ')}]`);
}

export const entriesRepr = (pairs: Iterable<readonly [Value, Value]>): string =>
  `{${Array.from(pairs, ([key, value]) => `${repr(key)}: ${repr(value)}`).join(', ')}}`;
