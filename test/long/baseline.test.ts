import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { fixture, plainDictWith, project } from '../support/project.ts';

const map = (body = '') => `export default class extends Map { constructor(source) { super(source); } ${body} }`;
const CHECK = 'check ./t.mjs --runs 1500 --baseline known.json';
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
  const [before, after] = [baseline, folder.read('known.json')].map((text) => JSON.parse(text).targets[0].known);
  const dropped = before.filter(({ id }) => !after.some((entry) => entry.id === id));
  expect(dropped).toMatchObject([{ title: expect.stringMatching(/^del d/) }]);
  const kept = before.filter((entry) => !dropped.includes(entry));
  expect(after).toEqual(expect.arrayContaining(kept.map(({ forms: _, ...entry }) => expect.objectContaining(entry))));
  expect(folder.read('known.json')).toContain('by design');
});

/** Writes a baseline of one class, and checks another against it. */
async function afterChange(before, after, flags) {
  const folder = project({ 't.ts': plainDictWith(before) });
  await folder.run(`check ./t.ts ${flags} --baseline known.json --update-baseline`);
  folder.write('t.ts', plainDictWith(after));
  const result = await folder.run(`check ./t.ts ${flags} --baseline known.json --json run.json`);
  return { ...result, run: folder.json('run.json').runs[0] };
}

test('losing an operation fails the run, and gaining one is a notice', async () => {
  const [whole, lacking] = ['', 'static { PlainDict.prototype.popitem = undefined; }'];
  const lost = await afterChange(whole, lacking, '--suite-only --only core');
  const gained = await afterChange(lacking, whole, '--suite-only --only core');
  expect([lost.exitCode, lost.stdout]).toEqual([1, expect.stringContaining('popitem')]);
  expect([gained.exitCode, gained.run.gained]).toEqual([
    0,
    expect.arrayContaining([expect.stringContaining('popitem')]),
  ]);
});

test('a fault that has the outline of a known one still fails the run', async () => {
  const blindTo = (test) =>
    `__contains__(key) { return super.__contains__(key) && !(Array.isArray(key) && (${test})); }`;
  const known = 'key[0] === true';
  const { exitCode, run } = await afterChange(
    blindTo(known),
    blindTo(`${known} || key[0] === 0`),
    '--suite-only --only core',
  );
  expect([exitCode, run.stale, run.divergences.length > 0]).toEqual([1, [], true]);
  expect(run.known.map(({ id }) => id)).not.toContain(run.divergences[0].id);
});

test("release 1's baseline says how to update it, and the update keeps its ids and notes", async () => {
  const released = readFileSync(fixture('released/1/baseline.json'), 'utf8').replaceAll('"note": ""', '"note": "mine"');
  const folder = project({ 'known.json': released });
  const command = 'check map --runs 1500 --baseline known.json';
  expect((await folder.run(command)).all).toContain('--update-baseline');
  await folder.run(`${command} --update-baseline`);
  const [{ known, suite, supports }] = folder.json('known.json').targets;
  const kept = JSON.parse(released).targets[0].known.map(({ id, note }) => expect.objectContaining({ id, note }));
  expect([known, suite.level, supports.core]).toEqual([expect.arrayContaining(kept), 'cpython', expect.any(String)]);
  expect(await folder.run(command)).toMatchObject({
    exitCode: 0,
    all: expect.not.stringContaining('--update-baseline'),
  });
});

test("an entry's other forms are saved, and one is known only while it fails as it did", async () => {
  const document = JSON.parse(baseline);
  // With its record of the suite, the programs that passed would fail the run whatever the forms say.
  delete document.targets[0].suite;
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
