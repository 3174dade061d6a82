import type { Profile } from '../../generators/profile.ts';
import { Random } from '../../generators/random.ts';
import { mutate } from '../../generators/search/mutate.ts';
import type { Written } from '../../generators/writer.ts';
import { operations } from '../../program/operations.ts';
import { evenly } from '../../program/sampling.ts';
import type { Program } from '../../program/types.ts';
import { nodesOf } from '../../program/walk.ts';
import { HEAVY, largestCount } from '../../program/work.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer } from '../compare/comparer.ts';
import type { Inspector } from '../compare/running-target.ts';
import type { Planned } from '../run/batch.ts';

/** Programs that have reached new code in the target, kept between runs. */
export interface Corpus {
  readonly programs: readonly Program[];
  add(program: Program): void;
}

const MUTANT_SHARE = 0.4;
/** While the target as a whole reaches nothing new, only this many programs of a round are looked at. */
const SAMPLE = 100;
/** In characters. A program that shows more is slow whatever its counts, and changed copies of it may seem to hang. */
const LONGEST_TRACE = 100_000;

function planned(program: Program): Planned {
  const features = program.map(
    (step) =>
      nodesOf([step])
        .map(([name]) => operations[name].feature)
        .find(Boolean) ?? 'core',
  );
  return { written: { program, features, operations: [], size: largestCount(program), isWhole: true } };
}

/** Keeps the programs that reach new code, and puts changed copies of them in the place of some random ones. */
export class Feedback {
  readonly #seen = new Set<number>();
  readonly #random: Random;
  #recent: Program[];

  constructor(
    private readonly comparer: Comparer,
    private readonly inspector: Inspector,
    private readonly corpus: Corpus,
    private readonly profile: Profile,
    seed: number,
  ) {
    this.#random = new Random(seed, -1);
    this.#recent = [...corpus.programs];
  }

  *mixedInto(round: Iterable<Planned>): Generator<Planned> {
    const { programs } = this.corpus;
    const random = this.#random;
    for (const fresh of round) {
      const isMutant = programs.length > 0 && random.chance(MUTANT_SHARE);
      const mutant = isMutant ? mutate(random.pick(programs), random.pick(programs), random, this.profile) : undefined;
      yield mutant ? planned(mutant) : fresh;
    }
  }

  /** Only a program that passes may enter the corpus, since changed copies of one that fails would fail too. */
  passed({ program, size }: Written): void {
    if (size <= HEAVY) this.#recent.push(program);
  }

  /** Between rounds. */
  async learn(): Promise<void> {
    const isStill = this.#seen.size > 0 && (await this.inspector.newBlockCount()) === 0;
    const recent = evenly(this.#recent.splice(0), isStill ? SAMPLE : Number.POSITIVE_INFINITY);
    const comparable = (await this.comparer.expect(recent))
      .filter(({ program, expected }) => program.length > 0 && expected.join('').length <= LONGEST_TRACE)
      .map(({ program }) => program);
    try {
      for (let start = 0; start < comparable.length; start += SAMPLE)
        await this.#keepNew(comparable.slice(start, start + SAMPLE));
    } catch (error) {
      // A program that crashes the target is the search's to report.
      if (!(error instanceof ChannelFailure)) throw error;
    }
  }

  async #keepNew(programs: readonly Program[]): Promise<void> {
    const { settings, timeout } = this.comparer;
    const blocks = (await this.inspector.blocksOfAll(programs, settings, timeout)).filter(
      (block) => !this.#seen.has(block),
    );
    if (blocks.length === 0) return;
    if (programs.length > 1) {
      await this.#keepNew(programs.slice(0, programs.length >> 1));
      return this.#keepNew(programs.slice(programs.length >> 1));
    }
    for (const block of blocks) this.#seen.add(block);
    this.corpus.add(programs[0]);
  }
}
