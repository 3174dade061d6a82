import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { exitCodeOf } from '../../reports/summary.ts';
import { packagePath } from '../../wire/paths.ts';
import { plainDictWith, project } from '../support/project.ts';

test("a regression beside Brython's known faults in mappingproxy fails its baseline", async () => {
  const sound = readFileSync(packagePath('node_modules/brython/brython.js'), 'utf8');
  const folder = project({ 'brython.js': sound });
  copyFileSync(packagePath('node_modules/brython/brython_stdlib.js'), folder.path('brython_stdlib.js'));
  const options = { suiteOnly: true, only: ['mappingproxy'], jobs: 1, baseline: folder.path('known.json') };
  const gate = (more) => check(`brython=${folder.folder}`, { ...options, ...more });
  await gate({ updateBaseline: true });
  expect(exitCodeOf(await gate())).toBe(0);
  // Its `get` now gives None for a default of 0.
  const at = sound.indexOf('??', sound.indexOf('mappingproxy_funcs.get='));
  folder.write('brython.js', `${sound.slice(0, at)}||${sound.slice(at + 2)}`);
  const report = await gate({ maxFindings: 1 });
  expect([exitCodeOf(report), report.runs[0].divergences[0]?.python]).toEqual([1, expect.stringContaining('.get(')]);
});

test('a known hang is not waited out again, and one beside it fails the gate', async () => {
  const hanging = (...methods) => plainDictWith(methods.map((name) => `${name}() { for (;;); }`).join('\n'));
  const folder = project({ 't.ts': hanging('clear') });
  const options = { suiteOnly: true, only: ['core'], timeout: 1, baseline: folder.path('known.json') };
  const gate = async (more) => exitCodeOf(await check(folder.path('t.ts'), { ...options, ...more }));
  await gate({ updateBaseline: true });
  expect([await gate(), folder.json('known.json').targets[0].suite.failing['core/clear/empty']]).toMatchObject([
    0,
    { fatal: true },
  ]);
  folder.write('t.ts', hanging('clear', 'popitem'));
  expect(await gate()).toBe(1);
});

test('an entry is not stale while its printed Python diverges, though its trace no longer shows that', async () => {
  const entry = {
    ...{ id: '86402a', title: 'list(d.items()) raises RecursionError', level: 'language', python: [] },
    ...{ expected: "[('a', <object>)]", actual: '!RecursionError' },
    program: [
      ['assign', 'd', ['dict']],
      ['setitem', 'd', ['str', 'a'], ['items', 'd']],
      ['list()', ['items', 'd']],
    ],
  };
  const baseline = project().write(
    'known.json',
    JSON.stringify({ formatVersion: 1, targets: [{ name: 'it', known: [entry] }] }),
  );
  const staleOn = async (target) =>
    (await check(target, { baseline, only: ['access'], runs: 1, suiteOnly: true })).runs[0].stale;
  expect([await staleOn('brython'), await staleOn('reference')]).toMatchObject([[], [{ id: '86402a' }]]);
});
