/** From what a test did to its outcome, and to what a baseline remembers of it. */
import { hash } from 'node:crypto';
import type { Test } from '../../generators/suite/test.ts';
import type { Written } from '../../generators/writer.ts';
import { BY_DESIGN, marks, STEP_SEPARATOR } from '../../program/trace.ts';
import type { Severity } from '../../reports/report.ts';
import { severityAtEnd, worstOf } from '../../reports/severity.ts';
import { type Comparison, mismatchesOf, mismatchOf } from '../compare/mismatch.ts';
import { hasFailed, type Result } from '../run/batch.ts';
import type { Digests, Outcome } from '../run/outcomes.ts';

const isCutByDesign = ({ expected, ended }: Comparison): boolean =>
  ended?.startsWith(BY_DESIGN) || expected.some((seen) => seen.startsWith(marks.leftOut + BY_DESIGN));

/** A test passes only if the step that it is about was compared: the last of its operation, or else its very last. */
export function outcomeOf(
  { operation, subject = operation }: Test,
  { operations, isWhole }: Written,
  result: Result,
): Outcome {
  if (result.skippedFor !== undefined) return 'skipped';
  if (hasFailed(result)) return 'failed';
  const verdicts = result.comparison?.verdicts;
  if (verdicts?.includes('unsupported')) return 'unsupported';
  if (result.comparison && isCutByDesign(result.comparison)) return 'byDesign';
  const step = operations.includes(subject) ? operations.lastIndexOf(subject) : operations.length - 1;
  if (verdicts && verdicts[step] !== 'same') return 'aboveLevel';
  return isWhole ? 'passed' : 'incomplete';
}

export const severityOfTest = (comparison: Comparison): Severity =>
  worstOf(mismatchesOf(comparison).map(severityAtEnd));

export const digestOf = (value: unknown, length: number): string =>
  hash('sha256', JSON.stringify(value)).slice(0, length);

const ADDRESS = /\bat 0x[0-9a-f]+/gi;

/** The steps past the first difference count too, so that a known fault does not use up the test. */
export function digestsOf({ program }: Written, { comparison, trace = '' }: Result): Digests {
  const compared = [...(comparison?.program ?? program).keys()].filter(
    (step) => comparison?.expected[step][0] !== marks.leftOut,
  );
  const actual = trace.replace(ADDRESS, '').split(STEP_SEPARATOR);
  const seen = mismatchOf(comparison)?.isFatal ? 'fatal' : compared.map((step) => actual[step]);
  return {
    program: digestOf(
      compared.map((step) => program[step]),
      4,
    ),
    trace: digestOf(seen, 8),
  };
}
