/** Text from a target or a user stays text. Every rendering passes it through one of these. */
import { escapeCharacter } from '../program/text.ts';

/** Controls, lone surrogates and invisible direction marks are spelled out, as Python would. Newlines stay. */
export const visible = (text: string): string =>
  text.replace(/(?!\n)[\p{Cc}\p{Cs}\p{Cf}\p{Zl}\p{Zp}\ufffe\uffff]/gu, escapeCharacter);

export const oneLine = (text: string): string => visible(text).replaceAll('\n', '\\n');

/** For HTML, SVG and XML, in text and in attributes. */
export const markup = (text: string): string =>
  visible(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** For Markdown, in a heading, a sentence or a table cell. */
export const markdown = (text: string): string =>
  oneLine(text)
    .replace(/[\\`*_[\]|~#!$]/g, '\\$&')
    .replace(/[&<>@]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[character] ?? '&#64;');

/** A fenced block whose fence is longer than any run of backticks in it. */
export function fenced(text: string, language: string): string {
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language}\n${visible(text).trimEnd()}\n${fence}`;
}

/** One word for the shell of this machine. cmd.exe knows no single quotes, and PowerShell takes its double ones. */
export function shellWord(word: string): string {
  if (process.platform !== 'win32') return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  if (/^[\w+:./\\-]+$/.test(word)) return word;
  // Backslashes are literal, unless a quote follows them.
  return `"${word.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '""')}"`;
}

/** The words of a command that `shellWord` quoted, on any platform. */
export const shellWords = (command: string): string[] =>
  (command.match(/'(?:'\\''|[^'])*'|"(?:""|[^"])*"|\S+/g) ?? []).map((word) => {
    const inner = word.slice(1, -1);
    if (word[0] === "'") return inner.replaceAll("'\\''", "'");
    return word[0] === '"' ? inner.replaceAll('""', '"').replace(/(\\+)\1(?="|$)/g, '$1') : word;
  });
