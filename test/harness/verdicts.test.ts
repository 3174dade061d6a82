import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { fixture, project } from '../support/project.ts';

const verdictsOf = ({ features }) => Object.values(features).map(({ verdict }) => verdict);

const METHODS = `__setitem__ __getitem__ __delitem__ __contains__ __len__ __iter__ __eq__ __repr__ __or__
  get pop popitem setdefault update clear copy keys values items`.split(/\s+/);
const everyMethod = (body) => `export default class { ${METHODS.map((name) => `${name}() { ${body} }`).join('\n')} }`;

test.each(
  Object.entries({
    'always throws': everyMethod("throw new TypeError('no');"),
    'returns constants': everyMethod('return 0;'),
    'stores nothing': 'export default class extends Map { set() { return this; } }',
    'trips over its keys': `export default class {
      __setitem__(key) { key.hash(); }
      __len__() { return 0; }
      items() { return { __iter__: () => ({ __next__() {} }) }; }
    }`,
  }),
)('a class that %s conforms in nothing, and scores under 5', async (_, source) => {
  const [run] = (await check(project({ 't.mjs': source }).path('t.mjs'))).runs;
  expect(verdictsOf(run)).not.toContain('conforms');
  expect([run.broken !== undefined, run.score < 5, run.familyScore]).toEqual([true, true, 0]);
});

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
  const suiteFor = async (seed) => (await check(fixture('plain-dict.ts'), { seed, runs: 3000 })).runs[0].suite;
  const [first, second] = await Promise.all([1, 2].map(suiteFor));
  expect([first.dict.passed > 1000, second]).toEqual([true, first]);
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
