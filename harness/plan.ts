import type { Generated } from '../generators/builder.ts';
import type { Profile } from '../generators/profile.ts';
import { planSurvey } from '../generators/survey/index.ts';
import { generateProgram } from '../generators/swarm.ts';
import { Batch } from './batch.ts';
import type { Subject } from './subject.ts';

/**
 * An interpreter compiles every program, which makes it some hundred times slower than a library. `patience` is how
 * many runs' worth of random programs must turn up nothing new before a baseline counts as settled.
 */
const PACES = {
  fast: { runs: 30_000, surveyShare: 0.6, stepsPerBatch: 2400, patience: 1 },
  slow: { runs: 5000, surveyShare: 0.9, stepsPerBatch: 400, patience: 8 },
};

const MOST_STRETCHES = 2;

export const paceOf = (driver: Subject['driver']): (typeof PACES)['fast'] =>
  PACES[driver === 'source' ? 'slow' : 'fast'];

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

/** The programs of one run, by number: the survey, then random ones. */
export class Plan {
  readonly #survey: (() => Generated)[];
  readonly #stepsPerBatch: number;
  readonly #quietStretch: number;

  constructor(
    private readonly profile: Profile,
    driver: Subject['driver'],
    private readonly seed: number,
    readonly runs: number,
    private readonly shard: Shard = { index: 1, count: 1 },
  ) {
    const pace = paceOf(driver);
    this.#survey = planSurvey(profile, Math.floor(runs * pace.surveyShare));
    this.#stepsPerBatch = pace.stepsPerBatch;
    this.#quietStretch = (runs - this.#survey.length) * pace.patience;
  }

  *#batches(first: number, end: number, stride: number, isCounted: boolean): Generator<Batch> {
    // The first batches are small, so that a first finding comes soon.
    for (let index = first, size = 100; index < end; size = Math.min(size * 1.5, this.#stepsPerBatch)) {
      const programs: Generated[] = [];
      for (let steps = 0; steps < size && index < end; index += stride) {
        const generated =
          this.#survey[index]?.() ?? generateProgram(this.profile, this.seed, index - this.#survey.length);
        steps += generated.program.length;
        programs.push(generated);
      }
      yield new Batch(programs, isCounted);
    }
  }

  /** This shard's programs. */
  batches(): Generator<Batch> {
    return this.#batches(this.shard.index - 1, this.runs, this.shard.count, true);
  }

  get ownRuns(): number {
    return Math.max(0, Math.ceil((this.runs - this.shard.index + 1) / this.shard.count));
  }

  /** Further random programs, uncounted, until `findings` has stood still for a while. */
  *settling(findings: () => number): Generator<Batch> {
    let [known, quiet] = [findings(), 0];
    for (const batch of this.#batches(this.runs, this.runs + this.#quietStretch * MOST_STRETCHES, 1, false)) {
      quiet = findings() > known ? 0 : quiet + batch.programs.length;
      known = findings();
      if (quiet > this.#quietStretch) return;
      yield batch;
    }
  }

  /** The whole survey, uncounted. A shard that finds something goes through it, to name causes as every shard does. */
  calibration(): Generator<Batch> {
    return this.#batches(0, this.#survey.length, 1, false);
  }
}
