import { Bytes, Container, Float, Instance, Tuple, type Value } from './values.ts';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const UNPRINTABLE = /[\p{C}\p{Z}]/u;
const active = new Set<object>();

/** Gives `marker` for an object that is already being printed. */
export function guarded(owner: object, marker: string, print: () => string): string {
  if (active.has(owner)) return marker;
  active.add(owner);
  try {
    return print();
  } finally {
    active.delete(owner);
  }
}

function escapeCode(code: number): string {
  const [letter, width] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
  return `\\${letter}${code.toString(16).padStart(width, '0')}`;
}

function quote(text: string, ascii: boolean): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  let out = mark;
  for (const char of text) {
    const code = char.codePointAt(0) ?? 0;
    const hidden = char !== ' ' && ((ascii && code > 126) || UNPRINTABLE.test(char));
    out += char === mark ? `\\${mark}` : (ESCAPES[char] ?? (hidden ? escapeCode(code) : char));
  }
  return out + mark;
}

function reprFloat(x: number): string {
  if (Number.isNaN(x)) return 'nan';
  if (!Number.isFinite(x)) return x > 0 ? 'inf' : '-inf';
  if (x === 0) return Object.is(x, -0) ? '-0.0' : '0.0';
  if (Math.abs(x) >= 1e16 || Math.abs(x) < 1e-4) return x.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return Number.isInteger(x) ? `${x}.0` : String(x);
}

export function reprAll(values: Iterable<Value>): string {
  return Array.from(values, repr).join(', ');
}

export function repr(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'string') return quote(value, false);
  if (value instanceof Float) return reprFloat(value.value);
  if (value instanceof Bytes) return `b${quote(value.latin, true)}`;
  if (value instanceof Tuple) {
    return guarded(value, '(...)', () => `(${reprAll(value.items)}${value.items.length === 1 ? ',' : ''})`);
  }
  if (Array.isArray(value)) return guarded(value, '[...]', () => `[${reprAll(value)}]`);
  if (value instanceof Instance) return `${value.behaviour.className}()`;
  if (typeof value === 'function') return 'className' in value ? `<class '${value.className}'>` : '<function>';
  return value instanceof Container ? value.repr() : String(value);
}
