import type { Divergence } from '../../reports/report.ts';
import type { Batch, Outcome } from './batch.ts';
import type { Plan } from './plan.ts';
import type { TargetRun } from './target-run.ts';

interface Flight {
  batch: Batch;
  outcomes: Promise<Outcome | undefined>[];
}

/** Batches in flight. It does not depend on `jobs` up to four, so those runs are alike in every count. */
const windowFor = (jobs: number): number => Math.max(8, jobs * 2);

export interface Pacing {
  isOver(): boolean;
  afterBatch(): void;
}

/** Keeps every oracle and target busy, and hands outcomes to the runs in order. */
export async function pipeline(
  runs: readonly TargetRun[],
  batches: Iterator<Batch>,
  pacing: Pacing,
  beforeFirstFailure?: () => Promise<void>,
): Promise<void> {
  const flights: Flight[] = [];
  const jobs = runs[0].comparers.length;
  let hook = beforeFirstFailure;
  for (let sent = 0; !pacing.isOver(); ) {
    while (flights.length < windowFor(jobs)) {
      const { done, value: batch } = batches.next();
      if (done) break;
      const outcomes = runs.map(({ comparers, investigator }) => batch.run(comparers[sent % jobs], investigator));
      // A failure is met when the batch is taken in; one that never is must not count as unhandled.
      for (const outcome of outcomes) outcome.catch(() => {});
      flights.push({ batch, outcomes });
      sent++;
    }
    const flight = flights.shift();
    if (!flight) return;
    for (const [index, run] of runs.entries()) {
      const outcome = await flight.outcomes[index];
      if (hook && outcome?.failures.length !== 0) {
        const calibrate = hook;
        hook = undefined;
        await calibrate();
      }
      await run.absorb(flight.batch, outcome);
    }
    pacing.afterBatch();
  }
}

/** Runs one plan on targets that have the same capabilities. */
export async function search(runs: readonly TargetRun[], plan: Plan, pacing: Pacing): Promise<void> {
  const { shard, updateBaseline, onNotice } = runs[0].settings;
  const calibrate = (): Promise<void> => pipeline(runs, plan.calibration(), pacing);
  await pipeline(runs, plan.batches(), pacing, (shard?.count ?? 1) > 1 ? calibrate : undefined);
  const findings = (): Divergence[] => runs.flatMap(({ divergences }) => divergences);
  // What a mended fault hid has not been searched yet either.
  const isChanged = runs.some(({ changesBaseline }) => changesBaseline);
  if (!updateBaseline || !isChanged || pacing.isOver()) return;
  onNotice?.('Searching on until nothing new turns up, so that the baseline holds for other seeds too.');
  await pipeline(runs, plan.settling(findings), pacing);
}
