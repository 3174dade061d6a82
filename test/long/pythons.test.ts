import { expect, test } from 'vitest';
import { createProfile } from '../../generators/profile.ts';
import { suiteEntries } from '../../generators/suite/index.ts';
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
test.for([OLDEST, '3.10'])(`CPython %s and ${NEWEST} agree on the whole suite`, async (version, context) => {
  const processes = new Processes(resolveOptions({ python: needPython(context, NEWEST) }));
  context.onTestFinished(() => processes.close());
  const comparer = await processes.comparer(`python:${needPython(context, version)}`);
  const profile = createProfile();
  const programs = suiteEntries().map((entry) => entry.write(profile).program);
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

test.for(['3.14', NEWEST])('the reference conforms on CPython %s, and scores 100 and 100', async (version, context) => {
  const [run] = (await check('reference', { python: needPython(context, version) })).runs;
  expect(run).toMatchObject({ divergences: [], status: 'complete', score: 100, familyScore: 100 });
  expect(run.notTested).toHaveLength(version === NEWEST ? 0 : 2);
});

test('the reference passes against the oldest CPython, which is said to lack `match`', async (context) => {
  const [run] = (await check('reference', { runs: 6000, python: needPython(context, OLDEST) })).runs;
  expect(run).toMatchObject({ divergences: [], status: 'complete', programs: 6000 });
  expect(run.notTested.filter(({ lacking }) => lacking === 'target')).toEqual([]);
  expect(run.notTested.map(({ reason }) => reason)).toContain('match needs Python 3.10');
});

test.for([
  ['3.11', NEWEST],
  [NEWEST, '3.11'],
])('a baseline that was written on %s holds on %s', async (versions, context) => {
  const [first, second] = versions.map((version) => needPython(context, version));
  const options = { baseline: project().path('known.json'), runs: 1500 };
  await check('map', { ...options, python: first, updateBaseline: true });
  const report = await check('map', { ...options, python: second });
  expect([exitCodeOf(report), report.runs[0].known.length > 0]).toEqual([0, true]);
});
