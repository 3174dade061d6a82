import { beforeAll, expect, test } from 'vitest';
import { project } from '../support/project.ts';

const map = (body = '') => `export default class extends Map { constructor(source) { super(source); } ${body} }`;
const CHECK = 'check ./t.mjs --runs 4000 --baseline known.json';
let baseline;

beforeAll(async () => {
  const folder = project({ 't.mjs': map() });
  expect((await folder.run(`${CHECK} --update-baseline`)).exitCode).toBe(0);
  baseline = folder.read('known.json').replace('"note": ""', '"note": "by design"');
});

test('a baseline holds for another seed, and the run says what it kept from being compared', async () => {
  const { exitCode, stdout } = await project({ 't.mjs': map(), 'known.json': baseline }).run(`${CHECK} --seed 77`);
  expect([exitCode, stdout]).toEqual([0, expect.stringMatching(/The baseline kept [\d,]+ steps from being compared/)]);
});

test('a further fault fails the run, and it alone is named', async () => {
  const folder = project({ 't.mjs': map('clear() { if (this.size < 2) super.clear(); }'), 'known.json': baseline });
  const { exitCode } = await folder.run(`${CHECK} --json run.json`);
  expect([exitCode, folder.json('run.json').runs[0]]).toMatchObject([
    1,
    { stale: [], divergences: [{ python: expect.stringContaining('d.clear()') }] },
  ]);
});

test('a mended fault is named as stale; an update drops it and keeps the notes', async () => {
  const mended = map("delete(key) { if (!super.delete(key)) throw Object.assign(new Error(), { name: 'KeyError' }); }");
  const folder = project({ 't.mjs': mended, 'known.json': baseline });
  const { exitCode, stdout } = await folder.run(CHECK);
  expect([exitCode, stdout]).toEqual([
    1,
    expect.stringMatching(/Stale baseline entry \w+ no longer reproduces: del d.*\n.*--update-baseline/),
  ]);
  await folder.run(`${CHECK} --update-baseline`);
  const before = JSON.parse(baseline).targets[0].known;
  expect(folder.json('known.json').targets[0].known).toEqual(before.filter(({ title }) => !title.startsWith('del d')));
  expect(folder.read('known.json')).toContain('by design');
});

test("an entry's other forms are saved, and one is known only while it fails as it did", async () => {
  const document = JSON.parse(baseline);
  const entry = document.targets[0].known.find(({ forms }) => forms);
  const program = [
    ['assign', 'd', ['dict', ['str', 'a'], 1]],
    ['clear', 'd'],
    ['len', 'd'],
  ];
  const exitCodeWith = async (actual) => {
    entry.forms = [{ actual, program }];
    const folder = project({ 't.mjs': map('clear() {}'), 'known.json': JSON.stringify(document) });
    return (await folder.run('check ./t.mjs --runs 300 --only core --baseline known.json')).exitCode;
  };
  expect([await exitCodeWith('1'), await exitCodeWith('!TypeError')]).toEqual([0, 1]);
});
