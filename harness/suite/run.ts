import type { Profile } from '../../generators/profile.ts';
import { suite } from '../../generators/suite/index.ts';
import { pythonTests } from '../../generators/suite/python/index.ts';
import type { NamedTest, Test } from '../../generators/suite/test.ts';
import type { Feature } from '../../program/features.ts';
import type { Comparison } from '../compare/mismatch.ts';
import { findBrokenBasics } from '../findings/basics.ts';
import { UNCONFIRMED } from '../findings/findings.ts';
import { hasFailed, type Result } from '../run/batch.ts';
import type { TestResult } from '../run/outcomes.ts';
import type { Inquiry, Pipeline } from '../run/pipeline.ts';
import { owns } from '../run/settings.ts';
import { type Capabilities, canRun, probeCapabilities } from '../run/support/capabilities.ts';
import type { TargetRun } from '../run/target-run.ts';
import type { Expectations } from './expectations.ts';
import { digestsOf, outcomeOf, severityOfTest } from './outcome.ts';
import { type PlannedTest, planTest, sampleOf } from './plan.ts';
import type { PythonRun } from './python/run.ts';

type Taken = [PlannedTest, Result];

/** Takes one target through the suite. Outcomes decide; a failure is investigated only if it is new, and only to explain it. */
export class SuiteRun {
  /** How many programs the suite takes of the run's, in all shards. */
  programs = 0;
  /** The tests that failed in a way that the baseline does not have. */
  readonly newFailures: PlannedTest[] = [];
  /** Tests that were run as probes, and whose outcomes are taken once it is known what the target supports. */
  readonly #probed = new Map<Test, Taken>();
  /** The tests that count among this shard's programs. */
  #own: ReadonlySet<NamedTest> = new Set();
  /** The features in which a new finding explains a failing test. */
  readonly #diverging = new Set<Feature>();
  /** The finding that says that the basic operations are broken, which explains all else. */
  #brokenBy: string | undefined;

  constructor(
    private readonly run: TargetRun,
    private readonly pipeline: Pipeline,
    private readonly expectations?: Expectations,
  ) {}

  /** The first tests of each operation tell whether the target has it. */
  async probe(): Promise<Capabilities> {
    const { investigator, settings } = this.run;
    const { driver } = investigator.comparer.target;
    return probeCapabilities(
      (programs) => investigator.runSafely(programs),
      this.#try,
      driver,
      settings.selection,
      this.run.setAside,
    );
  }

  #try = async (tests: readonly Test[], profile: Profile): Promise<(Comparison | undefined)[]> => {
    const isFirstRound = this.#probed.size === 0;
    for await (const results of this.#results(tests, profile, 'the suite: what the target supports')) {
      for (const [planned, result] of results) this.#probed.set(planned.test, [planned, result]);
    }
    const resultOf = (test: Test): Result => this.#probed.get(test)?.[1] ?? {};
    if (isFirstRound && tests.some((test) => test.operation.type === 'dict' && hasFailed(resultOf(test)))) {
      const found = await findBrokenBasics(this.run.investigator);
      if (found) [this.run.notes.broken, this.#brokenBy] = [found.broken, found.id];
    }
    return tests.map((test) => resultOf(test).comparison);
  };

