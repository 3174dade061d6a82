import { shownPath } from './own-code.ts';
import type { OwnBlock } from './script.ts';

export interface SourceLocation {
  /** Relative to the working directory. */
  file: string;
  line: number;
  /** Tells the innermost named function apart from all others, and holds no line number: `src/dict.ts:Dict.pop`. */
  scope: string;
  excerpt: { first: number; lines: string[] };
}

const EXCERPT_LINES = 5;
const EXCERPT_WIDTH = 160;

function cutAround(text: string, column: number): string {
  if (text.length <= EXCERPT_WIDTH) return text;
  const start = Math.max(0, Math.min(column - EXCERPT_WIDTH / 4, text.length - EXCERPT_WIDTH));
  const end = start + EXCERPT_WIDTH;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

export function locationOf({ scope, origins: [{ file, line, column }] }: OwnBlock): SourceLocation {
  const all = file.lines();
  const count = all.at(-1) === '' ? all.length - 1 : all.length;
  const first = Math.max(1, Math.min(line - (EXCERPT_LINES - 1) / 2, count - EXCERPT_LINES + 1));
  const lines = all
    .slice(first - 1, Math.min(count, first - 1 + EXCERPT_LINES))
    .map((text, index) => cutAround(text, first + index === line ? column : 0));
  const shown = shownPath(file.path);
  return { file: shown, line, scope: `${shown}:${scope}`, excerpt: { first, lines } };
}
