import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { featureNames } from '../../program/features.ts';
import { findPython, need, onPath } from '../support/pythons.ts';

async function expectConforms(target, options) {
  const {
    runs: [run],
  } = await check(target, options);
  expect(run.divergences.map(({ python }) => python)).toEqual([]);
  expect([run.status, run.programs]).toEqual(['complete', options.runs]);
  return run;
}

test('the reference conforms in every feature, and lacks nothing', async () => {
  const run = await expectConforms('reference', { runs: 20_000 });
  expect(featureNames.filter((feature) => !(run.features[feature].steps > 1000))).toEqual([]);
  expect(run.notTested.filter(({ lacking }) => lacking === 'target')).toEqual([]);
});

test('the reference passes exact against 3.13', async (context) => {
  await expectConforms('reference', {
    runs: 20_000,
    level: 'exact',
    python: need(context, findPython('3.13'), 'CPython 3.13'),
  });
});

test('CPython 3.9 and 3.13 agree at cpython, on what both have', async (context) => {
  const [old, recent] = ['3.9', '3.13'].map((version) => need(context, findPython(version), `CPython ${version}`));
  const run = await expectConforms(`python:${old}`, { runs: 12_000, python: recent });
  expect(run.notTested.map(({ reason }) => reason)).toContain('match needs Python 3.10');
});

/** The promises that docs/levels.md says PyPy breaks. */
const PYPY_BREAKS = [/defaultdict\(.*self=/, /nan.*OrderedDict\(.*[=!]=/s];

test('PyPy passes language, but for the promises that it is known to break', async (context) => {
  const {
    runs: [run],
  } = await check(`python:${need(context, onPath('pypy3'), 'PyPy')}`, { runs: 6000, level: 'language' });
  const programs = run.divergences.map(({ python }) => python);
  expect(programs.filter((python) => !PYPY_BREAKS.some((broken) => broken.test(python)))).toEqual([]);
  expect([run.status, run.programs]).toEqual(['complete', 6000]);
});
