import type { Level } from '../../../program/levels.ts';
import { asciiRepr } from '../../../program/text.ts';
import { marks } from '../../../program/trace.ts';
import type { Expr, Program } from '../../../program/types.ts';
import { absentFrom } from './absence.ts';
import type { Line, Raised } from './records.ts';

/** What is lacking when the step ran, but the recorder could not read what it gave. */
export const UNREADABLE = 'reading the result with for and items()';

function raisedText({ name, args, message }: Raised, level: Level): string {
  if (args !== undefined) return `${marks.raised}${name}(${args.slice(1, -1).replace(/,$/, '')})`;
  const isWorded = level === 'exact' && message !== undefined && name !== 'KeyError';
  return marks.raised + (isWorded ? `${name}: ${asciiRepr(message)}` : name);
}

/** What was recorded of a step, in the notation of program/trace.ts. */
export function observationOf(lines: readonly Line[], step: Expr, program: Program, level: Level): string {
  if (lines.length === 1 && typeof lines[0] === 'string') return lines[0];
  const texts: string[] = [];
  for (const line of lines) {
    if (line === null) return marks.unsupported + UNREADABLE;
    // JavaScript's `undefined` leaves the variable that the recorder reads it from unbound.
    if (typeof line !== 'string' && line.message?.includes('_0value'))
      return `${marks.misbehaved}gives no Python value`;
    const absent = typeof line === 'string' ? undefined : absentFrom(line, step, program);
    if (absent) return marks.unsupported + absent;
    texts.push(typeof line === 'string' ? line : raisedText(line, level));
  }
  return texts.join('\n');
}
