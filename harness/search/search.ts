import type { Profile } from '../../generators/profile.ts';
import { failuresOf } from '../compare/failure.ts';
import { batched, type Death, type Planned, type Result, resultsOf, runBatch } from './batch.ts';
import { Climb } from './climb.ts';
import { type Corpus, Feedback } from './feedback.ts';
import type { Plan } from './plan.ts';
import { Sequels } from './sequels.ts';
import { steered } from './steering.ts';
import type { TargetRun } from './target-run.ts';

/** Batches in flight. It does not depend on `jobs` up to four, so those runs are alike in every count. */
const windowFor = (jobs: number): number => Math.max(8, jobs * 2);

const FEEDBACK_ROUND = 2000;
/** In units of one run's random programs: a baseline is written once this many in a row have found nothing, or at the most. */
const SETTLING = { library: { quiet: 3, most: 12 }, other: { quiet: 2, most: 3 } };

/** Takes one target through a plan. */
export class Search {
  readonly #deadline: number;
  readonly #sequels = new Sequels();
  #needsCalibration: boolean;

  constructor(
    private readonly run: TargetRun,
    private readonly plan: Plan,
    private readonly corpus?: Corpus,
  ) {
    this.#deadline = performance.now() + (run.settings.time ?? Number.POSITIVE_INFINITY);
    this.#needsCalibration = (run.settings.shard?.count ?? 1) > 1;
  }

  get isOutOfTime(): boolean {
    return performance.now() > this.#deadline;
  }

