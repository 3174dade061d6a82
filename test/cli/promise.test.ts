// What each release offered, and every later one keeps. Their `export` wrote the tests in fixtures/promised.
// Release 2's surface.json holds all of release 1's names too.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { createCommand } from '../../cli/commands.ts';
import { formats } from '../../harness/files/formats.ts';
import { check, replay } from '../../index.ts';
import { exitCodeOfRun, exitCodes } from '../../reports/summary.ts';
import { packagePath } from '../../wire/paths.ts';
import { fixture, idsOf, project } from '../support/project.ts';

const words = (text) => text.trim().split(/\s+/);
const read = (name) => readFileSync(fixture(name), 'utf8');

const { values, types, commands, fields } = JSON.parse(read('promised/2/surface.json'));
const listed = (modules) => Object.entries(modules).map(([module, names]) => [module, words(names)]);

/** A project that depends on this package. */
function dependent(files) {
  const folder = project({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(folder.path('node_modules'));
  symlinkSync(packagePath('.'), folder.path('node_modules/dictconform'), 'junction');
  symlinkSync(packagePath('node_modules/vitest'), folder.path('node_modules/vitest'), 'junction');
  const node = (script, ...args) =>
    execa(process.execPath, [packagePath(`node_modules/${script}`), ...args], { cwd: folder.folder, reject: false });
  return { ...folder, node };
}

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

test('their types are exported', async () => {
  const lines = listed(types).map(([module, names]) => `export type { ${names} } from '${module}';`);
  const { node } = dependent({ 'types.ts': lines.join('\n') });
  const flags = words('--noEmit --skipLibCheck --module nodenext types.ts');
  expect(await node('typescript/bin/tsc', ...flags)).toMatchObject({ stdout: '', exitCode: 0 });
});

test('their values and schemas are exported, and the tests that they wrote pass on a sound dict alone', async () => {
  const exports = `import { createRequire } from 'node:module';
    import { expect, test } from 'vitest';
    test.each(${JSON.stringify(listed(values))})('%s', async (module, names) => {
      expect(Object.keys(await import(module))).toEqual(expect.arrayContaining(names));
    });
    test.each(${JSON.stringify(Object.keys(fields))})('%s', (name) => {
      expect(createRequire(import.meta.url)('dictconform/schemas/' + name + '.json').title).toBe('dictconform ' + name);
    });`;
  const folder = dependent({
    'vitest.config.js':
      'export default { test: { maxWorkers: 1, isolate: false, server: { deps: { external: [/\\/dist\\//] } } } };',
    'exports.test.ts': exports,
    'reference-1.test.ts': read('promised/1/reference.test.ts.txt'),
    'reference-2.test.ts': read('promised/2/reference.test.ts.txt'),
    ...Object.fromEntries(
      ['sound', 'faulty'].flatMap((dict) => [
        [`${dict}/dict-1.test.ts`, read('promised/1/dict.test.ts.txt')],
        [`${dict}/dict-2.test.ts`, read('promised/2/dict.test.ts.txt')],
        [`${dict}/plain.test.ts`, read('promised/2/plain.test.ts.txt')],
      ]),
    ),
    'sound/dict.ts': read('plain-dict.ts'),
    'faulty/dict.ts': read('plain-dict.ts').replace('.pop();', '.shift();'),
  });
  await folder.node('vitest/vitest.mjs', 'run', '--reporter=json', '--outputFile=results.json');
  const results = folder.json('results.json').testResults.map(({ name, status, message, assertionResults }) => {
    const failures = assertionResults.flatMap(({ failureMessages }) => failureMessages);
    return [name.slice(folder.folder.length + 1), [status, message + failures.join('\n')]];
  });
  expect(Object.fromEntries(results)).toEqual({
    'exports.test.ts': ['passed', ''],
    'reference-1.test.ts': ['passed', ''],
    'reference-2.test.ts': ['passed', ''],
    'sound/dict-1.test.ts': ['passed', ''],
    'sound/dict-2.test.ts': ['passed', ''],
    'sound/plain.test.ts': ['passed', ''],
    'faulty/dict-1.test.ts': ['failed', expect.stringContaining("CPython: ((1, 2), 'b')")],
    'faulty/dict-2.test.ts': ['failed', expect.stringContaining("CPython: ((1, 2), 'b')")],
    'faulty/plain.test.ts': ['failed', expect.stringContaining('deep-equal')],
  });
});
