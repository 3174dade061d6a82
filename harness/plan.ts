import type { Generated } from '../generators/builder.ts';
import type { Profile } from '../generators/profile.ts';
import { planSurvey } from '../generators/survey.ts';
import { generateProgram } from '../generators/swarm.ts';
import { Batch } from './batch.ts';
import type { Subject } from './subject.ts';

/** An interpreter compiles every program, which makes it some hundred times slower than a library. */
const PACES = {
  fast: { runs: 30_000, surveyShare: 0.5, stepsPerBatch: 2500 },
  slow: { runs: 8000, surveyShare: 0.8, stepsPerBatch: 400 },
};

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

  /** The whole survey, uncounted. A shard that finds something goes through it, to name causes as every shard does. */
  calibration(): Generator<Batch> {
    return this.#batches(0, this.#survey.length, 1, false);
  }
}
