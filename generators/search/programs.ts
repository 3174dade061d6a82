import { HEAVY } from '../../program/work.ts';
import type { Profile } from '../profile.ts';
import { Random } from '../random.ts';
import type { Written } from '../writer.ts';
import { Novelty } from './novelty.ts';
import { writeProgram } from './program.ts';
import { ownThresholds, thresholdsOf } from './scale.ts';

/**
 * How far the sizes of a program may go, and about how many steps it has. Each size gets its `share` of the work, once
 * the one with a share of 1 would have had `after`. So a short run has only small dicts, and a default one has a few huge.
 */
const SIZES = [
  { most: 4, length: 20, share: 0.3, after: -600_000 },
  { most: 16, length: 60, share: 1.2, after: -40_000 },
  { most: 64, length: 100, share: 2.5, after: 0 },
  { most: 256, length: 120, share: 3, after: 0 },
  { most: 1024, length: 120, share: 3, after: 1000 },
  { most: 4096, length: 120, share: 1, after: 20_000 },
  { most: 16_384, length: 120, share: 0.3, after: 100_000 },
  { most: 131_072, length: 120, share: 1, after: 250_000 },
];

/** Large dicts are costly. They get more of the work where the target's source has a number of their size, and else less. */
function sizesFor({ hints }: Profile): typeof SIZES {
  const own = ownThresholds(hints);
  return SIZES.map((size, at) => {
    if (own.length === 0 || size.most < HEAVY || at === SIZES.length - 1) return size;
    const most = Math.max(...own.filter((one) => one > SIZES[at - 1].most && one <= size.most));
    return most > 0
      ? { ...size, most, share: Math.max(size.share, 2), after: size.after / 4 }
      : { ...size, share: size.share / 3, after: size.after * 10 };
  });
}

export interface SearchProgram extends Written {
  work: number;
}

/** The programs of a seed, without end. */
export function* searchPrograms(profile: Profile, seed: number): Generator<SearchProgram, never> {
  const context = { profile, thresholds: thresholdsOf(profile.hints), novelty: new Novelty() };
  const sizes = sizesFor(profile);
  const due = sizes.map(({ after }) => after);
  for (let index = 0; ; index++) {
    const at = due.indexOf(Math.min(...due));
    const world = writeProgram(new Random(seed, index), context, sizes[at]);
    const { program, features, operations, loops, size, entries, isWhole, meter } = world;
    due[at] += meter.work / sizes[at].share;
    yield { program, features, operations, loops, size, entries, isWhole, work: meter.work };
  }
}
