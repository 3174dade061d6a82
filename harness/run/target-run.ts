import { allTests, SUITE_FINGERPRINT, suite } from '../../generators/suite/index.ts';
import type { NamedTest } from '../../generators/suite/test.ts';
import { type Feature, featureNames, isFamilyFeature } from '../../program/features.ts';
import { summarizeStep } from '../../program/print-statement.ts';
import type { Expr } from '../../program/types.ts';
import type { Divergence, NotTested, OracleChange, Run, Unproven } from '../../reports/report.ts';
import { sumCounts, withVerdicts } from '../../reports/summary.ts';
import type { Comparer } from '../compare/comparer.ts';
import { mergeByDesign } from '../compare/leniency/by-design.ts';
import { Tally } from '../compare/tally.ts';
import { featureOfComparison } from '../findings/describe.ts';
import { Investigator } from '../findings/investigator.ts';
import { originOf } from './origin.ts';
import { Outcomes } from './outcomes.ts';
import type { Settings } from './settings.ts';
import type { Capabilities } from './support/capabilities.ts';
import { globsFor, SetAside } from './support/set-aside.ts';

/** The parts of a run's report that are set from outside, as they become known. */
type Notes = Pick<
  Run,
  'broken' | 'lost' | 'gained' | 'baselineAdvice' | 'mended' | 'oracleChanged' | 'coverage' | 'failure'
>;

/** Each unrelated hang costs several timeouts. A search meets even one in ever new forms, so by default it ends there. */
const MOST_HANGS = { suite: 3, search: 1 };

/** All that is known of one target so far. */
export class TargetRun {
  readonly investigator: Investigator;
  readonly setAside: SetAside;
  readonly tally = new Tally();
  readonly outcomes = new Outcomes();
  /** Findings that the baseline does not have. */
  readonly divergences: Divergence[] = [];
  /** Saved cases that still fail. They were announced first, and stand in until the search has had its say. */
  earlier: Divergence[] = [];
  readonly known: Divergence[] = [];
  readonly stale: Run['stale'] = [];
  readonly notes: Notes = {};
  capabilities: Capabilities | undefined;
  scale: Run['scale'];
  status: Run['status'] = 'interrupted';
  isSearching = false;
  isOutOfTime = false;
  seconds = 0;
  activity = 'starting';

  constructor(
    readonly name: string,
    /** The first one also shrinks; more join for `jobs`. */
    readonly comparers: Comparer[],
    readonly settings: Settings,
    private readonly announce: (finding: Divergence, run: TargetRun) => void,
  ) {
    this.setAside = new SetAside(mergeByDesign(comparers[0].target.about.byDesign, settings.byDesign));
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

  get #findings(): Divergence[] {
    return [
      ...this.divergences,
      ...this.earlier.filter(({ id }) => !this.divergences.some((other) => other.id === id)),
    ];
  }

  /** A baseline has to be whole, and with `--time` the user has set the limit. */
  get hasGivenUp(): boolean {
    const { updateBaseline, time, runs } = this.settings;
    const most = this.isSearching && runs === undefined ? MOST_HANGS.search : MOST_HANGS.suite;
    return this.investigator.hangs >= most && this.hasFailed && !updateBaseline && time === undefined;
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

  /** Those that such a target can take. The others have no part in its scores. */
  get tests(): readonly NamedTest[] {
    return this.comparers[0].target.driver === 'library' ? suite().tests : allTests();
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

  #verdictInputs(): Pick<Run, 'features' | 'outOfTime' | 'suite'> {
    const { capabilities, tally, outcomes } = this;
    if (!capabilities) return { features: {} };
    const isEarly = this.isOutOfTime || this.status !== 'complete';
    const untried = this.hasGivenUp ? 'known cause' : isEarly ? 'time' : this.#whyUntried;
    const unproven = outcomes.unproven(capabilities.supported, untried);
    const counts = outcomes.countsOf(this.tests);
    const features = Object.entries(capabilities.features).map(([name, operations]) => {
      const own = unproven.filter(({ feature }) => feature === name).map(({ check, reason }) => ({ check, reason }));
      const steps = operations.supported > 0 ? (tally.steps.get(name as Feature) ?? 0) : 0;
      return [name, { steps, ...operations, tests: counts[name as Feature], ...(own.length > 0 && { unproven: own }) }];
    });
    const [dict, family] = [false, true].map((isFamily) =>
      sumCounts(featureNames.flatMap((name) => (isFamilyFeature(name) === isFamily ? counts[name] : []))),
    );
    const isCutShort = this.isOutOfTime && unproven.some(({ reason }) => reason === 'time');
    return {
      features: Object.fromEntries(features),
      suite: { fingerprint: SUITE_FINGERPRINT, dict, family },
      ...(isCutShort && { outOfTime: true }),
    };
  }

  get #whyUntried(): Unproven['reason'] {
    const { runs, shard, suiteOnly } = this.settings;
    return runs !== undefined ? 'runs' : shard && suiteOnly ? 'shard' : 'selection';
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
    const { level, seed, shard, only, skip, suiteOnly } = this.settings;
    const { version, executable } = this.comparers[0].oracle.interpreter;
    const { tally } = this;
    const { changes, testsByFinding } = this.outcomes;
    function withTests(finding: Divergence): Divergence {
      const tests = testsByFinding.get(finding.id) ?? [];
      const setAsideBy = finding.setAsideBy?.length ? finding.setAsideBy : globsFor(tests);
      return { ...finding, tests: tests.map(({ name }) => name), setAsideBy };
    }
    return withVerdicts({
      target: this.name,
      ...originOf(this.comparers[0].target.about, this.settings),
      level,
      seed,
      programs: tally.programs,
      steps: tally.total,
      seconds: Math.round(this.seconds * 1000) / 1000,
      oracle: { version, pyodide: executable === 'pyodide' },
      ...(shard && { shard }),
      ...(only && { only: [...only] }),
      ...(skip && { skip: [...skip] }),
      ...(suiteOnly && { suiteOnly }),
      status: this.status,
      ...this.#verdictInputs(),
      ...(this.scale && { scale: this.scale }),
      notTested: this.#notTested(),
      skipped: { ...tally.skipped },
      divergences: this.#findings.map(withTests),
      known: this.known.map(withTests).map((finding) => ({ ...finding, masked: tally.maskedBy.get(finding.id) ?? 0 })),
      stale: this.stale,
      ...(changes.length > 0 && { changedTests: changes }),
      ...(this.hasGivenUp && { gaveUp: true }),
      ...this.notes,
    });
  }
}
