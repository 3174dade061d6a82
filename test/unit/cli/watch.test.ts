// The rounds here are stand-ins that do what a check would; test/cli/watch.test.ts has the real one.
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { watch } from '../../../cli/watch.ts';
import { InputError } from '../../../program/errors.ts';
import { plain } from '../../../reports/terminal.ts';
import { finding, run } from '../../reports/samples.ts';

function watching(round, target = 'dict.ts') {
  const folder = mkdtempSync(join(tmpdir(), 'dictconform-watch-'));
  const path = (name) => join(folder, name);
  const save = (name) => writeFileSync(path(name), String(Math.random()));
  save('dict.ts');
  const said = [];
  const say = (text) => said.push(text);
  const display = {
    colours: plain,
    print: say,
    notice: say,
    finding: ({ id }) => say(`in full: ${id}`),
    found() {},
    result: () => say('the whole result'),
    update() {},
  };
  const stop = new AbortController();
  let rounds = 0;
  const ended = watch([path(target)], {}, display, stop.signal, async (options) => round(options, ++rounds, path));
  onTestFinished(async () => {
    stop.abort();
    await ended.catch(() => {});
    rmSync(folder, { recursive: true });
  });
  const after = async (change) => {
    const before = rounds;
    change();
    await expect.poll(() => rounds, { timeout: 30_000, interval: 10 }).toBeGreaterThan(before);
  };
  return { path, save, said, after, ended };
}

test('a save abandons the search in hand, whether in place, by rename, or of an imported file', async () => {
  const { path, save, after } = watching(({ signal, onSources }, _, at) => {
    onSources([at('table.ts')]);
    return new Promise((resolve) => signal.addEventListener('abort', resolve));
  });
  const saveByRename = () => [save('.dict.swp'), renameSync(path('.dict.swp'), path('dict.ts'))];
  for (const change of [() => save('dict.ts'), saveByRename, saveByRename, () => rmSync(path('dict.ts'))])
    await after(change);
  await after(() => save('dict.ts'));
  await after(() => save('table.ts'));
});

test('a target that does not load is reported, and a file that it was never seen to import can mend it', async () => {
  const { save, said, after } = watching((_, round) => {
    if (round === 1) throw new InputError('table.ts does not exist');
  });
  await expect.poll(() => said).toContain('dictconform: table.ts does not exist');
  await after(() => save('table.ts'));
});

test('a target that is not there ends the watch', async () => {
  const { ended } = watching(() => Promise.reject(new InputError('no such file')), 'typo.ts');
  await expect(ended).rejects.toThrow('no such file');
});

test('what is mended is said once, and again after it has come back', async () => {
  let isMended = true;
  const { save, said, after } = watching(({ onMended, onFinding, onProgress }) => {
    (isMended ? onMended : onFinding)(finding(), run());
    onProgress(run({ [isMended ? 'stale' : 'known']: [finding({ id: 'fff' })] }), 1);
  });
  const counts = () => ['abc123', 'fff'].map((id) => said.filter((line) => line.includes(` ${id} `)).length);
  await after(() => save('dict.ts'));
  expect(counts()).toEqual([1, 1]);
  for (isMended of [false, true]) await after(() => save('dict.ts'));
  expect(counts()).toEqual([2, 2]);
});

test('after the first run, only what has changed is printed', async () => {
  const { save, said, after } = watching(({ onFinding }, round) => {
    const divergences = ['aaa', 'bbb'].slice(0, round).map((id) => finding({ id }));
    for (const one of divergences) onFinding(one, run());
    return { runs: [run({ divergences })] };
  });
  for (const _ of [2, 3]) await after(() => save('dict.ts'));
  await expect
    .poll(() => said.filter((line) => !/changed|^Watching/.test(line)))
    .toEqual([
      'the whole result',
      'in full: bbb',
      './dict.ts: 2 divergences; 1 as before',
      './dict.ts: 2 divergences; 2 as before',
    ]);
});
