import { HEAVY, largestCount } from '../../program/work.ts';
import { type Comparer, HASTE } from '../compare/comparer.ts';
import type { Failure } from '../compare/failure.ts';
import { type Known, NOTHING_KNOWN, Shrinker, type Shrunk } from './shrinker.ts';

export type { Known, Shrunk };

/** A candidate that takes this share of the timeout is taken to hang. If the result was only slow, the next is tried. */
const HANG_SHARES = [HASTE, 0.5];

/** Runs a program that has killed the target again, alone. A library needs no more than a moment for a small one. */
export function diesAgain(comparer: Comparer, { program }: Failure): Promise<Failure | undefined> {
  const isQuick = comparer.target.driver === 'library' && largestCount(program) <= HEAVY;
  return (isQuick ? comparer.waiting(HASTE * 2) : comparer).failure(program);
}

/** Makes a failure as small as it will go, without letting it turn into another divergence, known or not. */
export async function shrink(comparer: Comparer, failure: Failure, known = NOTHING_KNOWN): Promise<Shrunk> {
  if (!failure.isFatal) return new Shrinker(comparer, known, failure).run();
  // A program that was only slow would make every candidate cost a timeout.
  const unhurried = await diesAgain(comparer, failure);
  if (!unhurried) return { failure, passing: [] };
  if (!unhurried.isFatal) return shrink(comparer, unhurried, known);
  for (const share of HANG_SHARES) {
    const shrunk = await new Shrinker(comparer.waiting(share), known, failure).run();
    if (!shrunk.failure.isFatal) return shrunk;
    const again = await comparer.failure(shrunk.failure.program);
    if (again?.isFatal) return { ...shrunk, failure: again, isConfirmed: true };
  }
  return { failure, passing: [] };
}
