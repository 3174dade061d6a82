import { STEP_SEPARATOR } from '../../program/trace.ts';
import { HEAVY } from '../../program/work.ts';
import type { Comparer } from '../compare/comparer.ts';
import { type Comparison, mismatchesOf, mismatchOf, upToLastMismatch } from '../compare/mismatch.ts';
import type { Review } from '../findings/investigator.ts';
import { batched, byMode, type Crash, type Planned, type Result, runBatch } from './batch.ts';
import type { SizeLimit } from './size-limit.ts';
import type { TargetRun } from './target-run.ts';

/** Batches in flight. It does not depend on `jobs` up to four, so those runs are alike in every count. */
const windowFor = (jobs: number): number => Math.max(8, jobs * 2);

/** A failing program that wants an explanation. */
export interface Inquiry {
  comparison: Comparison;
  /** Asked when its turn comes. */
  how(): Review;
  /** Gets the findings that explain its mismatches. */
  done(ids: string[]): void;
}

interface Flight<Item> {
  batch: Item[];
  outcome: Promise<Result[] | Crash>;
  /** How many causes of crash were known when it was sent. */
  fatalCount: number;
  /** How long its job took over it, once it has landed. */
  milliseconds: number;
}

/**
 * Keeps every oracle and target busy. Results are taken in order, and mismatches are investigated in order, so that
 * neither depends on timing or on `jobs`.
 */
export class Pipeline {
  readonly #batchesInFlight = new Map<Comparer, number>();
  readonly #lastLanding = new Map<Comparer, number>();
  #investigations = Promise.resolve();
  #waiting = 0;
  #deadline = Number.POSITIVE_INFINITY;

  constructor(private readonly run: TargetRun) {}

  /** `--time` counts from here. */
  startClock(): void {
    this.#deadline = performance.now() + (this.run.settings.time ?? Number.POSITIVE_INFINITY);
  }

  get isOutOfTime(): boolean {
    return performance.now() > this.#deadline;
  }

  get isOver(): boolean {
    return this.run.settings.signal?.aborted === true || this.run.hasEnough || this.isOutOfTime;
  }

  /** To the job that has least to do. The first one gets nothing while it investigates. */
  #send<Item extends Planned>(batch: Item[]): Flight<Item> {
    const { comparers, investigator } = this.run;
    const { causes } = investigator.findings;
    const loadOf = (comparer: Comparer): number => this.#batchesInFlight.get(comparer) ?? 0;
    const free = this.#waiting > 0 && comparers.length > 1 ? comparers.slice(1) : comparers;
    const comparer = free.reduce((least, other) => (loadOf(other) < loadOf(least) ? other : least));
    const addLoad = (change: number) => this.#batchesInFlight.set(comparer, loadOf(comparer) + change);
    addLoad(1);
    const sent = performance.now();
    const outcome = runBatch(comparer, batch, causes);
    const flight = { batch, outcome, fatalCount: causes.fatalCount, milliseconds: 0 };
    const onLanding = (): void => {
      addLoad(-1);
      flight.milliseconds = performance.now() - Math.max(sent, this.#lastLanding.get(comparer) ?? 0);
      this.#lastLanding.set(comparer, performance.now());
    };
    // A mismatch is met when the batch is taken in; one that never is must not count as unhandled.
    outcome.then(onLanding, onLanding);
    return flight;
  }

  /** Runs the programs, and gives each batch with its results. One that `limit` excuses has none. */
  async *results<Item extends Planned>(
    programs: Iterable<Item>,
    activity: string,
    limit?: SizeLimit,
  ): AsyncGenerator<[Item, Result][]> {
    const batches = batched(programs);
    const flights: Flight<Item>[] = [];
    while (!this.isOver) {
      while (flights.length < windowFor(this.run.comparers.length)) {
        const { done, value: batch } = batches.next();
        if (done) break;
        flights.push(this.#send(batch));
      }
      const flight = flights.shift();
      if (!flight) return;
      this.run.doing(activity);
      const [landed, milliseconds] = await this.#land(flight);
      const [{ written }] = flight.batch;
      if (limit && written.size > HEAVY && limit.doubts(written, landed, milliseconds)) {
        await Promise.allSettled([...flights.map(({ outcome }) => outcome), this.settled()]);
        if (await limit.excuses(written, landed)) continue;
      }
      const results = 'crash' in landed ? await this.#runAfterCrash(flight.batch, landed) : landed;
      yield results.map((result, index) => [flight.batch[index], result]);
    }
  }

  async #land(flight: Flight<Planned>): Promise<[Result[] | Crash, milliseconds: number]> {
    const landed = await flight.outcome;
    // Which programs are skipped must not depend on how far a batch had come when the cause of a crash was found.
    const isOutdated = flight.fatalCount !== this.run.investigator.findings.causes.fatalCount;
    const wasDropped = 'crash' in landed && landed.crash.kind === 'dropped';
    return isOutdated || wasDropped ? this.#land(this.#send(flight.batch)) : [landed, flight.milliseconds];
  }

  /** For a batch that crashed the target: learns from each crash before it goes on. */
  async #runAfterCrash(batch: readonly Planned[], crash: Crash): Promise<Result[]> {
    const { investigator } = this.run;
    const { comparer, findings } = investigator;
    await this.settled();
    this.run.doing('finding the program that hangs or crashes');
    const results: Result[] = [];
    for (const { asSource, indices } of byMode(comparer, batch)) {
      const programs = indices.map((at) => batch[at].written.program);
      const comparisons = await investigator.runSafely(
        programs,
        asSource,
        asSource === crash.asSource ? crash : undefined,
      );
      const crashIds = await findings.causes.findKnownCrashes(comparer, programs);
      for (const [index, comparison] of comparisons.entries()) {
        // Once the run is to stop, programs are left out with no cause, and count as not run.
        if (!comparison && this.run.hasEnough) break;
        const trace = comparison?.actual.join(STEP_SEPARATOR);
        results[indices[index]] = comparison ? { comparison, trace } : { skippedFor: crashIds[index] ?? '' };
      }
    }
    const firstGap = results.findIndex((result) => !result);
    return firstGap < 0 ? results : results.slice(0, firstGap);
  }

  /** With several jobs, the others run on meanwhile. */
  async investigate(inquiries: readonly Inquiry[]): Promise<void> {
    if (inquiries.length === 0) return;
    this.#waiting++;
    this.#investigations = this.#investigations.then(() => this.#answer(inquiries)).finally(() => this.#waiting--);
    this.#investigations.catch(() => {});
    const hasCrash = inquiries.some(({ comparison }) => mismatchOf(comparison)?.isFatal);
    if (this.run.comparers.length === 1 || hasCrash) await this.settled();
  }

  /** Waits for the investigations that are under way. */
  settled(): Promise<void> {
    return this.#investigations;
  }

  async #answer(inquiries: readonly Inquiry[]): Promise<void> {
    const { investigator } = this.run;
    if (this.isOver && this.run.hasFailed) return;
    const explained = await investigator.comparer.withFacts(inquiries.map((one) => upToLastMismatch(one.comparison)));
    for (const [index, { how, done }] of inquiries.entries()) {
      const ids: string[] = [];
      for (const mismatch of mismatchesOf(explained[index])) {
        if (this.isOver && this.run.hasFailed) return;
        const id = await investigator.review(mismatch, how());
        if (id) ids.push(id);
      }
      done(ids);
    }
  }
}
