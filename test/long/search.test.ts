import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { exitCodeOfRun } from '../../reports/summary.ts';
import StringDict, { byDesign } from '../fixtures/string-dict.mjs';
import { plainDictWith, project } from '../support/project.ts';

const dictWith = (members) => project({ 't.ts': plainDictWith(members) });

// The fixture's popitem is slow, and what the search then leaves out would depend on timing.
const WITHOUT_POPITEM = 'static { PlainDict.prototype.popitem = undefined; }';

async function firstFinding(body, only = ['core']) {
  const [run] = (
    await check(dictWith(`${body}\n${WITHOUT_POPITEM}`).path('t.ts'), { maxFindings: 1, only, runs: 20_000 })
  ).runs;
  return run.divergences[0];
}

test("a string in the target's source becomes a prefix of keys, and the finding says where", async () => {
  const { python, where } = await firstFinding(
    `get(key, fallback) {
    if (this.__contains__(key) || typeof key !== 'string' || !this.__contains__('qz_' + key)) return super.get(key, fallback);
    return super.get('qz_' + key);
  }`,
    ['core', 'access'],
  );
  expect([python, where[0]]).toMatchObject([
    expect.stringContaining("'qz_"),
    { file: expect.stringMatching(/t\.ts$/), line: 5 },
  ]);
});

test("within a default check, a string in the target's source meets the key that it stands for", async () => {
  const folder = dictWith(`__setitem__(key, value) {
    const twin = key === null ? '@@nil' : key === '@@nil' ? null : key;
    super.__setitem__(this.__contains__(twin) ? twin : key, value);
  }`);
  const [run] = (await check(folder.path('t.ts'), { maxFindings: 1, only: ['core'] })).runs;
  expect(run.divergences).toMatchObject([{ python: expect.stringContaining("'@@nil'") }]);
});

test("a number in the target's source becomes a size", async () => {
  const { python } = await firstFinding('clear() { if (this.__len__() < 9001) super.clear(); }');
  expect(python).toContain('range(9001)');
});

test("the engine's limit on spread arguments is passed, and the finding says what was thrown", async () => {
  const { steps, thrown } = await firstFinding('__len__() { return Array.of(...Array(super.__len__())).length; }');
  expect([steps <= 4, thrown]).toMatchObject([
    true,
    { message: expect.stringContaining('call stack'), stack: expect.anything() },
  ]);
});

test('a dict that is too slow for large programs passes, with a note', async () => {
  // The pauses outlast the timeout on any machine. Which operation is blamed is tested on a simulated clock.
  const folder = dictWith(`popitem() {
    if (this.__len__() > 100) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, this.__len__() / 1000);
    return super.popitem();
  }`);
  const [run] = (await check(folder.path('t.ts'), { only: ['core'], runs: 6000, timeout: 1 })).runs;
  expect([run.divergences, run.scale.notes]).toEqual([
    [],
    expect.arrayContaining([expect.stringContaining('so it was taken no further')]),
  ]);
});

test('lines that never ran are listed', async () => {
  const folder = dictWith("clear() {\nif (this.isNever)\nthrow new Error('never');\nsuper.clear();\n}");
  const [{ coverage }] = (await check(folder.path('t.ts'), { runs: 300 })).runs;
  expect(coverage.find(({ file }) => file.endsWith('t.ts') && !file.includes('plain')).unreached).toEqual([5]);
});

test('fuzz keeps the programs that reach new code', async () => {
  const folder = dictWith('');
  await folder.run('fuzz ./t.ts --runs 1500 --seed 1 --jobs 1 --only core');
  const [own] = readdirSync(folder.path('.dictconform/corpus'));
  expect(readdirSync(folder.path(`.dictconform/corpus/${own}`)).length).toBeGreaterThan(0);
});

test('a dict over a plain object passes with five entries of byDesign, and a fault in it is still caught', async () => {
  const checked = async (Class) => (await check(Class, { byDesign, runs: 5000, maxFindings: 1 })).runs[0];
  class Faulty extends StringDict {
    get(key, fallback) {
      return super.get(key, fallback) || (fallback ?? null);
    }
  }
  expect([exitCodeOfRun(await checked(StringDict)), (await checked(Faulty)).divergences]).toMatchObject([
    0,
    [{ title: expect.stringContaining('d.get') }],
  ]);
});
