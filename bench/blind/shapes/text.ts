import { Float, PyObject, Tuple, type Value } from './values.ts';

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\', "'": "\\'" };
const active = new Set<object>();

/** A host function has no Python name to print. */
export class Unprintable extends Error {}

/** Prints a container, or `placeholder` if it is already being printed. */
export function guarded(container: object, placeholder: string, print: () => string): string {
  if (active.has(container)) return placeholder;
  active.add(container);
  try {
    return print();
  } finally {
    active.delete(container);
  }
}

export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

function escapeChar(char: string): string {
  const point = char.codePointAt(0) as number;
  const [mark, width] = point < 0x100 ? ['x', 2] : point < 0x10000 ? ['u', 4] : ['U', 8];
  return ESCAPES[char] ?? `\\${mark}${point.toString(16).padStart(width, '0')}`;
}

function quote(text: string, special: RegExp): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  return mark + text.replace(special, (c) => (c === ' ' || (c === "'" && mark !== c) ? c : escapeChar(c))) + mark;
}

function floatRepr(x: number): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? 'nan' : x > 0 ? 'inf' : '-inf';
  if (x === 0) return Object.is(x, -0) ? '-0.0' : '0.0';
  if (Math.abs(x) >= 1e16 || Math.abs(x) < 1e-4) return x.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return Number.isInteger(x) ? `${x}.0` : String(x);
}

export function repr(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'string') return quote(value, /[\p{C}\p{Z}\\']/gu);
  if (value instanceof Uint8Array) return `b${quote(latin1(value), /[^ -~]|[\\']/g)}`;
  if (value instanceof Float) return floatRepr(value.value);
  if (Array.isArray(value)) return guarded(value, '[...]', () => `[${value.map(repr).join(', ')}]`);
  if (value instanceof Tuple) {
    return guarded(value, '(...)', () => `(${value.items.map(repr).join(', ')}${value.items.length === 1 ? ',' : ''})`);
  }
  if (typeof value === 'function') throw new Unprintable();
  return value instanceof PyObject ? value.repr() : String(value);
}

/** Whether a value will always print as it does now. */
export function isConstant(value: Value): boolean {
  if (value instanceof Tuple) return value.items.every(isConstant);
  return typeof value !== 'object' || value === null || value instanceof Float || value instanceof Uint8Array;
}
