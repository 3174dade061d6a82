import { expect, test } from 'vitest';
import { deep } from '../../generators/deep/index.ts';
import { createProfile } from '../../generators/profile.ts';
import { suite } from '../../generators/suite/index.ts';
import { check } from '../../harness/check.ts';
import { failureOf } from '../../harness/compare/failure.ts';
import { Processes } from '../../harness/compare/processes.ts';
import { resolveOptions } from '../../harness/options.ts';
import { toPython } from '../../program/print.ts';
import { exitCodeOf } from '../../reports/summary.ts';
import { project } from '../support/project.ts';
import { needPython } from '../support/pythons.ts';

const [OLDEST, NEWEST] = ['3.9', '3.15'];

// What 3.9 lacks is left out of the first pair, and so is compared in the second.
test.for([
  [OLDEST, NEWEST],
  ['3.10', '3.14'],
])('CPython %s and %s agree on the whole suite', async ([older, newer], context) => {
  const processes = new Processes(resolveOptions({ python: needPython(context, newer) }));
  context.onTestFinished(() => processes.close());
  const comparer = await processes.comparer(`python:${needPython(context, older)}`);
  const profile = createProfile();
  const programs = [...suite().tests, ...deep()].map((entry) => entry.write(profile).program);
  const differing = [];
  let compared = 0;
  for (let start = 0; start < programs.length; start += 1000) {
    for (const comparison of await comparer.testAll(await comparer.expect(programs.slice(start, start + 1000)))) {
      if (comparison.verdicts.includes('different')) differing.push(toPython(failureOf(comparison).program));
      if (comparison.verdicts.every((verdict) => verdict === 'same')) compared++;
    }
  }
  expect(differing.slice(0, 5)).toEqual([]);
  expect(compared).toBeGreaterThan(programs.length * 0.9);
});

test('the reference conforms on the newest CPython, and scores 100 and 100', async (context) => {
  const [run] = (await check('reference', { python: needPython(context, NEWEST) })).runs;
  expect(run).toMatchObject({ divergences: [], status: 'complete', score: 100, familyScore: 100, notTested: [] });
});

test('the reference passes against the oldest CPython, which is said to lack `match`', async (context) => {
  const [run] = (await check('reference', { runs: 6000, python: needPython(context, OLDEST) })).runs;
  expect(run).toMatchObject({ divergences: [], status: 'complete', programs: 6000 });
  expect(run.notTested.filter(({ lacking }) => lacking === 'target')).toEqual([]);
  expect(run.notTested.map(({ reason }) => reason)).toContain('match needs Python 3.10');
});

test('a baseline that was written on 3.11 holds on the newest CPython, and the other way round', async (context) => {
  const pythons = ['3.11', NEWEST].map((version) => needPython(context, version));
  for (const [first, second] of [pythons, pythons.toReversed()]) {
    const options = { baseline: project().path('known.json'), runs: 300, only: ['iteration', 'construction'] };
    await check('map', { ...options, python: first, updateBaseline: true });
    const report = await check('map', { ...options, python: second });
    expect([exitCodeOf(report), report.runs[0].known.length > 0]).toEqual([0, true]);
  }
});
