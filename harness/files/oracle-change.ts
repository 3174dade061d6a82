import { isRecordOf } from '../compare/digest.ts';
import type { Comparison } from '../compare/mismatch.ts';
import type { Case } from './formats.ts';

/** Whether a saved divergence is gone only because CPython now gives the answer that the target always gave. */
export function hasOracleChanged({ program, expected, actual }: Omit<Case, 'formatVersion'>, now: Comparison): boolean {
  const last = program.length - 1;
  if (expected === undefined || actual === undefined || now.verdicts[last] !== 'same') return false;
  return isRecordOf(actual, now.actual[last]) && !isRecordOf(expected, now.expected[last]);
}
