/** Python's spelling of floats, strings and bytes. */

export function floatRepr(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size >= 1e16 || size < 1e-4) return value.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

export function parseFloatRepr(text: string): number {
  if (text === 'inf') return Number.POSITIVE_INFINITY;
  return text === '-inf' ? Number.NEGATIVE_INFINITY : Number(text);
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' };

export function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) as number;
  const hex = (width: number): string => code.toString(16).padStart(width, '0');
  return SHORT_ESCAPES[character] ?? (code < 0x100 ? `\\x${hex(2)}` : code < 0x10000 ? `\\u${hex(4)}` : `\\U${hex(8)}`);
}

function quote(text: string, needsEscape: RegExp): string {
  if (/^[\w ]*$/.test(text)) return `'${text}'`;
  const escaped = text.replace(needsEscape, escapeCharacter);
  return text.includes("'") && !text.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}

/** A string literal in printable ASCII, as Python's `ascii` writes it. */
export const asciiRepr = (text: string): string => quote(text, /[^ -[\]-~]/gu);

/** A string literal that keeps printable characters, as Python's `repr` writes it. */
export const stringRepr = (text: string): string => quote(text, /\\|(?! )[\p{C}\p{Z}]/gu);

export const bytesRepr = (bytes: Uint8Array): string => `b${asciiRepr(Buffer.from(bytes).toString('latin1'))}`;

export const tupleText = (items: readonly string[]): string =>
  items.length === 1 ? `(${items[0]},)` : `(${items.join(', ')})`;

export function setText(items: readonly string[], frozen: boolean): string {
  if (items.length === 0) return frozen ? 'frozenset()' : 'set()';
  return frozen ? `frozenset({${items.join(', ')}})` : `{${items.join(', ')}}`;
}
