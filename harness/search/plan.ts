import type { Generated } from '../../generators/builder.ts';
import type { Profile } from '../../generators/profile.ts';
import { planSurvey } from '../../generators/survey/index.ts';
import { generateProgram } from '../../generators/swarm.ts';
import type { Divergence } from '../../reports/report.ts';
import type { RunningTarget } from '../compare/running-target.ts';
import { type Batch, batched } from './batch.ts';
import type { Shard } from './settings.ts';
import { settle } from './settling.ts';

/** An interpreter compiles every program, which makes it some hundred times slower than a library. */
const PACES = {
  fast: { runs: 30_000, surveyShare: 0.6, stepsPerBatch: 2400, patience: { least: 3, most: 20, nearby: 0.05 } },
  slow: { runs: 5000, surveyShare: 0.9, stepsPerBatch: 600, patience: { least: 20, most: 80, nearby: 0.6 } },
};

/** Enough to take an interpreter's default run to the whole survey. */
const SURVEY_GROWTH = 4;

export const paceOf = (driver: RunningTarget['driver']): (typeof PACES)['fast'] =>
  PACES[driver === 'source' ? 'slow' : 'fast'];

/** The programs of one run, by number: the survey, then random ones. */
export class Plan {
  readonly #survey: (() => Generated)[];
  readonly #pace: (typeof PACES)['fast'];

  constructor(
    private readonly profile: Profile,
    driver: RunningTarget['driver'],
    private readonly seed: number,
    readonly runs: number,
    private readonly shard: Shard = { index: 1, count: 1 },
  ) {
    this.#pace = paceOf(driver);
    this.#survey = planSurvey(profile, Math.floor(runs * this.#pace.surveyShare));
  }

  *#numbered(first: number, end: number, stride: number): Generator<Generated> {
    for (let index = first; index < end; index += stride) {
      yield this.#survey[index]?.() ?? generateProgram(this.profile, this.seed, index - this.#survey.length);
    }
  }

  #batched(source: Iterable<Generated>, isCounted: boolean): Generator<Batch> {
    return batched(source, this.#pace.stepsPerBatch, isCounted);
  }

  /** This shard's programs. */
  batches(): Generator<Batch> {
    return this.#batched(this.#numbered(this.shard.index - 1, this.runs, this.shard.count), true);
  }

  get ownRuns(): number {
    return Math.max(0, Math.ceil((this.runs - this.shard.index + 1) / this.shard.count));
  }

  /** Further programs, uncounted, until `findings` has stood still for a while. */
  settling(findings: () => readonly Divergence[]): Generator<Batch> {
    return this.#batched(this.#beyond(findings), false);
  }

  *#beyond(findings: () => readonly Divergence[]): Generator<Generated> {
    const { patience } = this.#pace;
    // A run has room for only a sample of the survey, and other seeds' random programs reach some of the rest.
    const wider = planSurvey(this.profile, this.#survey.length * SURVEY_GROWTH);
    if (wider.length > this.#survey.length) for (const entry of wider) yield entry();
    yield* settle(this.profile, this.seed, this.runs - this.#survey.length, patience, findings);
  }

  /** The whole survey, uncounted. A shard that finds something goes through it, to name causes as every shard does. */
  calibration(): Generator<Batch> {
    return this.#batched(this.#numbered(0, this.#survey.length, 1), false);
  }
}
