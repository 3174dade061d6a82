import type { Level } from '../../program/levels.ts';
import { errorOf, lastLine, marks } from '../../program/trace.ts';
import type { Expr, Program, Trace } from '../../program/types.ts';
import { onlyReads } from '../../program/walk.ts';
import { keepsAnotherEqualKey } from './leniency/equal-keys.ts';
import { meetsOtherHashes } from './leniency/erratic-keys.ts';

export type StepVerdict = 'same' | 'different' | 'aboveLevel' | 'unsupported';

function areSameLine(expected: string, actual: string, step: Expr, program: Program, level: Level): boolean {
  if (expected === actual) return true;
  if (expected[0] !== marks.raised) return keepsAnotherEqualKey(expected, actual, step, program, level);
  // Args and messages count only where both sides give them.
  const [shorter, longer] = expected.length < actual.length ? [expected, actual] : [actual, expected];
  return /^![^(:]+$/.test(shorter) && longer.startsWith(shorter) && '(:'.includes(longer[shorter.length]);
}

function areSame(expected: string, actual: string, step: Expr, program: Program, level: Level): boolean {
  if (!expected.includes('\n') && !actual.includes('\n')) return areSameLine(expected, actual, step, program, level);
  const [ours, theirs] = [expected.split('\n'), actual.split('\n')];
  return ours.length === theirs.length && ours.every((line, at) => areSameLine(line, theirs[at], step, program, level));
}

function judge(
  expected: string,
  actual: string | undefined,
  index: number,
  program: Program,
  level: Level,
): StepVerdict | 'erratic' {
  if (expected[0] === marks.leftOut || expected[0] === marks.ended) return 'aboveLevel';
  if (expected === actual) return 'same';
  if (actual === undefined || actual[0] === marks.unsupported) return 'unsupported';
  // A Python that is the target runs the same guards, and its own state may set one off.
  if (actual[0] === marks.leftOut || (actual[0] === marks.ended && !actual.includes('no dict operation')))
    return 'aboveLevel';
  if (areSame(expected, actual, program[index], program, level)) return 'same';
  // Keys that only later steps bring have had no say in this one.
  return actual[0] !== marks.misbehaved && meetsOtherHashes(program.slice(0, index + 1)) ? 'erratic' : 'different';
}

/** The verdict on each step, as far as the two sides can be compared: past a step that only reads, they still can. */
export function diffTraces(program: Program, expected: Trace, actual: Trace, level: Level): StepVerdict[] {
  const verdicts: StepVerdict[] = [];
  for (let index = 0; index < expected.length; index++) {
    const verdict = judge(expected[index], actual[index], index, program, level);
    if (verdict === 'erratic') return [...verdicts, 'aboveLevel'];
    verdicts.push(verdict);
    if (verdict === 'same') continue;
    const wasRun = actual[index] !== undefined && !/^[~#@]/.test(actual[index]);
    const goesOn =
      verdict === 'different'
        ? wasRun && onlyReads(program[index], program)
        : wasRun || onlyReads(program[index], program);
    if (!goesOn) break;
  }
  return verdicts;
}

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '{': '}', '(': ')' };

/** The text with its lines sorted, and the items of each list and dict. The parts of a pair keep their places. */
function unordered(text: string): string {
  const open = [{ closer: '', items: [''] }];
  for (const [token] of text.matchAll(/[[\]{}()\n]|, |[^[\]{}()\n,]+|,/g)) {
    const { closer, items } = open[open.length - 1];
    if (token === closer) {
      open.pop();
      const outer = open[open.length - 1].items;
      outer[outer.length - 1] += `<${(closer === ')' ? items : items.sort()).join('\n')}${closer}`;
    } else if (Object.hasOwn(CLOSERS, token)) open.push({ closer: CLOSERS[token], items: [''] });
    else if (token === ', ' || token === '\n') items.push('');
    else items[items.length - 1] += token;
  }
  return open.map(({ items }) => items.sort().join('\n')).join();
}

/** The kind in which two observations differ. The shrinker never lets it change. */
export function mismatchKindOf(expected: string, actual: string): string {
  if (actual[0] === marks.misbehaved) return actual.slice(1).split(':')[0];
  const [ours, theirs] = [errorOf(expected), errorOf(actual)];
  if (ours !== theirs) return `${ours ?? 'ok'} -> ${theirs ?? 'ok'}`;
  if (ours && lastLine(expected) !== lastLine(actual)) return `${ours} details`;
  return unordered(expected) === unordered(actual) ? 'order' : 'value';
}
