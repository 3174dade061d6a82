import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { openTester } from '../../harness/tester.ts';
import { renderHtml } from '../../reports/html/page.ts';
import { renderJunit } from '../../reports/junit.ts';
import { renderMarkdown } from '../../reports/markdown.ts';
import { exitCodeOf } from '../../reports/summary.ts';
import { renderSummary } from '../../reports/terminal-summary.ts';
import { classTarget } from '../../targets/adapter/classes.ts';
import PlainDict from '../fixtures/plain-dict.ts';
import StringDict, { byDesign } from '../fixtures/string-dict.mjs';
import { project } from '../support/project.ts';

const SHORT = { only: ['core', 'iteration'], runs: 700 };

test('the target gets no key that is set aside, and every report gives the reasons', async () => {
  const given = new Set();
  class Watched extends StringDict {
    __setitem__(key, value) {
      given.add(typeof key);
      super.__setitem__(key, value);
    }
  }
  const report = await check({ ...classTarget(Watched), byDesign }, SHORT);
  const [run] = report.runs;
  expect([exitCodeOf(report), [...given], run.byDesign]).toEqual([0, ['string'], byDesign]);
  expect(run.suite.dict.byDesign).toBeGreaterThan(100);
  expect(run.suite.dict.notRun).toBeGreaterThanOrEqual(run.suite.dict.byDesign);
  for (const text of [renderSummary(run), ...[renderHtml, renderMarkdown, renderJunit].map((render) => render(report))])
    expect(text).toContain('By design, integer-like-keys is not compared: An object sorts them.');
});

test.each([
  ['is computed in a loop', ['for', 'i', ['range', 3], ['setitem', 'd', 'i', 1]]],
  [
    'comes only in a late turn of a loop',
    ['for', 'i', ['range', 90], ['if', ['==', ['*', 'i', 2], 150], ['setitem', 'd', 'i', 1]]],
  ],
  ['comes from a value', ['dictcomp', 'k', ['list', ['str', 'a']], ['len', 'd'], 1]],
  ['comes from a lazy source', ['update', 'd', ['enumerate', ['str', 'ab']]]],
  ['is in a value', ['setitem', 'd', ['str', 'a'], ['dict', ['list'], 1]]],
])('a key that %s is set aside too', async (_, step) => {
  const tester = await openTester(StringDict, { byDesign });
  const result = await tester.compare([['assign', 'd', ['dict']], step, ['list()', 'd']]).finally(tester.close);
  expect(result).toEqual({ status: 'partial', compared: 1 });
});

class PopsOldest extends PlainDict {
  popitem() {
    const { done, value: key } = this.__iter__().next();
    if (done) return super.popitem();
    const pair = [key, this.__getitem__(key)];
    this.__delitem__(key);
    return pair;
  }
}

test.each([
  ['a kind of key', StringDict, ['core/setitem/index-like'], /keys$/],
  ['a rule', StringDict, ['iteration/it-assign-iter-d/1-strs'], /^size-change-raises$/],
  ['a glob', PopsOldest, ['core/popitem*/*-strs'], /core\/popitem/],
])('a finding names %s that sets it aside', async (_, Class, only, name) => {
  const [{ divergences }] = (await check(Class, { only })).runs;
  expect(divergences.flatMap(({ setAsideBy }) => setAsideBy)).toContainEqual(expect.stringMatching(name));
  const entries = Object.fromEntries(divergences.map(({ setAsideBy }) => [setAsideBy[0], 'It is meant.']));
  expect((await check(Class, { only, byDesign: entries })).runs[0].divergences).toEqual([]);
});

test('an operation whose tests are all set aside is in no other program, and is not lost to a baseline', async () => {
  const options = { only: ['core'], skip: ['core/setitem'], runs: 600, baseline: project().path('known.json') };
  const named = (Class) => ({ ...classTarget(Class), name: 'mine' });
  await check(named(PlainDict), { ...options, suiteOnly: true, updateBaseline: true });
  const report = await check(named(PopsOldest), { ...options, byDesign: { 'core/popitem*/**': 'A queue.' } });
  expect([exitCodeOf(report), report.runs[0].divergences, report.runs[0].lost]).toEqual([0, [], undefined]);
});

test('a saved case or an entry that is only set aside is neither mended nor stale', async () => {
  class WordsKeyError extends PlainDict {
    __delitem__(key) {
      if (!this.__contains__(key)) throw Object.assign(new Error(), { name: 'KeyError', args: ['missing'] });
      super.__delitem__(key);
    }
  }
  const folder = project();
  const options = { only: ['core/delitem/empty'], cases: folder.path('cases') };
  const baseline = folder.path('known.json');
  await check(WordsKeyError, { ...options, baseline, updateBaseline: true });
  for (const more of [{}, { baseline }]) {
    const report = await check(WordsKeyError, { ...options, ...more, byDesign: { 'key-error-args': 'A sentence.' } });
    expect([exitCodeOf(report), report.runs[0].stale, report.runs[0].mended]).toEqual([0, [], undefined]);
  }
});

test.each([
  [{ 'int-key': 'a typo' }, /'int-key', which is no kind of key/],
  [{ 'int-keys': '' }, /needs a reason for 'int-keys'/],
  [['int-keys'], /needs an object/],
])('%j is refused', async (entries, message) => {
  await expect(check(PlainDict, { byDesign: entries })).rejects.toThrow(message);
  await expect(check({ ...classTarget(PlainDict), byDesign: entries })).rejects.toThrow(message);
});
