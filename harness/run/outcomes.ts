import type { Operation } from '../../generators/operations.ts';
import type { NamedTest } from '../../generators/suite/test.ts';
import { type Feature, featureNames } from '../../program/features.ts';
import type { Severity, TestChange, TestCounts, Unproven } from '../../reports/report.ts';

/**
 * With `incomplete`, the step that the test is about was the same, and the target lacks another. With `lacking` it has
 * not got the operation at all. A test is `skipped` when it is known to crash the target.
 */
export type Outcome =
  'passed' | 'incomplete' | 'failed' | 'unsupported' | 'lacking' | 'aboveLevel' | 'byDesign' | 'skipped';

export interface Digests {
  /** Of the steps that were to be compared. They differ where the target has other operations, or others are selected. */
  program: string;
  /** Of all that the target did in them. */
  trace: string;
}

export interface TestResult {
  outcome: Outcome;
  /** False for one that another shard counts. */
  isCounted: boolean;
  digests?: Digests;
  /** The id of the finding that explains it. */
  finding?: string;
  /** The baseline excuses it. */
  isKnown?: boolean;
  /** How it differs from what the baseline has. */
  change?: TestChange['change'];
  /** The worst of its steps that differ. */
  severity?: Severity;
}

/** An operation is left out of random programs if more than this share of its steps in the suite differ. */
const OFTEN = 0.04;

const COUNTED_AS = {
  passed: 'passed',
  failed: 'failed',
  incomplete: 'unsupported',
  unsupported: 'unsupported',
  lacking: 'unsupported',
  aboveLevel: 'notRun',
  byDesign: 'notRun',
  skipped: 'notRun',
} as const;

const OBSTACLES: Partial<Record<Outcome, Unproven['reason']>> = { failed: 'known cause', skipped: 'known cause' };

/** What became of each test of the suite. Verdicts and scores are counts of these. */
export class Outcomes {
  readonly results = new Map<NamedTest, TestResult>();
  readonly #steps = new Map<Operation, { all: number; differing: number }>();

  countStep(operation: Operation, differs: boolean): void {
    const counts = this.#steps.get(operation) ?? { all: 0, differing: 0 };
    counts.all++;
    if (differs) counts.differing++;
    this.#steps.set(operation, counts);
  }

  get oftenFailing(): Set<Operation> {
    return new Set(
      [...this.#steps].flatMap(([operation, { all, differing }]) => (differing > all * OFTEN ? operation : [])),
    );
  }

  /** The operations that no test has shown to be right. `untried` is the reason where only the probe was run. */
  unproven(operations: Iterable<Operation>, untried: Unproven['reason']): (Unproven & Pick<Operation, 'feature'>)[] {
    const reasons = new Map([...operations].map((operation) => [operation, untried]));
    const passedOnce = new Set<Operation>();
    for (const [{ operation, proves }, { outcome }] of this.results) {
      const hasPassed = outcome === 'passed' || outcome === 'incomplete';
      if (hasPassed) passedOnce.add(operation);
      if (!proves || !reasons.has(operation)) continue;
      if (hasPassed) reasons.delete(operation);
      else if (reasons.get(operation) !== 'known cause') reasons.set(operation, OBSTACLES[outcome] ?? 'level');
    }
    return [...reasons]
      .filter(([operation, reason]) => reason !== 'level' || !passedOnce.has(operation))
      .map(([{ feature, name }, reason]) => ({ feature, check: name, reason }));
  }

  countsOf(tests: readonly NamedTest[]): Record<Feature, TestCounts> {
    const none = { passed: 0, failed: 0, known: 0, unsupported: 0, notRun: 0, aboveLevel: 0, byDesign: 0, total: 0 };
    const counts = Object.fromEntries(featureNames.map((name) => [name, { ...none }])) as Record<Feature, typeof none>;
    for (const test of tests) {
      const own = counts[test.operation.feature];
      const result = this.results.get(test);
      const outcome = result?.isCounted ? result.outcome : 'skipped';
      own.total++;
      own[COUNTED_AS[outcome]]++;
      if (outcome === 'aboveLevel' || outcome === 'byDesign') own[outcome]++;
      if (outcome === 'failed' && result?.isKnown) own.known++;
    }
    return counts;
  }

  get changes(): TestChange[] {
    const changes: TestChange[] = [];
    for (const [{ name }, { change, isCounted, severity }] of this.results)
      if (change && isCounted) changes.push({ name, change, ...(change.startsWith('fails') && { severity }) });
    return changes;
  }

  /** For each finding, the tests that fail by it. */
  get testsByFinding(): Map<string, NamedTest[]> {
    const tests = new Map<string, NamedTest[]>();
    for (const [test, { finding, outcome }] of this.results) {
      if (!finding || outcome !== 'failed') continue;
      if (!tests.has(finding)) tests.set(finding, []);
      tests.get(finding)?.push(test);
    }
    return tests;
  }
}
