import type { NamedTest } from '../../generators/suite/test.ts';
import type { TestResult } from '../run/outcomes.ts';

/** What a baseline says of the tests. */
export interface Expectations {
  /** The finding that says that the test would hang or crash the target. Such a test is not run. */
  knownCrashOf(test: NamedTest): string | undefined;
  /** Whether `judge` needs the test's digests even if it passes. */
  has(test: NamedTest): boolean;
  /** Whether it is recorded as failing, but not how. */
  lacksDigests(test: NamedTest): boolean;
  /**
   * `undefined` where the baseline does not say what became of this program, and so only a known cause can excuse it.
   * A test that `isWhole` has all its steps.
   */
  judge(test: NamedTest, result: TestResult, isWhole?: boolean): Partial<TestResult> | undefined;
  /** Whether a test that cannot be run now could be run then. */
  hasLost(test: NamedTest): boolean;
  /** Whether the test is known to have passed, in this very form. */
  hasPassed(test: NamedTest): boolean;
  /** The names of the tests that an entry explains. */
  testsOf(id: string): string[];
}
