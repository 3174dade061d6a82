/** Which tests a run has, and how each is sent. */
import type { Profile } from '../../generators/profile.ts';
import { suite } from '../../generators/suite/index.ts';
import { hashOf } from '../../generators/suite/operations.ts';
import type { NamedTest, Test } from '../../generators/suite/test.ts';
import { evenly } from '../../program/sampling.ts';
import type { Planned } from '../run/batch.ts';
import type { Settings } from '../run/settings.ts';
import { SOURCE_STRIDE, SUITE_SHARE } from '../search/plan.ts';

export interface PlannedTest extends Planned {
  test: Test;
}

export const planTest = (test: Test, profile: Profile): PlannedTest => ({
  test,
  written: test.write(profile),
  asSource: test.asSource || hashOf(test.name) % SOURCE_STRIDE === 0,
});

/** As many as `--runs` has room for. At least half the room goes to trying each operation once. */
export function sampleOf(tests: readonly NamedTest[], { runs, suiteOnly }: Settings): readonly NamedTest[] {
  const room = Math.ceil((runs ?? Number.POSITIVE_INFINITY) * (suiteOnly ? 1 : SUITE_SHARE));
  if (room >= tests.length) return tests;
  const isFirst = (test: NamedTest): boolean => suite().firsts.get(test.operation)?.[1] === test;
  const others = tests.filter((test) => !isFirst(test));
  const firsts = evenly(tests.filter(isFirst), Math.max(Math.ceil(room / 2), room - others.length));
  const chosen = new Set([...firsts, ...evenly(others, room - firsts.length)]);
  return tests.filter((test) => chosen.has(test));
}
