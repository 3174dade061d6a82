// What each release offered, and every later one keeps. test/long/dependents.test.ts has the exports.
// Release 2's surface.json holds all of release 1's names too.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createCommand } from '../../cli/commands.ts';
import { formats } from '../../harness/files/formats.ts';
import { check, replay } from '../../index.ts';
import { exitCodeOfRun, exitCodes } from '../../reports/summary.ts';
import { fixture, idsOf, project } from '../support/project.ts';

const words = (text) => text.trim().split(/\s+/);
const read = (name) => readFileSync(fixture(name), 'utf8');

const { commands, fields } = JSON.parse(read('promised/2/surface.json'));

// A flag that ends in = takes a value.
test.each(commands)('%s takes the arguments and flags that it did', (name, argument, flags) => {
  const command = createCommand(() => {}).commands.find((one) => one.name() === name);
  const shapes = command.registeredArguments.map((one) => (one.required ? '<>' : '[]') + (one.variadic ? '...' : ''));
  expect(shapes.join(' ')).toBe(argument);
  const offered = command.options.map(({ long, required }) => long.slice(2) + (required ? '=' : ''));
  expect(offered).toEqual(expect.arrayContaining(words(flags).filter(Boolean)));
});

test('the exit codes mean what they did', async () => {
  expect(exitCodes).toMatchObject({ conforms: 0, diverges: 1, badInput: 2, failed: 3, interrupted: 130 });
  const old = JSON.parse(read('released/1/report.json'));
  const changed = (changes) => JSON.stringify({ ...old, runs: [{ ...old.runs[0], stale: [], ...changes }] });
  const folder = project({
    '0.json': changed({ divergences: [] }),
    '1.json': JSON.stringify(old),
    '2.json': changed({ divergences: [], features: {} }),
    '3.json': changed({ status: 'failed' }),
    '130.json': changed({ status: 'interrupted' }),
  });
  for (const code of Object.values(exitCodes)) expect((await folder.run(`report ${code}.json`)).exitCode).toBe(code);
});

const fieldsOf = (schema, path = '') => [
  ...Object.entries(schema.properties ?? {}).flatMap(([name, inner]) => [
    path + name,
    ...fieldsOf(inner, `${path}${name}.`),
  ]),
  ...(schema.items ? fieldsOf(schema.items, path) : []),
  ...(schema.additionalProperties ? fieldsOf(schema.additionalProperties, `${path}*.`) : []),
];

test.each(Object.keys(fields))('a %s has the fields that it did', (kind) => {
  expect(fieldsOf(formats[kind].schema)).toEqual(expect.arrayContaining(fields[kind]));
});

test("release 2's report renders with its findings and its score, and its cases replay", async () => {
  const [{ divergences, score }] = JSON.parse(read('released/2/report.json')).runs;
  const folder = project();
  const { stdout } = await folder.run(['report', fixture('released/2/report.json'), '--html', 'a.html']);
  for (const text of [stdout, folder.read('a.html')]) for (const { id } of divergences) expect(text).toContain(id);
  expect(stdout).toContain(`Score ${score}/100`);
  const { cases } = await replay([fixture('released/2/cases')], 'map');
  expect(cases.map(({ status }) => status)).toEqual(divergences.map(() => 'diverges'));
});

test("release 2's baseline holds, and its record of what passed still catches a regression", async () => {
  const baseline = fixture('released/2/baseline-map.json');
  const checked = async (target) => (await check(target, { baseline, runs: 300, only: ['core'] })).runs[0];
  const run = await checked(Map);
  expect([exitCodeOfRun(run), idsOf(run.known)]).toEqual([
    0,
    idsOf(JSON.parse(readFileSync(baseline)).targets[0].known),
  ]);
  class Regressed extends Map {
    clear() {}
  }
  expect((await checked(Regressed)).divergences).toMatchObject([{ regression: true }]);
});

test("release 1's report renders, merges and compares, with no score", async () => {
  const old = JSON.parse(read('released/1/report.json'));
  const shard = (index) => JSON.stringify({ ...old, runs: [{ ...old.runs[0], shard: { index, count: 2 } }] });
  const folder = project({ '1.json': shard(1), '2.json': shard(2) });
  const { stdout } = await folder.run('report 1.json 2.json --json a.json --html a.html --markdown a.md --junit a.xml');
  for (const text of [stdout, ...['a.json', 'a.html', 'a.md', 'a.xml'].map(folder.read)]) {
    expect(text).toContain(old.runs[0].divergences[0].id);
    expect(text).not.toMatch(/score/i);
  }
  expect((await folder.run('report --compare 1.json a.json')).stdout).toContain('0 mended, 0 broke');
});
