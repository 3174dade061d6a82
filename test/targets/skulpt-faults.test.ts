import { expect, test } from 'vitest';
import { createProfile } from '../../generators/profile.ts';
import { ordinaryPrograms, suite } from '../../generators/suite/index.ts';
import { failuresOf } from '../../harness/compare/failure.ts';
import { Investigator } from '../../harness/findings/investigator.ts';
import { useComparer } from '../support/comparer.ts';

const context = useComparer('skulpt');

/** The first of them fails for any subclass, and must not be taken to explain the others. */
const CHECKS = [
  'class C(OrderedDict)',
  'class C(OrderedDict) with an update that raises',
  'OrderedDict: type(repr(d)) where d holds itself',
];

test("the fixed suite shows two faults that CPython's tests do, each as a finding of its own", async () => {
  const titles = [];
  const investigator = new Investigator(
    context.comparer,
    ({ title }) => titles.push(title),
    () => false,
  );
  investigator.ordinary = () => ordinaryPrograms(createProfile({ features: ['core'] }));
  const entries = CHECKS.map((id) => suite().first.find(({ check }) => check.id === id));
  const comparisons = await context.comparer.run(entries.map((entry) => entry.write(createProfile()).program));
  await investigator.reviewAll(comparisons.flatMap(failuresOf));
  expect(titles).toEqual([
    expect.stringMatching(/MyOrderedDict.* raises ExternalError/),
    expect.stringMatching(/RefusesOrderedDict.* raises IndexError/),
    expect.stringMatching(/^OrderedDict: .*repr.* raises RecursionError/),
  ]);
});
