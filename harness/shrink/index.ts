import { HEAVY, largestCount } from '../../program/work.ts';
import { type Comparer, SHRINK_TIMEOUT_RATIO } from '../compare/comparer.ts';
import type { Mismatch } from '../compare/mismatch.ts';
import { type Known, NOTHING_KNOWN, Shrinker, type Shrunk } from './shrinker.ts';

export type { Known, Shrunk };

/** A candidate that takes this share of the timeout is taken to hang. If the result was only slow, the next is tried. */
const HANG_SHARES = [SHRINK_TIMEOUT_RATIO, 0.5];

/** Runs a program that has crashed the target again, alone. A library needs no more than a moment for a small one. */
export function crashesAgain(comparer: Comparer, { program }: Mismatch): Promise<Mismatch | undefined> {
  const isQuick = comparer.target.driver === 'library' && largestCount(program) <= HEAVY;
  return (isQuick ? comparer.waiting(SHRINK_TIMEOUT_RATIO * 2) : comparer).mismatch(program);
}

/** Makes a mismatch as small as it will go, without letting it turn into another divergence, known or not. */
export async function shrink(comparer: Comparer, mismatch: Mismatch, known = NOTHING_KNOWN): Promise<Shrunk> {
  if (!mismatch.isFatal) return new Shrinker(comparer, known, mismatch).run();
  // A program that was only slow would make every candidate cost a timeout.
  const unhurried = await crashesAgain(comparer, mismatch);
  if (!unhurried) return { mismatch, passing: [] };
  if (!unhurried.isFatal) return shrink(comparer, unhurried, known);
  for (const share of HANG_SHARES) {
    const shrunk = await new Shrinker(comparer.waiting(share), known, mismatch).run();
    if (!shrunk.mismatch.isFatal) return shrunk;
    const again = await comparer.mismatch(shrunk.mismatch.program);
    if (again?.isFatal) return { ...shrunk, mismatch: again, isConfirmed: true };
  }
  return { mismatch, passing: [] };
}
