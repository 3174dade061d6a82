// What release 1 offered, and every later one keeps. Its `export` wrote the files in fixtures/promised/1.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { createCommand } from '../../cli/commands.ts';
import { exitCodes } from '../../reports/summary.ts';
import { packagePath } from '../../wire/paths.ts';
import { fixture, project } from '../support/project.ts';

const words = (text) => text.trim().split(/\s+/);
const read = (name) => readFileSync(fixture(name), 'utf8');

const VALUES = {
  dictconform: words(`HarnessError InputError adaptClass bigintValues check defineTarget exitCodeOf keys methodsOf
    plainValues programs replay toPython unsupported values`),
  'dictconform/reference': words(`ChainMap Counter DefaultDict Dict Float ItemsView KeysView OrderedDict PythonError
    PythonSet ValuesView deepCopy default equals hash match repr shallowCopy unpack`),
  'dictconform/vitest': words('expectPythonBehaviour testConformance'),
};
const TYPES = {
  dictconform: words(`CaseResult CheckOptions Codec DictAdapter DictClass Divergence Expr Feature Level LibraryTarget
    Methods PrintOptions Program ProgramOptions PythonException ReplayOptions Report Run SourceTarget SubclassDefinition
    Target TargetInput Trace UserObject Values`),
  'dictconform/reference': words('Factory Pair PythonObject Value'),
};
const SCHEMAS = words('baseline case config report');

// A flag that ends in = takes a value.
const LOADING = 'python= values= timeout= config=';
const OUTPUTS = 'json= html= markdown= junit= badge=';
const SEARCHING = `level= seed= runs= time= only= skip= jobs= shard= baseline= update-baseline cases= ${LOADING} ${OUTPUTS}`;
const COMMANDS = [
  ['check', '[]...', SEARCHING],
  ['fuzz', '[]', SEARCHING],
  ['replay', '<>...', `level= cases= target= shrink ${LOADING} ${OUTPUTS}`],
  ['report', '<>...', `compare ${OUTPUTS}`],
  ['export', '<>...', `level= target= out= ${LOADING}`],
  ['init', '[]', ''],
  ['doctor', '[]', LOADING],
  ['features', '', ''],
];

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

test.each(COMMANDS)('%s takes the arguments and flags that it did', (name, argument, flags) => {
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

test('its report renders, merges and compares, with no score', async () => {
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

test('its types are exported', async () => {
  const lines = Object.entries(TYPES).map(([module, names]) => `export type { ${names} } from '${module}';`);
  const { node } = dependent({ 'types.ts': lines.join('\n') });
  const flags = words('--noEmit --skipLibCheck --module nodenext types.ts');
  expect(await node('typescript/bin/tsc', ...flags)).toMatchObject({ stdout: '', exitCode: 0 });
});

test('its values and schemas are exported, and the tests that it wrote pass on a sound dict alone', async () => {
  const exports = `import { createRequire } from 'node:module';
    import { expect, test } from 'vitest';
    test.each(${JSON.stringify(Object.entries(VALUES))})('%s', async (module, names) => {
      expect(Object.keys(await import(module))).toEqual(expect.arrayContaining(names));
    });
    test.each(${JSON.stringify(SCHEMAS)})('%s', (name) => {
      expect(createRequire(import.meta.url)('dictconform/schemas/' + name + '.json').title).toBe('dictconform ' + name);
    });`;
  const folder = dependent({
    'vitest.config.js': 'export default { test: { maxWorkers: 1, server: { deps: { external: [/\\/dist\\//] } } } };',
    'exports.test.ts': exports,
    'reference.test.ts': read('promised/1/reference.test.ts.txt'),
    'sound/dict.test.ts': read('promised/1/dict.test.ts.txt'),
    'sound/dict.ts': read('plain-dict.ts'),
    'faulty/dict.test.ts': read('promised/1/dict.test.ts.txt'),
    'faulty/dict.ts': read('plain-dict.ts').replace('.pop();', '.shift();'),
  });
  await folder.node('vitest/vitest.mjs', 'run', '--reporter=json', '--outputFile=results.json');
  const results = folder.json('results.json').testResults.map(({ name, status, message, assertionResults }) => {
    const failures = assertionResults.flatMap(({ failureMessages }) => failureMessages);
    return [name.slice(folder.folder.length + 1), [status, message + failures.join('\n')]];
  });
  expect(Object.fromEntries(results)).toEqual({
    'exports.test.ts': ['passed', ''],
    'reference.test.ts': ['passed', ''],
    'sound/dict.test.ts': ['passed', ''],
    'faulty/dict.test.ts': ['failed', expect.stringContaining("CPython: ((1, 2), 'b')")],
  });
});
