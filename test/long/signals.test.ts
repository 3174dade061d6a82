import { readdirSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { project } from '../support/project.ts';
import { need, onPath } from '../support/pythons.ts';

const printed = (child, text) =>
  new Promise((resolve) => child.all.on('data', (chunk) => String(chunk).includes(text) && resolve()));

test('Ctrl-C gives the summary, the reports and exit 130', async () => {
  const folder = project();
  const child = folder.run('fuzz map --json run.json --html run.html');
  await printed(child, 'separate keys');
  child.kill('SIGINT');
  setTimeout(() => child.kill('SIGINT'), 5);
  const { exitCode, stdout } = await child;
  expect([exitCode, stdout]).toEqual([130, expect.stringMatching(/map: interrupted, with \d+ divergences? so far/)]);
  expect(folder.json('run.json').runs[0].status).toBe('interrupted');
  expect(folder.read('run.html')).toContain('</html>');
});

test('killed outright, it leaves whole files and no child, not even a target that is stuck', async (context) => {
  const ps = need(context, onPath('ps'), 'ps');
  const stuck =
    "import fs from 'node:fs';\nexport default class extends Map { has(key) { if (key === 'a' && this.size > 2) { fs.writeFileSync('stuck', ''); for (;;); } return super.has(key); } }";
  const folder = project({ 't.mjs': stuck });
  const child = folder.run('fuzz ./t.mjs --timeout 60');
  await expect.poll(() => readdirSync(folder.folder), { timeout: 60_000 }).toContain('stuck');
  const living = async () =>
    (await execa(ps, ['-A', '-o', 'pid=,ppid=,stat='])).stdout
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .filter(([, , state]) => !state.startsWith('Z'));
  const children = (await living()).filter(([, parent]) => Number(parent) === child.pid).map(([pid]) => pid);
  expect(children.length).toBeGreaterThanOrEqual(2);
  child.kill('SIGKILL');
  await expect
    .poll(async () => (await living()).filter(([pid]) => children.includes(pid)), { timeout: 20_000 })
    .toEqual([]);
  for (const name of readdirSync(folder.folder, { recursive: true }).filter((file) => file.endsWith('.json'))) {
    expect(folder.json(name).formatVersion).toBe(1);
  }
});
