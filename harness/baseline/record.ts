/** Judges each test's outcome by what a baseline has recorded under its name. */
import type { Operation } from '../../generators/operations.ts';
import { SUITE_FINGERPRINT } from '../../generators/suite/index.ts';
import type { NamedTest } from '../../generators/suite/test.ts';
import type { FailingTest, Section } from '../files/formats.ts';
import { UNCONFIRMED } from '../findings/findings.ts';
import type { TestResult } from '../run/outcomes.ts';
import type { TargetRun } from '../run/target-run.ts';
import type { Expectations } from '../suite/expectations.ts';
import { supportIn } from './support.ts';

export const minorOf = (run: TargetRun): string => run.comparers[0].settings.version.join('.');

/** Why the section's tests say nothing about this run's, if they do not. */
export function whyIncomparable(run: TargetRun, { suite, oracle = suite?.python }: Section): string | undefined {
  if (!suite) return 'does not say which tests passed, or what the target supported';
  const { level } = run.settings;
  // Another level compares other things, and so at `exact` does another CPython. 3.9 lacks operations that tests use.
  const isOtherOracle = oracle !== run.oracleVersion && oracle !== minorOf(run);
  const isNewer = suite.python === '3.9' && minorOf(run) !== '3.9';
  const isComparable = level === suite.level && !(level === 'exact' && isOtherOracle) && !isNewer;
  return isComparable ? undefined : `was written at level ${suite.level} against CPython ${oracle}`;
}

export class RecordedOutcomes implements Expectations {
  readonly #failing: ReadonlyMap<string, FailingTest>;
  readonly #unsupported: ReadonlySet<string>;
  readonly #passing: ReadonlySet<string>;
  /** The features of which every test is recorded. */
  readonly #whole: ReadonlySet<string>;
  readonly #hadOperation: (operation: Operation) => boolean;
  /** The run selects other features than the baseline did, so a test that uses several may have other steps. */
  readonly #isOtherSelection: boolean;
  /** Tests that the baseline listed as failing, by an entry that is now stale or gone. */
  readonly #unexcused = new Set<string>();

  constructor(run: TargetRun, section: Section) {
    const { fingerprint, features = [], failing = {}, unsupported, passing } = section.suite ?? {};
    const entries = new Set([UNCONFIRMED, ...section.known.map(({ id }) => id)]);
    for (const { id } of run.stale) entries.delete(id);
    for (const [name, { finding }] of Object.entries(failing))
      if (finding && !entries.has(finding)) this.#unexcused.add(name);
    this.#failing = new Map(Object.entries(failing));
    this.#unsupported = new Set(unsupported);
    this.#passing = new Set(passing);
    this.#whole = new Set(fingerprint === SUITE_FINGERPRINT ? features : []);
    this.#hadOperation = supportIn(section);
    const { usable } = run.settings.selection;
    this.#isOtherSelection = usable.length !== features.length || !usable.every((name) => features.includes(name));
  }

  knownCrashOf({ name }: NamedTest): string | undefined {
    const { fatal, finding } = this.#failing.get(name) ?? {};
    return fatal && !this.#unexcused.has(name) ? finding : undefined;
  }

  has({ name }: NamedTest): boolean {
    return this.#failing.has(name);
  }

  lacksDigests({ name }: NamedTest): boolean {
    return this.#failing.get(name)?.program === undefined;
  }

  testsOf(id: string): string[] {
    return [...this.#failing].flatMap(([name, { finding }]) => (finding === id ? name : []));
  }

  #isRecorded({ name, operation }: NamedTest): boolean {
    return this.#whole.has(operation.feature) || this.#passing.has(name);
  }

  hasLost(test: NamedTest): boolean {
    const { name, operation } = test;
    return (
      this.#whole.has(operation.feature) &&
      this.#hadOperation(operation) &&
      !this.#unsupported.has(name) &&
      !this.has(test)
    );
  }

  hasPassed(test: NamedTest): boolean {
    const { name, operation } = test;
    return this.#isRecorded(test) && this.#hadOperation(operation) && !this.has(test) && !this.#unsupported.has(name);
  }

  judge(test: NamedTest, result: TestResult, isWhole = true): Partial<TestResult> | undefined {
    const recorded = this.#failing.get(test.name);
    if (recorded) return this.#judgeFailing(test, recorded, result);
    if (result.outcome === 'unsupported') return this.hasLost(test) ? { change: 'is unsupported' } : undefined;
    const mayBeOtherProgram = this.#isOtherSelection && !isWhole;
    return result.outcome === 'failed' && this.#isRecorded(test) && !mayBeOtherProgram
      ? { change: 'fails' }
      : undefined;
  }

  #judgeFailing({ name }: NamedTest, recorded: FailingTest, result: TestResult): Partial<TestResult> | undefined {
    const { outcome, digests } = result;
    const { program, trace, finding, flaky, fatal } = recorded;
    if (
      outcome === 'skipped' ||
      outcome === 'byDesign' ||
      fatal ||
      (program !== undefined && program !== digests?.program)
    )
      return undefined;
    // With the same trace, a test that passes does so because CPython's answer has changed.
    const isAsRecorded = flaky || trace === digests?.trace || (trace === undefined && outcome === 'failed');
    if (outcome === 'failed' && this.#unexcused.has(name)) return undefined;
    if (isAsRecorded) {
      const isUnconfirmed = outcome === 'failed' && finding === UNCONFIRMED;
      return { isKnown: true, finding, ...(isUnconfirmed && { outcome: 'unsupported' }) };
    }
    if (outcome === 'failed') return { change: 'fails in another way' };
    // Format 1 counted a program that was not run as failed.
    if (program === undefined) return undefined;
    return { change: outcome === 'passed' || outcome === 'incomplete' ? 'passes' : 'is unsupported' };
  }
}
