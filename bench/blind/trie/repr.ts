import { Float, PyObject, Tuple, type Value } from './values.ts';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const TEXT_SPECIALS = /[\\'"]|(?! )[\p{C}\p{Z}]/gu;
const BYTE_SPECIALS = /[\\'"]|[^ -~]/g;
const inProgress = new Set<object>();

/** Renders a container, or gives `placeholder` if it is already being rendered further out. */
export function guarded(container: object, placeholder: string, render: () => string): string {
  if (inProgress.has(container)) return placeholder;
  inProgress.add(container);
  try {
    return render();
  } finally {
    inProgress.delete(container);
  }
}

function escapeCode(code: number): string {
  const [prefix, width] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
  return `\\${prefix}${code.toString(16).padStart(width, '0')}`;
}

function quote(text: string, specials: RegExp): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(specials, (char) => {
    if (char === '"' || char === "'") return char === mark ? `\\${char}` : char;
    return ESCAPES[char] ?? escapeCode(char.codePointAt(0) as number);
  });
  return mark + body + mark;
}

function reprFloat(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size >= 1e16 || size < 1e-4) return value.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

export function reprAll(items: Iterable<Value>): string {
  return Array.from(items, repr).join(', ');
}

export function repr(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'string') return quote(value, TEXT_SPECIALS);
  if (value instanceof Float) return reprFloat(value.value);
  if (value instanceof PyObject) return value.repr();
  if (value instanceof Uint8Array) {
    return `b${quote(Array.from(value, (byte) => String.fromCharCode(byte)).join(''), BYTE_SPECIALS)}`;
  }
  if (value instanceof Tuple) {
    return guarded(value, '(...)', () => `(${reprAll(value.items)}${value.items.length === 1 ? ',' : ''})`);
  }
  return Array.isArray(value) ? guarded(value, '[...]', () => `[${reprAll(value)}]`) : String(value);
}
