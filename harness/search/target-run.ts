import { summarizeStep } from '../../program/print-statement.ts';
import type { Expr } from '../../program/types.ts';
import type { Divergence, NotTested, OracleChange, Run } from '../../reports/report.ts';
import { sortFindings, withVerdicts } from '../../reports/summary.ts';
import type { Comparer } from '../compare/comparer.ts';
import { Tally } from '../compare/tally.ts';
import { featureOfComparison } from '../findings/describe.ts';
import { Investigator } from '../findings/investigator.ts';
import type { Planned } from './batch.ts';
import type { Capabilities } from './capabilities.ts';
import { Ledger } from './ledger.ts';
import type { Settings } from './settings.ts';

/** The parts of a run's report that are set from outside, as they become known. */
type Notes = Pick<
  Run,
  'broken' | 'lost' | 'gained' | 'baselineAdvice' | 'mended' | 'oracleChanged' | 'coverage' | 'failure'
>;

/** So many forms of a hang take a minute or two to shrink, and a fault that has them tends to have dozens more. */
const MOST_HANGS = 8;

/** All that is known of one target so far. */
export class TargetRun {
  readonly investigator: Investigator;
  readonly tally = new Tally();
  /** Findings that the baseline does not have. */
  readonly divergences: Divergence[] = [];
  /** Saved cases that still fail. They were announced first, and stand in until the search has had its say. */
  earlier: Divergence[] = [];
  readonly known: Divergence[] = [];
  readonly stale: Run['stale'] = [];
  readonly notes: Notes = {};
  capabilities: Capabilities | undefined;
  /** For each program of the suite, what the baseline says became of it. */
  baselineOutcomes: readonly ('passed' | 'failed' | undefined)[] = [];
  scale: Run['scale'];
  status: Run['status'] = 'interrupted';
  isOutOfTime = false;
  seconds = 0;
  activity = 'starting';
  #ledger: Ledger | undefined;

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
      this.doing,
    );
  }

  doing = (activity: string): void => {
    this.activity = activity;
  };

  get ledger(): Ledger {
    this.#ledger ??= new Ledger();
    return this.#ledger;
  }

  get #findings(): Divergence[] {
    return [
      ...this.divergences,
      ...this.earlier.filter(({ id }) => !this.divergences.some((other) => other.id === id)),
    ];
  }

  /** A baseline has to be whole, and with `--time` the user has set the limit. */
  get hasGivenUp(): boolean {
    const { updateBaseline, time } = this.settings;
    return this.investigator.hangs >= MOST_HANGS && this.hasFailed && !updateBaseline && time === undefined;
  }

  get hasEnough(): boolean {
    if (this.hasGivenUp) return true;
    return (
      this.divergences.length + this.earlier.length >= this.settings.maxFindings &&
      this.#findings.length >= this.settings.maxFindings
    );
  }

  get hasFailed(): boolean {
    return this.divergences.length > 0;
  }

  /** Whether an update would add an entry to the baseline, or drop one. */
  get changesBaseline(): boolean {
    return this.divergences.length + this.stale.length > 0;
  }

  earlierOutcomeOf({ place }: Planned): 'passed' | 'failed' | undefined {
    return place === undefined ? undefined : this.baselineOutcomes[place];
  }

  get oracleVersion(): string {
    return this.comparers[0].oracle.interpreter.version;
  }

  fail(failure: string): void {
    this.status = 'failed';
    this.notes.failure = failure;
  }

  noteOracleChange(change: OracleChange): void {
    const { oracleChanged = [] } = this.notes;
    if (oracleChanged.every(({ id }) => id !== change.id)) this.notes.oracleChanged = [...oracleChanged, change];
  }

  found(finding: Divergence, into = this.divergences): void {
    if (into.some(({ id }) => id === finding.id)) return;
    const announced = this.earlier.find(({ id }) => id === finding.id);
    into.push(finding);
    if (announced) finding.replay = announced.replay;
    else this.announce(finding, this);
  }

  #features(): Pick<Run, 'features' | 'outOfTime'> {
    const { capabilities, tally } = this;
    if (!capabilities) return { features: {} };
    const required = [...capabilities.supported].filter((check) => !capabilities.aboveLevel.has(check));
    const isEarly = this.isOutOfTime || this.status !== 'complete';
    const untried = this.hasGivenUp ? 'known cause' : isEarly ? 'time' : 'runs';
    const unproven = this.ledger.unproven(required, untried);
    const features = Object.entries(capabilities.features).map(([name, checks]) => {
      const own = unproven.filter(({ feature }) => feature === name).map(({ check, reason }) => ({ check, reason }));
      const steps = checks.supported > 0 ? (tally.steps.get(name as NotTested['feature']) ?? 0) : 0;
      return [name, { steps, ...checks, ...(own.length > 0 && { unproven: own }) }];
    });
    const isCutShort = this.isOutOfTime && unproven.some(({ reason }) => reason === 'time');
    return { features: Object.fromEntries(features), ...(isCutShort && { outOfTime: true }) };
  }

  #notTested(): NotTested[] {
    const unconfirmed = this.investigator.findings.unconfirmed.map(
      (failure): NotTested => ({
        feature: featureOfComparison(failure),
        what: summarizeStep(failure.program.at(-1) as Expr).slice(0, 60),
        lacking: 'target',
        reason: 'it cannot be observed faithfully',
      }),
    );
    return [...(this.capabilities?.notTested ?? []), ...unconfirmed];
  }

  /** The run so far. */
  snapshot(): Run {
    const { level, seed, shard } = this.settings;
    const { version, executable } = this.comparers[0].oracle.interpreter;
    const { tally } = this;
    return withVerdicts({
      target: this.name,
      level,
      seed,
      programs: tally.programs,
      steps: tally.total,
      seconds: Math.round(this.seconds * 1000) / 1000,
      oracle: { version, pyodide: executable === 'pyodide' },
      ...(shard && { shard }),
      status: this.status,
      ...this.#features(),
      ...(this.capabilities && { suite: this.ledger.counts }),
      ...(this.scale && { scale: this.scale }),
      notTested: this.#notTested(),
      skipped: { ...tally.skipped },
      divergences: sortFindings(this.#findings),
      known: sortFindings(this.known).map((finding) => ({ ...finding, masked: tally.maskedBy.get(finding.id) ?? 0 })),
      stale: this.stale,
      ...(this.hasGivenUp && { gaveUp: true }),
      ...this.notes,
    });
  }
}
