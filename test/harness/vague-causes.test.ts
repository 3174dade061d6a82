import { expect, onTestFinished, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { Processes } from '../../harness/compare/processes.ts';
import { Investigator } from '../../harness/findings/investigator.ts';
import { resolveOptions } from '../../harness/options.ts';
import { readSnippet } from '../../oracle/snippet.ts';
import { ValuesView } from '../../targets/reference/views.ts';
import { onDict, withFaults } from '../zoo/mutant.ts';

const losing = (isLost) => ({
  name: 'a value is lost',
  plant: () => onDict('__setitem__', (store, _, key, value) => store(key, isLost(key, value) ? null : value)),
});

test.each([
  ['a view', (_, value) => value instanceof ValuesView, "d = {}\nd['a'] = d.values()", 'value:view'],
  [
    'one plain value',
    (key, value) => key === 'b' && value === 6,
    "d = {}\nd['b'] = 6",
    expect.stringMatching(/^shape:/),
  ],
])('a fault in storing %s does not explain a failure of everyday inserts', async (_, isLost, source, fact) => {
  const processes = new Processes(resolveOptions({}));
  onTestFinished(() => processes.close());
  await withFaults([losing(isLost)], async (target) => {
    const comparer = await processes.comparer(target);
    const read = async (text) => (await readSnippet(comparer.oracle, `${text}\nlist(d.items())`, 'case.py')).program;
    const findings = [];
    const investigator = new Investigator(
      comparer,
      (finding) => findings.push(finding),
      () => false,
    );
    await investigator.review(await comparer.mismatch(await read(source)));
    expect(findings).toMatchObject([{ cause: expect.arrayContaining([fact]) }]);
    const [everyday] = await comparer.explain([await read("d = {'a': 1}\nd['c'] = 2\nd['c']")]);
    expect(investigator.findings.causes.matches({ ...everyday, actual: ['None'], isFatal: false })).toEqual([]);
  });
});

test('a vague fault that nearly every program meets is known in the end, so the run finishes', async () => {
  const [run] = (
    await withFaults([losing((key, value) => key === 'a' && value === 1)], (target) =>
      check(target, { only: ['core'], runs: 1500 }),
    )
  ).runs;
  expect([run.programs, run.skipped.masked > 0, run.divergences[0].python]).toEqual([
    1500,
    true,
    expect.stringContaining("'a'"),
  ]);
});
