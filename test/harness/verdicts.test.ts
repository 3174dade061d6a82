import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { fixture, project } from '../support/project.ts';

test('a run that is too short to compare every check is partial, and says why', async () => {
  const [run] = (await check('reference', { runs: 20 })).runs;
  expect(run.features.Counter).toMatchObject({ verdict: 'partial', why: expect.stringContaining('--runs') });
  expect(run.score).toBe(0);
});

test('time that runs out before every check is compared is exit 2', async () => {
  const { exitCode, all } = await project().run('check reference --time 1ms');
  expect([exitCode, all]).toEqual([2, expect.stringMatching(/time ran out/i)]);
});

test('the score is the same for every seed', async () => {
  const suiteFor = async (seed) => (await check(fixture('plain-dict.ts'), { seed, runs: 600 })).runs[0].suite;
  const [first, second] = await Promise.all([1, 2].map(suiteFor));
  expect([first.dict.passed > 200, second]).toEqual([true, first]);
});

test('level language does not forgive a value that is merely equal', async () => {
  const folder = project({
    't.mjs': `export default class extends Map {
      set(key, value) { return this.get(key) == value ? this : super.set(key, value); }
      __getitem__(key) { return this.get(key); }
    }`,
    'case.py': "d = {'a': 1}\nd['a'] = True\nprint(d['a'])\n",
  });
  expect((await folder.run('replay case.py --target ./t.mjs --level language')).exitCode).toBe(1);
});
