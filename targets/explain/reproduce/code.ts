/** Pieces of JavaScript source. */
import type { DictType } from '../../../program/features.ts';

export type View = 'keys' | 'values' | 'items';

/** What is known of a value before the program runs. */
export type Kind = DictType | View | 'iterator' | 'range' | 'array' | 'int' | 'str' | 'bool' | 'unknown';

export interface Code {
  text: string;
  kind: Kind;
  /** For a view, the type of its dict. */
  owner?: DictType;
  /** It needs parentheses as an operand. */
  isLoose?: boolean;
}

/** The message names what has no plain JavaScript form. */
export class Inexpressible extends Error {}

export function inexpressible(what: string): never {
  throw new Inexpressible(what);
}

export const code = (text: string, kind: Kind = 'unknown'): Code => ({ text, kind });

export const loose = (text: string, kind: Kind = 'unknown'): Code => ({ text, kind, isLoose: true });

export const operand = ({ text, isLoose }: Code): string => (isLoose ? `(${text})` : text);

export const listed = (items: readonly Code[]): string => items.map(({ text }) => text).join(', ');

export const isView = (kind: Kind): kind is View => kind === 'keys' || kind === 'values' || kind === 'items';

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** A string literal in printable ASCII. */
export function quoted(text: string): string {
  const escapeUnit = (unit: string): string =>
    /['\\]/.test(unit) ? `\\${unit}` : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `'${text.replace(/[^ -~]|['\\]/g, escapeUnit)}'`;
}

export function primitive(value: unknown): Code | undefined {
  if (typeof value === 'string') return code(quoted(value), 'str');
  if (typeof value === 'boolean') return code(String(value), 'bool');
  if (value === null || value === undefined) return code(String(value));
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const text = Object.is(value, -0) ? '-0' : typeof value === 'bigint' ? `${value}n` : String(value);
  return { text, kind: 'unknown', isLoose: text[0] === '-' };
}

export const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

export function member(name: string | symbol): string {
  if (name === Symbol.iterator) return '[Symbol.iterator]';
  if (typeof name === 'symbol') return inexpressible('a method that is named by a symbol');
  return isIdentifier(name) ? `.${name}` : `[${quoted(name)}]`;
}
