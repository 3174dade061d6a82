/** What an update writes down of each test. */
import { isWanted } from '../../generators/profile.ts';
import { SUITE_FINGERPRINT } from '../../generators/suite/index.ts';
import type { NamedTest } from '../../generators/suite/test.ts';
import { mismatchOf } from '../compare/mismatch.ts';
import type { FailingTest, Section, SuiteRecord } from '../files/formats.ts';
import { hasFailed } from '../run/batch.ts';
import type { TestResult } from '../run/outcomes.ts';
import { Pipeline } from '../run/pipeline.ts';
import type { TargetRun } from '../run/target-run.ts';
import { digestsOf } from '../suite/outcome.ts';
import type { PlannedTest } from '../suite/plan.ts';
import { minorOf, whyIncomparable } from './record.ts';

export type NewFailures = ReadonlyMap<NamedTest, FailingTest>;

/** Runs the tests that newly fail again, in fresh processes and in reverse, and keeps only what both runs agree on. */
export async function confirmFailures(run: TargetRun, failures: readonly PlannedTest[]): Promise<NewFailures> {
  const confirmed = new Map<NamedTest, FailingTest>();
  if (failures.length > 0) await Promise.all(run.comparers.map(({ target }) => target.stop()));
  for await (const results of new Pipeline(run).results(failures.toReversed(), 'confirming the failing tests')) {
    for (const [{ test, written }, again] of results) {
      const { digests, finding } = run.outcomes.results.get(test) as TestResult;
      const { program, trace } = digestsOf(written, again);
      const crashId = again.skippedFor ?? (mismatchOf(again.comparison)?.isFatal ? finding : undefined);
      if (crashId) confirmed.set(test, { finding: crashId, fatal: true });
      else if (!hasFailed(again)) confirmed.set(test, { program, finding, flaky: true });
      else confirmed.set(test, { program, trace: trace === digests?.trace ? trace : undefined, finding });
    }
  }
  return confirmed;
}

const OUR_FIELDS = ['program', 'trace', 'finding', 'flaky', 'fatal'];

function failingTestOf(
  { outcome, digests, finding, isKnown }: TestResult,
  old: FailingTest | undefined,
  confirmed: FailingTest | undefined,
): FailingTest | undefined {
  const usersOwn = Object.fromEntries(Object.entries(old ?? {}).filter(([field]) => !OUR_FIELDS.includes(field)));
  if (confirmed) return { ...usersOwn, ...confirmed };
  if (outcome === 'skipped') return finding ? { ...usersOwn, finding, fatal: true } : old;
  if (isKnown || outcome === 'byDesign') return old;
  return outcome === 'failed' ? { ...usersOwn, ...digests, finding } : undefined;
}

/** A test that this run left out stays as `old` has it. So does one that it ran with fewer steps than `old` did. */
export function suiteRecordOf(run: TargetRun, old: Section | undefined, confirmed: NewFailures): SuiteRecord {
  const { selection, level } = run.settings;
  const earlier = old && !whyIncomparable(run, old) ? old.suite : undefined;
  const wereWhole = earlier?.fingerprint === SUITE_FINGERPRINT ? (earlier.features ?? []) : [];
  const isNarrower = wereWhole.some((name) => !selection.usable.some((feature) => feature === name));
  const [failing, oldFailing] = [new Map<string, FailingTest>(), new Map(Object.entries(earlier?.failing ?? {}))];
  const [wasUnsupported, hadPassed] = [new Set(earlier?.unsupported), new Set(earlier?.passing)];
  const [unsupported, passing, partial] = [[] as string[], [] as string[], new Set<string>()];
  for (const test of run.tests) {
    const { name, operation } = test;
    const [result, was] = [run.outcomes.results.get(test), oldFailing.get(name)];
    const isKept = !result || (isNarrower && was?.program !== undefined && was.program !== result.digests?.program);
    const now = isKept ? was : failingTestOf(result, was, confirmed.get(test));
    if (now) failing.set(name, now);
    else if (result && result.outcome !== 'byDesign' ? result.outcome === 'unsupported' : wasUnsupported.has(name))
      unsupported.push(name);
    else if (!result && hadPassed.has(name)) passing.push(name);
    if (!result && (isWanted(operation, selection.usable) || !selection.features.includes(operation.feature)))
      partial.add(operation.feature);
  }
  const features = [...new Set([...wereWhole, ...selection.features.filter((name) => !partial.has(name))])];
  return {
    ...old?.suite,
    ...{ fingerprint: SUITE_FINGERPRINT, level, python: minorOf(run), features: features.sort() },
    failing: Object.fromEntries([...failing].sort(([a], [b]) => (a < b ? -1 : 1))),
    unsupported: unsupported.sort(),
    passing: passing.length > 0 ? passing.sort() : undefined,
  };
}
