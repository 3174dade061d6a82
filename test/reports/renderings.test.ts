import { expect, test } from 'vitest';
import { hostileReport } from '../support/hostile.ts';
import { project } from '../support/project.ts';

const saved = (changes) => JSON.stringify(hostileReport(changes));
const clean = { divergences: [], stale: [] };

test('no rendering lets a control character, a lone surrogate or markup through', async () => {
  const folder = project({ 'run.json': saved() });
  const { exitCode, stdout } = await folder.run(
    'report run.json --html a.html --markdown a.md --junit a.xml --badge a.svg',
  );
  expect(exitCode).toBe(1);
  for (const text of [stdout, ...['a.html', 'a.md', 'a.xml', 'a.svg'].map(folder.read)])
    expect(text).not.toMatch(/(?!\n)\p{Cc}|\ufffd/u);
  const prose = folder.read('a.md').replace(/^(`{3,})\w*\n[\s\S]*?\n\1$/gm, '');
  expect(prose).not.toMatch(/<img|<\/script|^# heading/m);
  const rows = prose.split('\n').filter((line) => line.startsWith('|'));
  expect(rows.map((row) => row.split(/(?<!\\)\|/).length)).toEqual([7, 7, 7]);
});

test('--compare says what was mended and what broke, and does not call the untested mended', async () => {
  const folder = project({
    'bad.json': saved(),
    'good.json': saved(clean),
    'less.json': saved({ ...clean, features: {} }),
  });
  expect(await folder.run('report --compare bad.json good.json')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('✓ mended abc123'),
  });
  expect(await folder.run('report --compare good.json bad.json')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('✗ broke  abc123'),
  });
  expect((await folder.run('report --compare bad.json less.json')).stdout).toContain('not tested now abc123');
});

test('a missing shard is no pass', async () => {
  const { exitCode, stdout } = await project({ 'a.json': saved({ ...clean, shard: { index: 1, count: 2 } }) }).run(
    'report a.json',
  );
  expect([exitCode, stdout]).toEqual([3, expect.stringContaining('Shard 2 of 2 is missing')]);
});
