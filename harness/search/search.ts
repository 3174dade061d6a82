import type { Profile } from '../../generators/profile.ts';
import type { Review } from '../findings/investigator.ts';
import { hasFailed, type Planned } from '../run/batch.ts';
import type { Inquiry, Pipeline } from '../run/pipeline.ts';
import { SizeLimit } from '../run/size-limit.ts';
import type { TargetRun } from '../run/target-run.ts';
import { type Corpus, Feedback } from './feedback.ts';
import type { Plan } from './plan.ts';

const FEEDBACK_ROUND = 1000;

/** Looks for what the suite does not state. A baseline excuses a failure here by its cause, since it has no name. */
export class Search {
  readonly #limit: SizeLimit;
  readonly #scale: NonNullable<TargetRun['scale']>;
  #feedback: Feedback | undefined;

  constructor(
    private readonly run: TargetRun,
    private readonly pipeline: Pipeline,
    private readonly plan: Plan,
  ) {
    this.#limit = new SizeLimit(run.investigator.comparer);
    this.#scale = { reached: 0, notes: this.#limit.notes };
    run.scale = this.#scale;
  }

  async all(profile: Profile, corpus?: Corpus): Promise<void> {
    const { run, plan } = this;
    const [comparer] = run.comparers;
    const { inspector } = comparer.target;
    if (!corpus || !inspector) return this.#through(plan.next(), 'the search');
    this.#feedback = new Feedback(comparer, inspector, corpus, profile, run.settings.seed);
    while (!plan.isDone && !this.pipeline.isOver) {
      const activity = `the search, with changes to ${corpus.programs.length} programs that reached new code`;
      await this.#through(this.#feedback.mixedInto(plan.next(FEEDBACK_ROUND)), activity);
      await this.#feedback.learn();
    }
  }

  /** While a run would pass, or is writing a baseline that the next has to pass, no failure may go unexamined. */
  #how = (): Review => ({ isThorough: !this.run.hasFailed || this.run.settings.updateBaseline === true });

  *#allowed(programs: Iterable<Planned>): Generator<Planned> {
    for (const planned of programs) {
      const written = this.#limit.allowedPartOf(planned.written);
      if (written) yield { ...planned, written };
    }
  }

  async #through(programs: Iterable<Planned>, activity: string): Promise<void> {
    const { run, pipeline } = this;
    for await (const results of pipeline.results(this.#allowed(programs), activity, this.#limit)) {
      const inquiries: Inquiry[] = [];
      for (const [{ written }, result] of results) {
        const { comparison, skippedFor } = result;
        run.tally.programs++;
        const masked = run.tally.count(written, result);
        if (comparison && hasFailed(result)) {
          inquiries.push({ comparison, how: this.#how, done: (ids) => run.tally.mask(ids.at(-1), masked) });
        } else if (skippedFor === undefined) {
          const isWhole = !comparison || comparison.verdicts.length === written.program.length;
          if (isWhole) this.#scale.reached = Math.max(this.#scale.reached, written.entries ?? 0);
          this.#feedback?.passed(written);
        }
      }
      await pipeline.investigate(inquiries);
    }
    await pipeline.settled();
  }
}
