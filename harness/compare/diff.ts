import type { Level } from '../../program/levels.ts';
import { parseObservation } from '../../program/parse-observation.ts';
import { exceptionOf, lastLine, marks } from '../../program/trace.ts';
import { type Expr, isNode, type Program, type Trace } from '../../program/types.ts';
import { equalityClass, isLiteral } from '../../program/values.ts';
import { nodesOf, onlyReads, some, visit } from '../../program/walk.ts';
import { meetsOtherHashes } from './erratic-keys.ts';

/** Stands in for a step that was taken out, so that the others keep their places. */
export const REMOVED: Expr = ['block'];

export type StepVerdict = 'same' | 'different' | 'aboveLevel' | 'unsupported' | 'masked';

const SET_OPERATIONS: readonly string[] = ['&', '|', '-', '^', 'set()'];

function mixesEqualValues(program: Program): boolean {
  const spellings = new Map<string, string>();
  let isMixed = false;
  for (const step of program) {
    visit(step, (expr) => {
      if (!isLiteral(expr)) return;
      const [equal, spelling] = [equalityClass(expr), JSON.stringify(expr)];
      isMixed ||= (spellings.get(equal) ?? spelling) !== spelling;
      spellings.set(equal, spelling);
    });
  }
  return isMixed;
}

/** Whether two values differ only in which of several equal keys they hold, where the level allows that. */
function keepsAnotherEqualKey(expected: string, actual: string, step: Expr, program: Program, level: Level): boolean {
  const isSet = /^\{/.test(expected) && some(step, (expr) => isNode(expr) && SET_OPERATIONS.includes(expr[0]));
  const isFree = level === 'language' ? mixesEqualValues(program) : level === 'cpython' && isSet;
  const objects = nodesOf(program).filter(([name]) => name === 'object');
  const [first, second] = [expected, actual].map((text) => parseObservation(text, objects));
  if (first === undefined || second === undefined) return false;
  if (level === 'cpython' && (!isNode(first) || first[0] !== 'set')) return false;
  if (!isFree && !(level === 'language' && isSet)) return false;
  const isText = isNode(step) && (step[0] === 'repr' || step[0] === 'str()');
  return isText || equalityClass(first) === equalityClass(second);
}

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
  step: Expr,
  program: Program,
  level: Level,
): StepVerdict | 'erratic' {
  if (expected[0] === marks.leftOut || expected[0] === marks.ended) return 'aboveLevel';
  if (expected === actual) return step === REMOVED ? 'masked' : 'same';
  if (actual === undefined || actual[0] === marks.unsupported) return 'unsupported';
  // A Python that is the target runs the same guards, and its own state may set one off.
  if (actual[0] === marks.leftOut || (actual[0] === marks.ended && !actual.includes('no dict operation')))
    return 'aboveLevel';
  if (areSame(expected, actual, step, program, level)) return 'same';
  return actual[0] !== marks.misbehaved && meetsOtherHashes(program) ? 'erratic' : 'different';
}

/** The verdict on each step, up to the first difference or the point past which the two sides cannot be compared. */
export function diffTraces(program: Program, expected: Trace, actual: Trace, level: Level): StepVerdict[] {
  const verdicts: StepVerdict[] = [];
  for (let index = 0; index < expected.length; index++) {
    const verdict = judge(expected[index], actual[index], program[index], program, level);
    if (verdict === 'erratic') return [...verdicts, 'aboveLevel'];
    verdicts.push(verdict);
    if (verdict === 'same' || verdict === 'masked') continue;
    const wasRun = actual[index] !== undefined && !/^[~#@]/.test(actual[index]);
    if (verdict === 'different' || !(wasRun || onlyReads(program[index], program))) break;
  }
  return verdicts;
}

const errorOf = (observation: string): string | undefined => {
  const name = exceptionOf(observation);
  return name === 'StopIteration' ? undefined : name;
};

const sortedWords = (text: string): string =>
  text
    .split(/[\s,()[\]{}:"]+/)
    .sort()
    .join(' ');

/** The manner in which two observations differ. The shrinker never lets it change. */
export function mannerOf(expected: string, actual: string): string {
  if (actual[0] === marks.misbehaved) return actual.slice(1).split(':')[0];
  const [ours, theirs] = [errorOf(expected), errorOf(actual)];
  if (ours !== theirs) return `${ours ?? 'ok'} -> ${theirs ?? 'ok'}`;
  if (ours && lastLine(expected) !== lastLine(actual)) return `${ours} details`;
  const isRespaced = expected.replaceAll(' ', '') === actual.replaceAll(' ', '');
  return sortedWords(expected) === sortedWords(actual) && !isRespaced ? 'order' : 'value';
}
