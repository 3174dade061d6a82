import { expect, test } from 'vitest';
import { createProfile } from '../../generators/profile.ts';
import { ordinaryPrograms, suite } from '../../generators/suite/index.ts';
import { mismatchesOf } from '../../harness/compare/mismatch.ts';
import { Investigator } from '../../harness/findings/investigator.ts';
import { useComparer } from '../support/comparer.ts';

const context = useComparer('skulpt');

/** The first of them fails for any subclass, and must not be taken to explain the others. */
const CHECKS = [
  'class C(OrderedDict)',
  'class C(OrderedDict) with an update that raises',
  'OrderedDict: type(repr(d)) where d holds itself',
];

async function findingsOf(programs) {
  const findings = [];
  const investigator = new Investigator(
    context.comparer,
    (finding) => findings.push(finding),
    () => false,
  );
  investigator.ordinary = () => ordinaryPrograms(createProfile({ features: ['core'] }));
  await investigator.reviewAll((await context.comparer.run(programs)).flatMap(mismatchesOf));
  return findings;
}

test("the fixed suite shows two faults that CPython's tests do, each as a finding of its own", async () => {
  const entries = CHECKS.map((id) => suite().tests.find(({ operation }) => operation.id === id));
  const findings = await findingsOf(entries.map((entry) => entry.write(createProfile()).program));
  expect(findings.map(({ title }) => title)).toEqual([
    expect.stringMatching(/MyOrderedDict.* raises ExternalError/),
    expect.stringMatching(/RefusesOrderedDict.* raises IndexError/),
    expect.stringMatching(/^OrderedDict: .*repr.* raises RecursionError/),
  ]);
});

test('faults that have only the making of a class in common stay apart', async () => {
  const twin =
    "class Twin:\n    def __hash__(self): return hash('a')\n    def __eq__(self, other): return other == 'a'\n";
  const snippets = [
    'import copy\nclass C(dict):\n    def __missing__(self, key): return 0\nprint(copy.copy(C()))',
    `${twin}print(Twin() in {'a': 1})`,
  ];
  const findings = await findingsOf([await context.read(snippets[0]), await context.read(snippets[1])]);
  expect(findings.map(({ feature }) => feature)).toEqual(['__missing__', 'user-keys']);
});

test('a call that should raise is put down to its class, and general code is not given as its place', async () => {
  const snippet = 'from collections import OrderedDict\nclass C(OrderedDict): pass\nprint(C.fromkeys([[]]))';
  const [{ feature, where }] = await findingsOf([await context.read(snippet)]);
  expect([feature, where]).toEqual(['subclassing', undefined]);
});

test('a fault is still found when its smallest form passes as printed, because equal constants are one object', async () => {
  const start = 'from collections import OrderedDict\nd = OrderedDict()\n';
  const smallest = await context.read(`${start}d[(1,)] = 1\ndel d[(1,)]`);
  const computed = await context.read(`${start}for i in range(2): d[(i,)] = 1\ndel d[(1,)]`);
  expect(await findingsOf([smallest, computed])).toMatchObject([
    { actual: expect.arrayContaining([expect.stringContaining('KeyError')]) },
  ]);
});
