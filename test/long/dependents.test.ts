// Projects that depend on the package. Each release's `export` wrote the tests in fixtures/promised.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dependent, fixture } from '../support/project.ts';

const words = (text) => text.trim().split(/\s+/);
const read = (name) => readFileSync(fixture(name), 'utf8');

const { values, types, fields } = JSON.parse(read('promised/2/surface.json'));
const listed = (modules) => Object.entries(modules).map(([module, names]) => [module, words(names)]);

test("the releases' types are exported", async () => {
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

const suite = (call) => `import { testConformance } from 'dictconform/vitest';\ntestConformance(${call});`;
const FILES = {
  'src/base.ts': "export { Dict } from 'dictconform/reference';",
  'src/dict.ts': "import { Dict } from './base.ts';\nexport class Mine extends Dict {}",
  'test/dict.test.ts': suite("() => import('../src/dict.ts').then((m) => m.Mine), { only: ['core'], runs: 20 }"),
};

test('`vitest related` finds the test from a file that the dict imports', async () => {
  const { all } = await dependent(FILES).vitest(
    'related',
    'src/base.ts',
    '--run',
    '--reporter=verbose',
    '-t',
    'no test',
  );
  expect(all).toContain("./src/dict.ts#Mine against Python's dict > core");
});

test('watch mode turns red when a file that the dict imports breaks', async () => {
  const { vitest, write } = dependent(FILES);
  const watching = vitest('--watch');
  let seen = '';
  for await (const line of watching.iterable({ from: 'all' })) {
    seen += `${line}\n`;
    if (line.includes('Waiting for file changes'))
      write('src/base.ts', "export const Dict = Map; throw new Error('broken');");
    if (line.includes('broken')) watching.kill();
  }
  expect(seen).toMatch(/Waiting for file changes[\s\S]*FAIL [\s\S]*could not be imported: broken/);
});
