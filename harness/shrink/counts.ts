import type { Program } from '../../program/types.ts';
import { countsIn, withCount } from '../../program/work.ts';

/** Counts up to here are left to the ordinary passes. */
export const SMALL_COUNT = 16;

/** Where thresholds tend to lie. */
const ROUND = [...Array.from({ length: 18 }, (_, bits) => 2 ** (bits + 1)), ...[100, 1000, 10_000, 50_000, 100_000]];

/** Gives whether the program still fails; if it does, the shrinker has taken it. */
export type Attempt = (program: Program) => Promise<boolean>;

/** The lowest count from `low` up that fails, where `high` is known to. Round numbers are tried before the halves. */
async function lowest(
  fails: (count: number) => Promise<boolean>,
  high: number,
  guesses: readonly number[],
  isSharp: boolean,
): Promise<void> {
  let low = 0;
  const narrow = async (count: number): Promise<void> => {
    if (count <= low || count >= high) return;
    if (await fails(count)) high = count;
    else low = count;
  };
  // A counter that wraps fails at multiples of its modulus alone.
  for (const guess of guesses.filter((one) => high % one === 0 && one < high && one <= 4096))
    if (guess < high && (await fails(guess))) high = guess;
  // Small sizes are cheap, so the guesses go upward, a few at a stride.
  for (const guess of guesses.filter((_, index) => index % 3 === 0)) await narrow(guess + 1);
  for (let open = guesses; open.length > 0; open = open.filter((guess) => guess + 1 > low && guess + 1 < high))
    await narrow(open[open.length >> 1] + 1);
  if (!isSharp) return;
  for (const count of [high - 1, high - 2, high - 3]) await narrow(count);
  while (high - low > 1) await narrow((low + high) >> 1);
}

/** Brings each large count down to the exact size at which the fault begins, or to a round one if that is not sharp. */
export async function descend(
  current: () => Program,
  attempt: Attempt,
  hinted: readonly number[],
  isSharp = true,
): Promise<void> {
  const guesses = [...new Set([...ROUND, ...hinted])].sort((a, b) => a - b);
  for (let rank = 0; ; rank++) {
    const start = current();
    const count = countsIn(start)[rank];
    if (!(count > SMALL_COUNT)) return;
    await lowest((lower) => attempt(withCount(start, count, lower)), count, guesses, isSharp);
  }
}
