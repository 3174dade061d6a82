import { limits } from '../../program/limits.ts';
import type { Node } from '../../program/types.ts';
import type { Hints } from '../profile.ts';
import type { Random } from '../random.ts';

const ROUND = [...Array.from({ length: 17 }, (_, bits) => 2 ** (bits + 1)), 10, 100, 1000, 10_000, 100_000];
const MOST_OWN = 30;

/** The numbers in a target's source that may be sizes or counts. */
export const ownThresholds = ({ numbers }: Hints): number[] =>
  numbers
    .map(Math.abs)
    .filter((one) => Number.isInteger(one) && one > 3 && one < limits.items / 2)
    .slice(0, MOST_OWN);

/** The counts at which a target may change its ways. Its own stand twice, to be drawn more often. */
export const thresholdsOf = (hints: Hints): number[] => [...ROUND, ...ownThresholds(hints), ...ownThresholds(hints)];

/** From `start` up to `stop`, as `range` takes them. */
export type Span = readonly [start: number, stop: number, step: number];

export const rangeOf = ([start, stop, step]: Span): Node =>
  step === 1 ? (start === 0 ? ['range', stop] : ['range', start, stop]) : ['range', start, stop, step];

/** Draws sizes, lengths and repeats, all on a log scale. */
export class Scale {
  constructor(
    private readonly random: Random,
    private readonly thresholds: readonly number[],
  ) {}

  /** At or somewhat past a threshold that lies above `lowest` and up to `highest`. */
  past(lowest: number, highest: number): number {
    const { random } = this;
    const threshold = random.pick(this.thresholds.filter((one) => one > lowest && one <= highest)) ?? highest;
    return threshold + (random.chance(0.4) ? random.between(-1, 1) : random.onLogScale(2 + threshold / 2));
  }

  /** From 1 to about `most`. */
  count(most: number): number {
    return Math.max(1, this.random.chance(0.5) ? this.random.onLogScale(most) : this.past(0, most));
  }

  /** As `count`, but as often as not it is near the top. */
  largeCount(most: number): number {
    return this.random.chance(0.5) ? Math.max(1, this.past(most / 4, most)) : this.count(most);
  }

  /** Some of the indices from `low` up to `high`: all, all but a margin, or a run, with gaps or backwards. */
  span(low: number, high: number): Span {
    const { random } = this;
    const length = Math.max(1, high - low);
    const few = Math.min(length, this.count(length));
    const kept = random.pick([few, length + 1 - random.onLogScale(length), random.between(1, length)]);
    const start = low + random.pick([0, length - kept, random.below(length - kept + 1)]);
    const step = random.chance(0.75) ? 1 : random.between(2, 3);
    return random.chance(0.8) ? [start, start + kept, step] : [start + kept - 1, start - 1, -step];
  }
}
