import { expect, test } from 'vitest';
import { createProfile } from '../../generators/profile.ts';
import { suite } from '../../generators/suite/index.ts';
import { check } from '../../harness/check.ts';
import { failureOf } from '../../harness/compare/mismatch.ts';
import { Processes } from '../../harness/compare/processes.ts';
import { resolveOptions } from '../../harness/options.ts';
import { toPython } from '../../program/print.ts';
import { exitCodeOf } from '../../reports/summary.ts';
import { generated } from '../support/generated.ts';
import { project } from '../support/project.ts';
import { needPython } from '../support/pythons.ts';

const [OLDEST, NEWEST] = ['3.9', '3.15'];

// What 3.9 lacks is left out of the first pair, and so is compared in the second.
test.for([
  [OLDEST, NEWEST],
  ['3.10', '3.14'],
])('CPython %s and %s agree on the whole suite, and on programs of the search', async ([older, newer], context) => {
  const processes = new Processes(resolveOptions({ python: needPython(context, newer) }));
  context.onTestFinished(() => processes.close());
  const comparer = await processes.comparer(`python:${needPython(context, older)}`);
  const profile = createProfile();
  const programs = [...suite().tests.map((one) => one.write(profile)), ...generated(1000)].map(
    ({ program }) => program,
  );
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
  expect(Object.entries(run.features).filter(([, { unproven }]) => unproven)).toEqual([]);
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

test("when CPython's answer has changed and the target's has not, nothing is mended or stale", async (context) => {
  const [old, recent] = ['3.13.0', '3.15'].map((version) => needPython(context, version));
  const folder = project({ 'pop.py': "from collections import UserDict\nprint(UserDict({'a': 1, 'b': 2}).popitem())" });
  await folder.run(`replay pop.py --target reference --level exact --shrink --cases cases --python ${recent}`);
  const check = (python, flags) =>
    folder.run(
      `check reference --level exact --only defaultdict --runs 20 --suite-only --cases cases --python ${python} --json run.json${flags}`,
    );
  const said = /CPython's answer has changed, from 3\.15\.\d+ to 3\.13\.0, and the target's has not/;
  expect((await folder.run(`replay cases --target reference --python ${old}`)).stdout).toMatch(said);
  expect(await check(old, '')).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(said) });
  const [{ mended, oracleChanged }] = folder.json('run.json').runs;
  expect([mended, oracleChanged.length]).toEqual([undefined, 1]);

  const known = [folder.json(`cases/${oracleChanged[0].id}.json`)];
  folder.write('known.json', JSON.stringify({ formatVersion: 1, targets: [{ name: 'reference', known }] }));
  const withBaseline = await check(old, ' --cases none --baseline known.json --update-baseline');
  expect([withBaseline.stdout, folder.json('known.json').targets]).toMatchObject([
    expect.stringMatching(said),
    [{ oracle: '3.13.0', known }],
  ]);
});

test('what newly differs at exact under another patch release is no regression', async (context) => {
  const [old, recent] = ['3.13.0', '3.13'].map((version) => needPython(context, version));
  const folder = project();
  const command = 'check reference --level exact --only defaultdict --suite-only --cases none --baseline known.json';
  await folder.run(`${command} --update-baseline --python ${old}`);
  const { stdout } = await folder.run(`${command} --python ${recent}`);
  context.skip(stdout.includes('CPython 3.13.0 at level'), 'no later CPython 3.13 is installed');
  expect(stdout).toMatch(/__missing__[\s\S]*written against CPython 3\.13\.0, and this is 3\.13\.\d\d/);
  expect(stdout).not.toContain('it passed when the baseline was written');
});
