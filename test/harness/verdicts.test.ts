import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { replay } from '../../harness/replay.ts';
import { mergeReports } from '../../reports/merge.ts';
import { renderFindings } from '../../reports/terminal-summary.ts';
import { packagePath } from '../../wire/paths.ts';
import PlainDict from '../fixtures/plain-dict.ts';
import { fixture, plainDictWith, project } from '../support/project.ts';

test('a run that is too short to compare every check is partial, and says why', async () => {
  const [run] = (await check('reference', { runs: 20 })).runs;
  expect(run.features.Counter).toMatchObject({ verdict: 'partial', why: expect.stringContaining('--runs') });
  expect(run.score).toBeLessThan(5);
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

test('a feature never conforms while one of its tests fails', async () => {
  const [{ features }] = (await check(Map, { only: ['access'], runs: 300 })).runs;
  expect([features.access.tests.failed > 0, features.access.verdict]).toEqual([true, 'diverges']);
});

test('a test whose subject is above the level does not pass', async () => {
  const [run] = (await check(Map, { level: 'language', only: ['calls', 'subclassing', 'Counter'], runs: 1500 })).runs;
  expect(Object.values(run.features).map(({ verdict, tests }) => [verdict, tests.passed])).toEqual(
    Array(3).fill(['not tested', 0]),
  );
});

test("a probe is a test, so a fault in an operation's first call is not used up", async () => {
  let isWarm = false;
  class WrongOnce extends PlainDict {
    popitem() {
      const pair = super.popitem();
      if (isWarm) return pair;
      isWarm = true;
      return pair.toReversed();
    }
  }
  const [{ divergences }] = (await check(WrongOnce, { only: ['core'], runs: 10 })).runs;
  expect(divergences).toMatchObject([{ flaky: true, tests: ['core/popitem/two-strs'] }]);
});

test('shards merge into the counts of one run, unless they selected different tests', async () => {
  const part = (shard, only = ['access']) => check(Map, { shard, only, suiteOnly: true });
  const [first, second, whole] = [await part('1/2'), await part('2/2'), await part()];
  const countsOf = ({ runs: [{ suite, programs, features }] }) => [suite, programs, features];
  expect(countsOf(mergeReports([first, second]))).toEqual(countsOf(whole));
  const other = await part('2/2', ['copies']);
  expect(() => mergeReports([first, other])).toThrow('did not run the same tests');
});

test('what a class inherits may make instances of its base, and those are dicts too', async () => {
  const folder = project({
    't.mjs': `import Dict from ${JSON.stringify(packagePath('dist/targets/reference/index.js'))};\nexport default class extends Dict {}`,
    'copy.py': "d = {'a': 1}\nprint(list(d.copy().keys()))",
  });
  expect((await replay([folder.path('copy.py')], folder.path('t.mjs'))).cases).toMatchObject([{ status: 'conforms' }]);
});

test('a finding that needs what earlier programs left behind says so, and has no reproduction', async () => {
  const folder = project({
    't.ts': plainDictWith(`static seen = new Set();
      __setitem__(key, value) { super.__setitem__(key, value); this.constructor.seen.add(key); }
      __contains__(key) { return this.constructor.seen.has(key) || super.__contains__(key); }`),
  });
  const report = await check(folder.path('t.ts'), { only: ['core'], runs: 30, maxFindings: 1 });
  expect([report.runs[0].divergences[0].js, renderFindings(report.runs[0])]).toEqual([
    undefined,
    expect.stringContaining('needs state that earlier programs left behind'),
  ]);
});

test('an error that a timer throws is named, with the step that set the timer', async () => {
  const folder = project({
    't.ts': plainDictWith("clear() { super.clear(); setTimeout(() => { throw new Error('too late'); }); }"),
    'clear.py': 'd = {}\nd.clear()',
  });
  expect((await replay([folder.path('clear.py')], folder.path('t.ts'))).report.runs[0].divergences).toMatchObject([
    { title: expect.stringContaining('d.clear()'), actual: ['', expect.stringContaining('too late')] },
  ]);
});
