import type { Profile } from '../../generators/profile.ts';
import type { Review } from '../findings/investigator.ts';
import { hasFailed, type Planned } from './batch.ts';
import { Climb } from './climb.ts';
import { type Corpus, Feedback } from './feedback.ts';
import type { Inquiry, Pipeline } from './pipeline.ts';
import { isLong, type Plan } from './plan.ts';
import { steered } from './steering.ts';
import type { TargetRun } from './target-run.ts';

const FEEDBACK_ROUND = 2000;

/** Looks for what the suite does not state. A baseline excuses a failure here by its cause, since it has no name. */
export class Search {
  #needsCalibration: boolean;

  constructor(
    private readonly run: TargetRun,
    private readonly pipeline: Pipeline,
    private readonly plan: Plan,
    private readonly corpus?: Corpus,
  ) {
    this.#needsCalibration = (run.settings.shard?.count ?? 1) > 1;
  }

  async all(): Promise<void> {
    const { run, plan } = this;
    await run.investigator.prepare();
    await this.#through(plan.fixed(), 'larger dicts and rarer keys');
    if (isLong(run.settings)) await this.#climb();
    await this.#atRandom(steered(plan.profile, run));
  }

  /** While a run would pass, or is writing a baseline that the next has to pass, no failure may go unexamined. */
  #how = (): Review => ({ isThorough: !this.run.hasFailed || this.run.settings.updateBaseline === true });

  async #atRandom(profile: Profile): Promise<void> {
    const { run, plan, corpus } = this;
    const [comparer] = run.comparers;
    const { inspector } = comparer.target;
    if (!corpus || !inspector) return this.#through(plan.random(profile), 'random programs');
    const feedback = new Feedback(comparer, inspector, corpus, profile, run.settings.seed);
    for (let start = 0; start < plan.randomRuns && !this.pipeline.isOver; start += FEEDBACK_ROUND) {
      const round = plan.random(profile, start, Math.min(start + FEEDBACK_ROUND, plan.randomRuns));
      await this.#through(
        feedback.mixedInto(round),
        `random programs, and changes to ${corpus.programs.length} that reached new code`,
      );
      await feedback.learn();
    }
  }

  async #climb(): Promise<void> {
    const { run } = this;
    const { comparer, findings } = run.investigator;
    const climb = new Climb(comparer, this.plan.profile, {
      isOver: () => this.pipeline.isOver,
      onActivity: run.doing,
      wouldKill: async (program) => (await findings.causes.killersOf(comparer, [program]))[0] !== undefined,
      review: async (failures) => {
        if (failures.length > 0) await this.#calibrate();
        for (const failure of await comparer.withTraits(failures)) await run.investigator.review(failure, this.#how());
      },
    });
    run.scale = climb.result;
    await climb.run(run.settings.shard);
  }

  /** A shard that meets a failure first goes through every shard's fixed programs, to name causes as the others do. */
  async #calibrate(): Promise<void> {
    if (!this.#needsCalibration) return;
    this.#needsCalibration = false;
    await this.#through(this.plan.fixed(true), "the other shards' fixed programs", false);
  }

  async #through(programs: Iterable<Planned>, activity: string, isCounted = true): Promise<void> {
    const { run, pipeline } = this;
    for await (const results of pipeline.results(programs, activity)) {
      const inquiries: Inquiry[] = [];
      for (const [{ written }, result] of results) {
        const { comparison } = result;
        if (isCounted) run.tally.programs++;
        const masked = isCounted ? run.tally.count(written, result) : 0;
        if (comparison && hasFailed(result))
          inquiries.push({ comparison, how: this.#how, done: (ids) => run.tally.mask(ids.at(-1), masked) });
      }
      if (inquiries.length > 0) await this.#calibrate();
      await pipeline.investigate(inquiries);
    }
    await pipeline.settled();
  }
}
