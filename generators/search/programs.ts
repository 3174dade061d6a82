import type { Profile } from '../profile.ts';
import { Random } from '../random.ts';
import type { Written } from '../writer.ts';
import { Novelty } from './novelty.ts';
import { writeProgram } from './program.ts';
import { thresholdsOf } from './scale.ts';

/** How far the sizes of a program may go, in steps of four. */
const SIZES = [16, 64, 256, 1024, 4096, 16_384, 131_072];
const SHARES = [1.5, 2.5, 3, 3, 0.8, 0.3, 1];
/** A size waits until this many passes over it are due, so that a short run has only small dicts. */
const HEAD_START = 2;
const LENGTH = 120;

export interface SearchProgram extends Written {
  work: number;
}

/** The programs of a seed, without end. Each size gets its share of the work, so large dicts are few. */
export function* searchPrograms(profile: Profile, seed: number): Generator<SearchProgram, never> {
  const context = { profile, thresholds: thresholdsOf(profile.hints), novelty: new Novelty() };
  const spent = SIZES.map((size, at) => (size * HEAD_START) / SHARES[at]);
  for (let index = 0; ; index++) {
    const at = spent.indexOf(Math.min(...spent));
    const world = writeProgram(new Random(seed, index), context, {
      most: SIZES[at],
      length: Math.min(LENGTH, 40 + SIZES[at]),
    });
    const { program, features, checks, size, entries, isWhole, meter } = world;
    spent[at] += meter.work / SHARES[at];
    yield { program, features, checks, size, entries, isWhole, work: meter.work };
  }
}