  /** The selected tests among these, less those that `byDesign` sets aside, which get their outcome. */
  #chosen<Kind extends NamedTest>(tests: readonly Kind[]): Kind[] {
    const { settings, setAside, outcomes } = this.run;
    const selected = tests.filter(settings.selection.has);
    for (const [number, test] of selected.filter(setAside.hasTest).entries())
      outcomes.results.set(test, { outcome: 'byDesign', isCounted: owns(settings, number) });
    return selected.filter((test) => !setAside.hasTest(test));
  }

  /** Runs the other tests, and takes the outcomes of all. A library has no `python`. */
  async all(capabilities: Capabilities, python?: PythonRun): Promise<void> {
    const { settings, comparers } = this.run;
    const runnable: Test[] = [];
    for (const [number, test] of this.#chosen(suite().tests).entries()) {
      const [, probed = {}] = this.#probed.get(test) ?? [];
      if (canRun(test, capabilities) || hasFailed(probed)) runnable.push(test);
      else this.#setUnsupported(test, capabilities, owns(settings, number));
    }
    const inPython = python ? this.#chosen(pythonTests) : [];
    const sampled = new Set(sampleOf([...runnable, ...inPython], settings));
    this.programs = sampled.size;
    this.#own = new Set([...sampled].filter((_, number) => owns(settings, number)));
    // A baseline records every test, and shards that go on to search all have to steer alike.
    const isWanted = (test: NamedTest, steers: boolean): boolean =>
      settings.updateBaseline || (steers ? sampled : this.#own).has(test);
    const comparePython = async (): Promise<void> =>
      python?.compare(
        inPython,
        inPython.filter((test) => isWanted(test, false)),
      );
    const meanwhile = comparers.length > 1 && python?.hasOwnProcess ? comparePython() : undefined;
    meanwhile?.catch(() => {});
    await this.#runPrograms(runnable, (test) => isWanted(test, !settings.suiteOnly), sampled, capabilities);
    if (inPython.length > 0) this.run.doing('the suite: tests in plain Python');
    await (meanwhile ?? comparePython());
    python?.take(inPython, this.#own);
  }

  async #runPrograms(
    runnable: readonly Test[],
    isWanted: (test: Test) => boolean,
    sampled: ReadonlySet<NamedTest>,
    capabilities: Capabilities,
  ): Promise<void> {
    const rest = runnable.filter((test) => isWanted(test) && !this.#probed.has(test));
    const probes = runnable.flatMap((test) => (this.#probed.has(test) ? [this.#probed.get(test) as Taken] : []));
    // A probe that `--runs` has no room for has still been run, and the first shard counts its outcome.
    const inquiries = this.#take(probes, (test) => !sampled.has(test) && owns(this.run.settings, 0));
    for await (const results of this.#results(rest, capabilities.profile, 'the suite'))
      await this.pipeline.investigate(this.#take(results));
    // These come last, because by now plainer tests have explained most of them.
    await this.pipeline.investigate(inquiries);
    await this.pipeline.settled();
  }

  #setUnsupported(test: Test, { profile, tooNew }: Capabilities, isCounted: boolean): void {
    // The target is not to blame for an old oracle, so this does not lower its score.
    if (tooNew.has(test.operation))
      return void this.run.outcomes.results.set(test, { outcome: 'aboveLevel', isCounted });
    const isLacking = test.operation.template !== undefined && !profile.offered.has(test.operation);
    const change = !isLacking && this.expectations?.hasLost(test) ? 'is unsupported' : undefined;
    this.run.outcomes.results.set(test, { outcome: isLacking ? 'lacking' : 'unsupported', isCounted, change });
  }

  async *#results(tests: readonly Test[], profile: Profile, activity: string) {
    const skipped: Taken[] = [];
    const { expectations } = this;
    function* planned(): Generator<PlannedTest> {
      for (const test of tests) {
        const one = planTest(test, profile);
        const skippedFor = expectations?.knownCrashOf(test);
        if (skippedFor === undefined) yield one;
        else skipped.push([one, { skippedFor }]);
      }
    }
    yield* this.pipeline.results(planned(), activity);
    yield skipped;
  }

  /** Records outcomes, and gives the failures that want an explanation. */
  #take(results: readonly Taken[], isExtra = (_: Test): boolean => false): Inquiry[] {
    const { outcomes, tally } = this.run;
    const inquiries: Inquiry[] = [];
    for (const [planned, result] of results) {
      const { test, written } = planned;
      const isOwn = this.#own.has(test);
      const isCounted = isOwn || isExtra(test);
      const { comparison, skippedFor } = result;
      const outcome = outcomeOf(test, written, result);
      const taken: TestResult = { outcome, isCounted, finding: skippedFor };
      if (outcome === 'failed' || this.expectations?.has(test)) taken.digests = digestsOf(written, result);
      if (comparison && outcome === 'failed') taken.severity = severityOfTest(comparison);
      const judgement = this.expectations?.judge(test, taken, written.isWhole);
      outcomes.results.set(test, Object.assign(taken, judgement));
      for (const [step, operation] of written.operations.slice(0, comparison?.verdicts.length).entries())
        if (operation) outcomes.countStep(operation, comparison?.verdicts[step] === 'different');
      if (isOwn) tally.programs++;
      const masked = isCounted ? tally.count(written, result) : 0;
      if (taken.isKnown) tally.mask(taken.finding, masked);
      if (!comparison || outcome !== 'failed') continue;
      if (!taken.isKnown || this.expectations?.lacksDigests(test)) this.newFailures.push(planned);
      if (taken.isKnown) continue;
      const inquiry = this.#inquiryInto(test, comparison, taken, masked);
      if (this.run.notes.broken && !taken.change) inquiry.done(this.#brokenBy ? [this.#brokenBy] : []);
      else inquiries.push(inquiry);
    }
    return inquiries;
  }

  #inquiryInto(test: Test, comparison: Comparison, result: TestResult, masked: number): Inquiry {
    const { investigator, tally } = this.run;
    const { feature } = test.operation;
    const isRegression = this.expectations?.hasPassed(test);
    return {
      comparison,
      // A failure may be our recorder's, so a feature diverges only once a finding has borne that out.
      how: () => ({ isThorough: !this.#diverging.has(feature), isRegression }),
      done: (ids) => {
        const real = ids.filter((id) => id !== UNCONFIRMED);
        const fresh = real.find((id) => !investigator.findings.isExcused(id));
        result.finding = fresh ?? real[0] ?? ids[0];
        tally.mask(real.at(-1), masked);
        const finding = fresh && investigator.findings.get(fresh);
        if (finding) this.#diverging.add(feature);
        else if (real.length > 0 && !result.change) result.isKnown = true;
        if (finding && isRegression) finding.regression = true;
        if (result.finding === UNCONFIRMED) result.outcome = 'unsupported';
        if (result.finding === UNCONFIRMED && result.change === 'fails') result.change = 'is unsupported';
      },
    };
  }
}
