import { observers } from '../../program/contents.ts';
import { describeObservation } from '../../program/trace.ts';
import type { Expr, Program } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import type { Run } from '../../reports/report.ts';
import { type Failure, failureOf } from '../compare/failure.ts';
import { pythonOf } from '../compare/printed.ts';
import type { Investigator } from './investigator.ts';

const FILL: Program = [
  ['assign', 'd', ['dict']],
  ['setitem', 'd', str('a'), 7],
  ['setitem', 'd', str('b'), 8],
];

const READINGS: readonly Expr[] = [...observers('d'), ['getitem', 'd', str('a')]];

/** A dict is broken if it cannot be made and filled, or if no reading shows what was put in, in whatever order. */
export async function findBrokenBasics(
  investigator: Investigator,
): Promise<{ broken: Run['broken']; id?: string } | undefined> {
  const { comparer } = investigator;
  const comparisons = await investigator.runSafely(READINGS.map((reading) => [...FILL, reading]));
  const failures = comparisons.flatMap((comparison) => failureOf(comparison) ?? []);
  const isRead = comparisons.some((comparison) => comparison?.verdicts[FILL.length] === 'same');
  const failure: Failure | undefined = failures.find(({ manner }) => manner !== 'order');
  if (isRead || !failure || failures.some(({ manner }) => manner === 'order')) return undefined;
  const thrown = failure.isFatal
    ? undefined
    : await comparer.target.thrownBy(failure.program, comparer.settings, comparer.patience);
  const id = await investigator.review((await comparer.withTraits([failure]))[0], { isThorough: true });
  const seen = describeObservation(failure.actual.at(-1) ?? '');
  const result = thrown && !seen.includes(thrown.message) ? `${seen}: ${thrown.message}` : seen;
  return { broken: { python: pythonOf(failure), result }, id };
}
