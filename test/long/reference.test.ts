// The controls: what is known to be right must pass.
import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { featureNames, needsInterpreter } from '../../program/features.ts';
import { findPython, need, onPath } from '../support/pythons.ts';

const checkOne = async (target, options) => (await check(target, options)).runs[0];
const programsOf = ({ divergences }) => divergences.map(({ python }) => python);

test('the reference conforms in every feature at exact, and scores 100 and 100', async (context) => {
  const run = await checkOne('reference', {
    level: 'exact',
    python: need(context, findPython('3.13.0'), 'CPython 3.13.0'),
  });
  expect(programsOf(run)).toEqual([]);
  expect(featureNames.filter((feature) => run.features[feature].verdict !== 'conforms')).toEqual(
    featureNames.filter(needsInterpreter),
  );
  expect(run).toMatchObject({ status: 'complete', score: 100, familyScore: 100 });
  expect(run.notTested.map(({ reason }) => reason)).toEqual(Array(2).fill(expect.stringContaining('Python 3.15')));
});

/** The promises that docs/levels.md says PyPy breaks. */
const PYPY_BREAKS = [/\*\*(''|\[\]|\(\))/, /defaultdict\(.*self=/, /nan.*OrderedDict\(.*[=!]=/s];

test('PyPy passes language, but for the promises that it is known to break', async (context) => {
  const run = await checkOne(`python:${need(context, onPath('pypy3'), 'PyPy')}`, { runs: 6000, level: 'language' });
  expect(programsOf(run).filter((python) => !PYPY_BREAKS.some((broken) => broken.test(python)))).toEqual([]);
  expect([run.status, run.programs]).toEqual(['complete', 6000]);
});

test('CPython 3.9 and 3.13 agree at cpython, in random programs too', async (context) => {
  const [old, recent] = ['3.9', '3.13'].map((version) => need(context, findPython(version), `CPython ${version}`));
  const run = await checkOne(`python:${old}`, { runs: 12_000, python: recent });
  expect([programsOf(run), run.status, run.programs]).toEqual([[], 'complete', 12_000]);
  expect(run.notTested.map(({ reason }) => reason)).toContain('match needs Python 3.10');
});
