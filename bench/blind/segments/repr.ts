import { Bytes, Container, Float, Instance, Tuple, type Value } from './values.ts';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const printing = new Set<object>();

/** Gives `short` for an object that is met inside itself. */
export function guarded(owner: object, short: string, print: () => string): string {
  if (printing.has(owner)) return short;
  printing.add(owner);
  try {
    return print();
  } finally {
    printing.delete(owner);
  }
}

function quote(text: string, hidden: RegExp): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  let out = mark;
  for (const char of text) {
    const code = char.codePointAt(0) as number;
    if (char === mark) out += `\\${char}`;
    else if (ESCAPES[char]) out += ESCAPES[char];
    else if (char === ' ' || !hidden.test(char)) out += char;
    else if (code < 0x100) out += `\\x${code.toString(16).padStart(2, '0')}`;
    else if (code < 0x10000) out += `\\u${code.toString(16).padStart(4, '0')}`;
    else out += `\\U${code.toString(16).padStart(8, '0')}`;
  }
  return out + mark;
}

function reprFloat(n: number): string {
  if (!Number.isFinite(n)) return Number.isNaN(n) ? 'nan' : n > 0 ? 'inf' : '-inf';
  if (n === 0) return Object.is(n, -0) ? '-0.0' : '0.0';
  if (Math.abs(n) >= 1e16 || Math.abs(n) < 1e-4) return n.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return Number.isInteger(n) ? `${n}.0` : String(n);
}

export function repr(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'string') return quote(value, /[\p{C}\p{Z}]/u);
  if (value instanceof Float) return reprFloat(value.n);
  if (value instanceof Bytes) return `b${quote(String.fromCharCode(...value.data), /[^ -~]/)}`;
  if (value instanceof Container) return value.repr();
  if (value instanceof Tuple) {
    return guarded(value, '(...)', () => `(${value.items.map(repr).join(', ')}${value.items.length === 1 ? ',' : ''})`);
  }
  if (Array.isArray(value)) return guarded(value, '[...]', () => `[${value.map(repr).join(', ')}]`);
  return value instanceof Instance ? `${value.behaviour.className}()` : '<object>';
}