  get #isOver(): boolean {
    return this.run.settings.signal?.aborted === true || this.run.hasEnough || this.isOutOfTime;
  }

  async all(): Promise<void> {
    const { run, plan } = this;
    await this.#through(plan.small(), 'the fixed suite: small cases');
    const profile = steered(plan.profile, run.ledger.oftenFailing, run.investigator.findings.causes.ofLiterals);
    await this.#through(plan.wide(), 'the fixed suite: every state');
    // The suite gives a broken dict its score; a search would only find the same again.
    if (run.notes.broken) return run.settings.updateBaseline ? this.#recordTheRest() : undefined;
    await this.#followUp();
    if (plan.isLong) await this.#climb();
    await this.#atRandom(profile);
    if (run.settings.updateBaseline) await this.#settle(profile);
  }

  async #atRandom(profile: Profile): Promise<void> {
    const { run, plan, corpus } = this;
    const [comparer] = run.comparers;
    const { inspector } = comparer.target;
    const { seed } = run.settings;
    if (!corpus || !inspector) return this.#through(plan.random(profile, seed), 'random programs');
    const feedback = new Feedback(comparer, inspector, corpus, profile, seed);
    for (let start = 0; start < plan.randomRuns && !this.#isOver; start += FEEDBACK_ROUND) {
      const round = plan.random(profile, seed, start, Math.min(start + FEEDBACK_ROUND, plan.randomRuns));
      await this.#through(
        feedback.mixedInto(round),
        `random programs, and changes to ${corpus.programs.length} that reached new code`,
      );
      await feedback.learn();
    }
  }

  async #followUp(): Promise<void> {
    while (!this.#sequels.isEmpty)
      await this.#through(this.#sequels.take(), 'the fixed suite: what came after a difference');
  }

  #recordTheRest(): Promise<void> {
    return this.#through(this.plan.remainder(), 'the rest of the fixed suite, for the baseline');
  }

  /** A baseline records the whole suite, and searches on so that it holds for other seeds too. */
  async #settle(profile: Profile): Promise<void> {
    const { run, plan } = this;
    await this.#recordTheRest();
    await this.#followUp();
    if (!run.changesBaseline || this.#isOver) return;
    run.settings.onNotice?.('Searching on until nothing new turns up, so that the baseline holds for other seeds too.');
    const { quiet, most } = SETTLING[run.comparers[0].target.driver === 'library' ? 'library' : 'other'];
    for (let round = 1, lastFind = 0; round <= most && round - lastFind <= quiet; round++) {
      const before = run.divergences.length;
      const programs = plan.random(profile, run.settings.seed, round * plan.randomRuns, (round + 1) * plan.randomRuns);
      await this.#through(programs, 'more random programs, for the baseline');
      if (run.divergences.length > before) lastFind = round;
    }
  }

  async #climb(): Promise<void> {
    const { run } = this;
    const { comparer, findings } = run.investigator;
    const climb = new Climb(comparer, this.plan.profile, {
      isOver: () => this.#isOver,
      onActivity: run.doing,
      wouldKill: async (program) => (await findings.causes.killersOf(comparer, [program]))[0] !== undefined,
      review: async (failures) => {
        if (failures.length > 0) await this.#calibrate();
        for (const failure of await comparer.withTraits(failures))
          await run.investigator.review(failure, { isThorough: !run.hasFailed });
      },
    });
    run.scale = climb.result;
    await climb.run(run.settings.shard);
  }

  async #calibrate(): Promise<void> {
    if (!this.#needsCalibration) return;
    this.#needsCalibration = false;
    await this.#through(this.plan.calibration(), "the other shards' part of the suite");
  }

  /** Keeps every oracle and target busy. Results are taken in order, so that they do not depend on timing or on `jobs`. */
  async #through(programs: Iterable<Planned>, activity: string): Promise<void> {
    const { comparers, investigator } = this.run;
    const batches = batched(programs);
    const flights: { batch: Planned[]; outcome: Promise<Result[] | Death> }[] = [];
    for (let sent = 0; !this.#isOver; ) {
      while (flights.length < windowFor(comparers.length)) {
        const { done, value: batch } = batches.next();
        if (done) break;
        const outcome = runBatch(
          comparers[sent++ % comparers.length],
          batch,
          investigator.findings.causes,
          this.#interestIn(batch),
        );
        // A failure is met when the batch is taken in; one that never is must not count as unhandled.
        outcome.catch(() => {});
        flights.push({ batch, outcome });
      }
      const flight = flights.shift();
      if (!flight) return;
      this.run.doing(activity);
      const outcome = await flight.outcome;
      const isClean = !('death' in outcome) && outcome.every(({ failures = [] }) => failures.length === 0);
      if (!isClean && !flight.batch[0].steers) await this.#calibrate();
      const results = 'death' in outcome ? await this.#runWithCare(flight.batch, outcome) : outcome;
      for (const [index, result] of results.entries()) this.#sequels.note(flight.batch[index], result);
      await this.#absorb(flight.batch, results);
    }
  }

  /** A program of the suite that failed when the baseline was written is excused as it stands. Broken basics explain the rest. */
  #interestIn(batch: readonly Planned[]): (index: number) => boolean {
    const { run } = this;
    return (index) => {
      const earlier = run.earlierOutcomeOf(batch[index]);
      return run.notes.broken ? earlier === 'passed' : earlier !== 'failed';
    };
  }

  /** For a batch that killed the target: learns from each death before it goes on. */
  async #runWithCare(batch: readonly Planned[], { death, programs }: Death): Promise<Result[]> {
    const { investigator } = this.run;
    const { comparer, findings } = investigator;
    this.run.doing('finding the program that hangs or crashes');
    if (death.kind !== 'dropped') {
      const deaths = (await comparer.upToTheDeath(await comparer.expect(programs), death)).flatMap(failuresOf);
      await investigator.reviewAll(await comparer.withTraits(deaths.filter(({ isFatal }) => isFatal)));
    }
    const all = batch.map(({ written }) => written.program);
    const comparisons = await investigator.runSafely(all);
    // The programs that it left out were not spared for a cause, and count as not run.
    if (this.run.hasEnough) return [];
    const killers = await findings.causes.killersOf(comparer, all);
    return resultsOf(
      comparer,
      comparisons.map((one, index) => one ?? killers[index] ?? ''),
      this.#interestIn(batch),
    );
  }

  async #absorb(batch: readonly Planned[], results: readonly Result[]): Promise<void> {
    const { run } = this;
    const { tally, ledger, investigator } = run;
    for (const [index, { verdicts, failures = [], sparedFor }] of results.entries()) {
      const planned = batch[index];
      const earlier = run.earlierOutcomeOf(planned);
      const isRegression = earlier === 'passed';
      let id = sparedFor;
      for (const failure of failures) {
        if (this.#isOver) break;
        // While a run would pass, or is making a baseline hold for other seeds, no failure may go unexamined.
        const isThorough = !run.hasFailed || (run.settings.updateBaseline === true && planned.place === undefined);
        id = await investigator.review(failure, { isThorough, isRegression });
      }
      ledger.record(planned, verdicts);
      if (!planned.isCounted) continue;
      tally.programs++;
      const masked = sparedFor === undefined ? tally.count(planned.written, verdicts) : tally.spare(planned.written);
      if (id && masked > 0) tally.mask(id, masked);
    }
  }
}
