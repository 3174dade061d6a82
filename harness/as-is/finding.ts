/** Makes a finding of a difference between two runs of a snippet. */

import { createHash } from 'node:crypto';
import type { Statement } from '../../oracle/snippet.ts';
import { exceptionOf, marks } from '../../program/trace.ts';
import { AS_IS_CAUSE, type Divergence } from '../../reports/report.ts';
import { raisedIn } from '../compare/mismatch.ts';
import { compareStatements, type Difference, type Sides } from './compare.ts';

const SHRINKING_MILLISECONDS = 60_000;
const LONGEST_EXCERPT = 50;

const isAlike = (one: Difference, other: Difference): boolean =>
  one.statements.at(-1) === other.statements.at(-1) &&
  exceptionOf(one.expected.at(-1) ?? '') === exceptionOf(other.expected.at(-1) ?? '') &&
  raisedIn(one) === raisedIn(other) &&
  one.level === other.level;

/** Dropping a statement that another needs makes that one raise, and the difference may then be a new one. */
const raisesAnew = (smaller: Difference, larger: Difference): boolean =>
  smaller.statements.some(
    (statement, at) =>
      exceptionOf(smaller.expected[at]) !== exceptionOf(larger.expected[larger.statements.indexOf(statement)]),
  );

/** Drops runs of statements, long ones first, for as long as the last statement differs in the same way. */
export async function withoutNeedless(difference: Difference, sides: Sides): Promise<Difference> {
  const deadline = performance.now() + SHRINKING_MILLISECONDS;
  let best = difference;
  for (let size = best.statements.length, wasSmaller = false; size > 1 || wasSmaller; ) {
    [size, wasSmaller] = [Math.ceil(size / 2), false];
    for (let end = best.statements.length - 1; end > 0 && performance.now() < deadline; end -= size) {
      const statements = best.statements.filter((_, at) => at < end - size || at >= end);
      const found = (await compareStatements(statements, sides, 1)).difference;
      if (found && isAlike(found, best) && !raisesAnew(found, best)) [best, wasSmaller] = [found, true];
    }
  }
  if (best === difference) return best;
  // The tries shared an interpreter, which may have kept what a dropped statement did.
  await sides.target.forget();
  const confirmed = (await compareStatements(best.statements, sides)).difference;
  return confirmed && isAlike(confirmed, difference) ? confirmed : difference;
}

function printStatement({ source, indented, kind }: Statement, expected: string, isLast: boolean): string {
  const raised = exceptionOf(expected);
  if (isLast) return kind === 'expression' && !/^print\(/.test(source) ? `print(repr((${source})))` : source;
  return raised ? `try:\n${indented}\nexcept BaseException:\n    pass` : source;
}

export function describeDifference(expected: string, actual: string): string {
  if (actual[0] === marks.misbehaved) return actual.slice(1).split(':')[0];
  const [ours, theirs] = [expected, actual].map(exceptionOf);
  if (ours === theirs) return ours ? 'prints or raises something else' : 'prints something else';
  return theirs ? `raises ${theirs}${ours ? `, not ${ours}` : ''}` : `does not raise ${ours}`;
}

export function findingOf({ statements, expected, actual, level }: Difference): Divergence {
  const last = statements.length - 1;
  const python = `${statements.map((one, at) => printStatement(one, expected[at], at === last)).join('\n')}\n`;
  const lines = statements[last].source.split('\n');
  const code = lines.findLast((line) => line.startsWith('test_case_.test')) ?? lines[0] + (lines[1] ? ' …' : '');
  const excerpt = code.length > LONGEST_EXCERPT ? `${code.slice(0, LONGEST_EXCERPT)}…` : code;
  const how = describeDifference(expected[last], actual[last]);
  return {
    id: createHash('sha256').update(`${python}${how}`).digest('hex').slice(0, 8),
    title: `${excerpt} ${how}`,
    python,
    steps: statements.length,
    // Nothing says that the snippet keeps to what the language promises.
    level: level === 'exact' ? level : 'cpython',
    feature: 'core',
    explanation: 'The snippet ran unchanged on both sides, and its last statement is the first that differs.',
    program: [],
    expected,
    actual,
    cause: [AS_IS_CAUSE],
  };
}
