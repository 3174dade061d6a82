import { readFileSync, renameSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { fixture, project } from '../support/project.ts';

const SOUND = readFileSync(fixture('plain-dict.ts'), 'utf8');
const FAULTY = SOUND.replace('.pop();', '.shift();');
const MENDED = /Saved case \w+ is mended/g;

test('a watch follows imports, outlives a file that does not compile, and says once what is mended', async () => {
  const folder = project({ 'index.ts': "export { default } from './src/dict.ts';", 'src/dict.ts': FAULTY });
  const child = folder.run('check ./index.ts --watch --only core --runs 300');
  onTestFinished(() => child.kill('SIGKILL'));
  let output = '';
  child.all.on('data', (chunk) => {
    output += chunk;
  });
  async function saveAndWait(source, pattern) {
    const start = output.length;
    if (source) renameSync(folder.write('src/.dict.swp', source), folder.path('src/dict.ts'));
    await expect.poll(() => output.slice(start), { timeout: 100_000 }).toMatch(pattern);
  }

  await saveAndWait(undefined, /popitem[\s\S]*Watching/);
  await saveAndWait('export default class {', /dictconform: [\s\S]*Watching/);
  await saveAndWait(SOUND, /is mended[\s\S]*Watching/);
  const announced = output.match(MENDED);
  await saveAndWait(`${SOUND}\n`, /Watching/);
  expect(output.match(MENDED)).toEqual([...new Set(announced)]);
  child.kill('SIGINT');
  expect((await child).exitCode).toBe(130);

  const { stdout } = await folder.run('check ./index.ts --only core --runs 10');
  expect(stdout.match(MENDED)).toEqual(announced);
});
