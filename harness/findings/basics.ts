import { observers } from '../../program/contents.ts';
import { describeObservation } from '../../program/trace.ts';
import type { Expr, Program } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import type { Run } from '../../reports/report.ts';
import { type Mismatch, mismatchOf } from '../compare/mismatch.ts';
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
  const mismatches = comparisons.flatMap((comparison) => mismatchOf(comparison) ?? []);
  const isRead = comparisons.some((comparison) => comparison?.verdicts[FILL.length] === 'same');
  const mismatch: Mismatch | undefined = mismatches.find(({ mismatchKind }) => mismatchKind !== 'order');
  if (isRead || !mismatch || mismatches.some(({ mismatchKind }) => mismatchKind === 'order')) return undefined;
  const thrown = mismatch.isFatal
    ? undefined
    : await comparer.target.thrownBy(mismatch.program, comparer.settings, comparer.timeout);
  const id = await investigator.review((await comparer.withFacts([mismatch]))[0], { isThorough: true });
  const seen = describeObservation(mismatch.actual.at(-1) ?? '');
  const result = thrown && !seen.includes(thrown.message) ? `${seen}: ${thrown.message}` : seen;
  return { broken: { python: pythonOf(mismatch), result }, id };
}
