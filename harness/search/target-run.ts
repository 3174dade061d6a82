import type { Feature } from '../../program/features.ts';
import type { Divergence, Run } from '../../reports/report.ts';
import { sortFindings } from '../../reports/summary.ts';
import type { Comparer } from '../compare/comparer.ts';
import { Tally } from '../compare/tally.ts';
import { avoidKnown, failuresIn, Investigator } from '../findings/investigator.ts';
import type { Batch, Outcome } from './batch.ts';
import type { Capabilities } from './capabilities.ts';
import type { Settings } from './settings.ts';

/** One target's part in a check. */
export class TargetRun {
  readonly investigator: Investigator;
  readonly tally = new Tally();
  /** Findings that the baseline does not have. */
  readonly divergences: Divergence[] = [];
  readonly known: Divergence[] = [];
  readonly stale: Run['stale'] = [];
  capabilities: Capabilities | undefined;
  status: Run['status'] = 'interrupted';
  failure: string | undefined;
  seconds = 0;

  constructor(
    readonly name: string,
    /** The first one also shrinks; more join for `jobs`. */
    readonly comparers: Comparer[],
    readonly settings: Settings,
    private readonly announce: (finding: Divergence, run: TargetRun) => void,
  ) {
    this.investigator = new Investigator(
      comparers[0],
      (finding) => this.found(finding),
      () => this.hasEnough,
    );
  }

  get hasEnough(): boolean {
    return this.divergences.length >= this.settings.maxFindings;
  }

  /** Whether an update would add an entry to the baseline, or drop one. */
  get changesBaseline(): boolean {
    return this.divergences.length + this.stale.length > 0;
  }

  found(finding: Divergence): void {
    if (this.divergences.some(({ id }) => id === finding.id)) return;
    this.divergences.push(finding);
    this.announce(finding, this);
  }

  /** Takes in what a batch gave. Batches are taken in order, so results do not depend on timing or on `jobs`. */
  async absorb(batch: Batch, outcome: Outcome | undefined): Promise<void> {
    const { tally, failures } = outcome ?? (await this.#runWithCare(batch));
    if (batch.isCounted) {
      this.tally.add(tally);
      this.tally.programs += batch.programs.length;
    }
    await this.investigator.review(failures);
  }

  /** For a batch that killed the target: learns from each death before it goes on. */
  async #runWithCare(batch: Batch): Promise<Outcome> {
    const [comparer] = this.comparers;
    const tally = new Tally();
    const explained = await batch.explained(comparer);
    for (let done = 0; done < explained.length && !this.hasEnough; ) {
      const avoiding = await avoidKnown(comparer, this.investigator.knownCauses, explained.slice(done));
      const safe = avoiding.map((one) =>
        this.investigator.knownCauses.match(one) ? { program: [], expected: [], met: [] } : one,
      );
      const comparisons = await comparer.test(safe);
      for (const { verdicts } of comparisons) tally.count(batch.programs[done++], verdicts);
      await this.investigator.review(failuresIn(comparisons));
    }
    return { tally, failures: [] };
  }

  /** The run so far. */
  snapshot(): Run {
    const { level, seed, shard } = this.settings;
    const { version, executable } = this.comparers[0].oracle.interpreter;
    const { tally } = this;
    const features = Object.entries(this.capabilities?.features ?? {}).map(([feature, checks]) => [
      feature,
      { steps: checks.supported > 0 ? (tally.steps.get(feature as Feature) ?? 0) : 0, ...checks },
    ]);
    return {
      target: this.name,
      level,
      seed,
      programs: tally.programs,
      steps: tally.total,
      seconds: Math.round(this.seconds * 1000) / 1000,
      oracle: { version, pyodide: executable === 'pyodide' },
      ...(shard && { shard }),
      status: this.status,
      ...(this.failure && { failure: this.failure }),
      features: Object.fromEntries(features),
      notTested: this.capabilities?.notTested ?? [],
      skipped: { ...tally.skipped },
      divergences: sortFindings(this.divergences),
      known: sortFindings(this.known).map((finding) => ({ ...finding, masked: tally.maskedBy.get(finding.id) ?? 0 })),
      stale: this.stale,
    };
  }
}
