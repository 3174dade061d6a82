/** Mismatches shrink toward the same few small programs, so what became of a candidate is kept for later shrinks. */
import type { Program } from '../../program/types.ts';
import type { Comparer } from '../compare/comparer.ts';
import { type Comparison, mismatchOf } from '../compare/mismatch.ts';
import type { RunningTarget } from '../compare/running-target.ts';

/** These keep the memory flat. */
const [MOST_KEPT, LONGEST] = [20_000, 1000];

const caches = new WeakMap<RunningTarget, Map<string, Comparison>>();

const isWorthKeeping = (key: string, comparison: Comparison): boolean =>
  key.length + comparison.actual.join().length < LONGEST && !mismatchOf(comparison)?.isFatal;

/** The comparisons of the candidates, in their order. `run` gets those that are new, and may leave some out. */
export async function compareCached(
  { target, settings }: Comparer,
  candidates: readonly Program[],
  run: (fresh: readonly Program[]) => Promise<Comparison[]>,
): Promise<Comparison[]> {
  const cache = caches.get(target) ?? new Map<string, Comparison>();
  caches.set(target, cache);
  const keyOf = (program: Program): string => JSON.stringify([settings.level, settings.asSource, program]);
  const results = new Map(candidates.map((program) => [program, cache.get(keyOf(program))]));
  for (const comparison of await run(candidates.filter((program) => !results.get(program)))) {
    const key = keyOf(comparison.program);
    results.set(comparison.program, comparison);
    if (cache.size === MOST_KEPT) cache.clear();
    if (isWorthKeeping(key, comparison)) cache.set(key, comparison);
  }
  return [...results].flatMap(([program, comparison]) => (comparison ? { ...comparison, program } : []));
}
