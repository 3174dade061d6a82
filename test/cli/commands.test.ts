import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { shellWords } from '../../reports/escape.ts';
import { project } from '../support/project.ts';

test.each([
  ['check', 'Name a target'],
  ['check nonsense', "Unknown target 'nonsense'"],
  ['check map --level strict', 'language, cpython, exact'],
  ['check map --runs 0', '--runs needs a whole number'],
  ['check map --time soon', '--time needs a duration'],
  ['check map --shard 5/4', '--shard needs i/n'],
  ['check map --only sets', "Unknown feature 'sets'"],
  ['check map --only Counter --runs 50', 'nothing was compared'],
  ['check map --baseline none.json', 'none.json does not exist'],
  ['check map --html file/report.html', 'file/report.html cannot be written'],
  ['check map --config typo.json', "there is no option 'levle'"],
  ['replay loop.py --target map', 'loop.py, line 2: this is past the limit'],
  ['replay popitem.py --target map', 'not tested (popitem.py, line 2: not supported: dict.popitem)'],
  ['init file.ts', 'already exists'],
])('%s is exit 2', async (command, message) => {
  const files = { file: '', 'file.ts': '', 'typo.json': '{ "levle": 1 }', 'popitem.py': 'd = {1: 1}\nd.popitem()' };
  const loop = 'd = {}\nfor a in range(99999):\n  for b in range(99999): d[1] = b';
  const { exitCode, all } = await project({ ...files, 'loop.py': loop }).run(command);
  expect([exitCode, all]).toEqual([2, expect.stringContaining(message)]);
});

test.each(['adapter.ts', 'adapter.mjs'])('the %s that init writes runs as it stands', async (name) => {
  const folder = project();
  await folder.run(`init ${name}`);
  expect(await folder.run(`doctor ${name}`)).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('dict.popitem'),
  });
});

test('flags override the config file, and the seed is printed first', async () => {
  const config = { targets: ['reference'], seed: 9, runs: 50, level: 'language', json: 'out/run.json' };
  const folder = project({ 'dictconform.config.json': JSON.stringify(config) });
  const { exitCode, stdout } = await folder.run('check --runs 70');
  expect([exitCode, stdout.split('\n')[0]]).toEqual([0, 'seed 9 · level language']);
  expect(folder.json('out/run.json').runs[0]).toMatchObject({ programs: 70, seed: 9, level: 'language' });
});

test('replay --shrink minimises a snippet, and its report replays with no saved case', async () => {
  const snippet =
    "prices = {'tea': 3, 1: 'one', 'jam': 5}\nprices['egg'] = 2\ndel prices['tea']\nprint(len(prices), True in prices)";
  const folder = project({ 'bug.py': snippet });
  expect((await folder.run('replay bug.py --target map --shrink --json run.json')).exitCode).toBe(1);
  expect([folder.json('run.json').runs[0].divergences[0].python, folder.read('bug.py')]).toEqual([
    'd = {1: 1}\nprint(True in d)\n',
    snippet,
  ]);
  rmSync(folder.path('.dictconform'), { recursive: true });
  const [, command] = /replay: dictconform (.*)/.exec((await folder.run('report run.json')).stdout);
  expect([command, (await folder.run(shellWords(command))).exitCode]).toEqual([
    expect.stringContaining('run.json#'),
    1,
  ]);
});

test('suite lists the names that match, and prints one test as Python', async () => {
  const { run } = project();
  const names = (await run('suite core/popitem/*')).stdout.split('\n');
  expect([names.includes('core/popitem/empty'), names.filter((name) => !name.startsWith('core/popitem/'))]).toEqual([
    true,
    [],
  ]);
  expect((await run('suite core/popitem/two-strs')).stdout).toMatch(
    /^d = \{'a': 1, 'b': 2\}\nprint\(d.popitem\(\)\)\n/,
  );
});
