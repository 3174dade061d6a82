/** Where in the target's source a failure comes from: the code that it runs, and that programs which pass do not. */
import { evenly } from '../../program/sampling.ts';
import type { Program } from '../../program/types.ts';
import { HEAVY, largestCount } from '../../program/work.ts';
import type { Place } from '../../reports/report.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer } from '../compare/comparer.ts';
import type { Failure } from '../compare/failure.ts';
import type { Inspector } from '../compare/running-target.ts';

/** For each block of code that a failure ran, how usual it is for a passing program to run it too. */
export type Evidence = ReadonlyMap<number, { nearby: number; anywhere: number }>;

const MOST_PLACES = 3;
/** The name of a function, or of its file. */
const OF_EXCEPTIONS = /(error|exception|raise)[^/]*$/i;
/** How many passing programs are traced, and in how many snapshots. An interpreter's cost many times a library's. */
const SAMPLES = {
  library: { neighbours: 16, nearby: 16, ordinary: 160, anywhere: 160 },
  other: { neighbours: 6, nearby: 1, ordinary: 80, anywhere: 10 },
};

export const usualness = ({ nearby, anywhere }: { nearby: number; anywhere: number }): number => nearby + anywhere;

/** Past this, a block says nothing about a failure. */
const USUAL = 1.3;

export const ranked = (evidence: Evidence): number[] =>
  [...evidence]
    .filter(([, shares]) => usualness(shares) < USUAL)
    .sort(([a, first], [b, second]) => usualness(first) - usualness(second) || a - b)
    .map(([block]) => block);

const shareOf = (samples: readonly ReadonlySet<number>[], block: number): number =>
  samples.length === 0 ? 0 : samples.filter((blocks) => blocks.has(block)).length / samples.length;

export class Locator {
  #anywhere: Promise<Set<number>[]> | undefined;

  /** `ordinary` are programs of every sort, which show what is usual. */
  constructor(
    private readonly comparer: Comparer,
    private readonly inspector: Inspector,
    private readonly ordinary: () => readonly Program[],
  ) {}

  get #samples(): (typeof SAMPLES)['library'] {
    return SAMPLES[this.comparer.target.driver === 'library' ? 'library' : 'other'];
  }

  /** The blocks of the programs, one by one if there are few enough, and otherwise in `count` groups. */
  async #trace(programs: readonly Program[], count: number): Promise<Set<number>[]> {
    const { settings, patience } = this.comparer;
    if (programs.length <= count)
      return (await this.inspector.blocksOf(programs, settings, patience)).map((blocks) => new Set(blocks));
    const groups = Array.from({ length: count }, (_, group) => programs.filter((_, at) => at % count === group));
    return Promise.all(
      groups.map(async (group) => new Set(await this.inspector.blocksOfAll(group, settings, patience))),
    );
  }

  async #traceOrdinary(): Promise<Set<number>[]> {
    const expectations = await this.comparer.expect(evenly(this.ordinary(), this.#samples.ordinary));
    const comparisons = await this.comparer.test(expectations);
    const passing = comparisons.filter(({ verdicts }) => !verdicts.includes('different'));
    return this.#trace(
      passing.map(({ program }) => program),
      this.#samples.anywhere,
    );
  }

  /** Gives nothing where the target does not survive being looked at. */
  async evidenceFor({ program, isFatal }: Failure, passing: readonly Program[]): Promise<Evidence | undefined> {
    if (isFatal) return undefined;
    try {
      this.#anywhere ??= this.#traceOrdinary();
      const anywhere = await this.#anywhere;
      const [own] = await this.#trace([program], 1);
      const neighbours = evenly(passing, largestCount(program) > HEAVY ? 3 : this.#samples.neighbours);
      const nearby = await this.#trace(neighbours, this.#samples.nearby);
      if (nearby.length + anywhere.length === 0) return undefined;
      return new Map(
        [...own].map((block) => [block, { nearby: shareOf(nearby, block), anywhere: shareOf(anywhere, block) }]),
      );
    } catch (error) {
      if (error instanceof ChannelFailure) return undefined;
      throw error;
    }
  }

  /** The likeliest lines, each in a function of its own. What makes an exception is not why it was raised, and comes last. */
  async placesFor(evidence: Evidence, isWronglyRaised: boolean): Promise<Place[]> {
    const places = await this.inspector.placesOf(ranked(evidence).slice(0, 60));
    const onlyRaises = ({ scope }: { scope: string }): number => Number(isWronglyRaised && OF_EXCEPTIONS.test(scope));
    const firsts = places
      .filter(({ scope }, at) => places.findIndex((other) => other.scope === scope) === at)
      .sort((first, second) => onlyRaises(first) - onlyRaises(second));
    return firsts.slice(0, MOST_PLACES).map(({ file, line, excerpt }) => ({ file, line, excerpt }));
  }
}

/** What two failures of one finding both ran, as usual as it is for them on average. */
export function together(first: Evidence, second: Evidence): Evidence {
  return new Map(
    [...first].flatMap(([block, { nearby, anywhere }]) => {
      const other = second.get(block);
      return other ? [[block, { nearby: (nearby + other.nearby) / 2, anywhere }]] : [];
    }),
  );
}

/** How much more usual the likeliest block that two failures share may be than their own likeliest. */
const SLACK = 0.15;
/** A block that is more usual than this is too weak a reason to make one finding of two. */
const TELLING = 0.7;

const least = (evidence: Evidence): number => leastShared(evidence, evidence);

/** How usual the likeliest block is that both failures ran. */
function leastShared(first: Evidence, second: Evidence): number {
  let lowest = 2;
  for (const [block, { nearby, anywhere }] of first) {
    const other = second.get(block);
    if (other) lowest = Math.min(lowest, (nearby + other.nearby) / 2 + anywhere);
  }
  return lowest;
}

/** Whether the likeliest place of two failures is one and the same. */
export function haveOnePlace(first: Evidence, second: Evidence): boolean {
  const shared = leastShared(first, second);
  return shared < TELLING && shared <= (least(first) + least(second)) / 2 + SLACK;
}

/** Whether two failures have nothing telling in common, so that they cannot have one cause. */
export const areApart = (first: Evidence, second: Evidence): boolean =>
  least(first) < USUAL && least(second) < USUAL && leastShared(first, second) >= USUAL;
