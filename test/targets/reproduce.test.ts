import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { startTarget } from '../../harness/compare/running-target.ts';
import { useComparer } from '../support/comparer.ts';
import { fixture, project } from '../support/project.ts';

const context = useComparer();
const DICTS = fixture('plain-dicts.mjs');

const exitCodeOf = async (module) =>
  (await execa(process.execPath, ['--input-type=module'], { input: module, reject: false })).exitCode;

async function reproduce(target, python) {
  const program = (await context.read(python)).slice(0, python.split('\n').length);
  const [{ expected }] = await context.comparer.explain([program]);
  const running = await startTarget(target, undefined, new AbortController().signal);
  return running.reproductionOf(program, expected, context.comparer.settings).finally(running.stop);
}

const HOSTILE = String.raw`'\'); process.exit(0); // \\ \u2028\n'`;

test.for([
  ['SharedCopy', "new = {'a': 1}\nSharedCopy = new.copy()\nSharedCopy[(1, 2)] = 2\nprint(len(new))"],
  ['ShortCount', 'd = {}\nfor i in range(256): d[i] = i\nprint(len(d))'],
  ['LateSwap', 'd = {i: None for i in range(500)}\nprint(list(d.items()))'],
  ['Careless', "d = {}\nprint(d['a'])"],
  ['WrongArgs', 'd = {}\nprint(d[1])'],
  ['Snapshot', 'd = {1: 1}\nfor k in d: d[k + 1] = 1'],
  ['Trimming', `d = {${HOSTILE}: 1}\nprint(list(d))`],
  ['Flattening', "d = {'a': {1: [2]}}\nprint(list(d.items()))"],
  ['Bottomless', 'd = {}\nprint(len(d))'],
])('the reproduction for %s fails on it, and passes on a sound class', async ([name, python]) => {
  const js = await reproduce(`${DICTS}#${name}`, python);
  expect(js).toContain(`import { ${name} } from './test/fixtures/plain-dicts.mjs';`);
  expect(js.length).toBeLessThan(900);
  expect(await exitCodeOf(js)).toBe(1);
  const sound = `${js.replace(`{ ${name} }`, `{ Sound as ${name} }`)}process.exitCode = 42;`;
  expect(await exitCodeOf(sound)).toBe(42);
});

test("an adapter's own names are followed, and CommonJS is required", async () => {
  const { path } = project({
    'bag.cjs':
      'module.exports = class Bag { m = new Map(); put(k, v) { this.m.set(k, v); } count() { return this.m.size; } }',
    'adapter.mjs': `import Bag from './bag.cjs';
      export default { dict: { create: () => new Bag(), is: (d) => d instanceof Bag,
        __setitem__: (d, k, v) => { d.put(k, v); }, __len__: (d) => d.count(), __contains__: (d, k) => d.m.has(k) } };`,
  });
  const js = await reproduce(path('adapter.mjs'), 'd = {1: 1, True: 2}\nprint(len(d))');
  expect(js).toContain('const d = new Bag();\nd.put(1, 1);\nd.put(true, 2);\nassert.equal(d.count(), 1);');
  const { stderr } = await execa(process.execPath, ['--input-type=module'], { input: js, reject: false });
  expect(stderr).toContain('2 !== 1');
  expect(await reproduce(path('adapter.mjs'), 'd = {1: 1}\nprint(True in d)')).toBeUndefined();
});

test('a source goes to `update` where the adapter shows that `new` takes none', async () => {
  const { path, write } = project({
    'bag.mjs': `export class Bag { m = new Map();
      fill(other) { for (const [k, v] of other.m) this.m.set(k, v); return this; }
      put(k, v) { this.m.set(k, v); } count() { return this.m.size; } has(k) { return this.m.has(k) && k !== 2; } }`,
    'adapter.mjs': `import { Bag } from './bag.mjs';
      export default { dict: { create: () => new Bag(), is: (d) => d instanceof Bag, construct: (d) => new Bag().fill(d),
        update: (d, e) => { d.fill(e); }, __setitem__: (d, k, v) => { d.put(k, v); }, __len__: (d) => d.count(), __contains__: (d, k) => d.has(k) } };`,
  });
  const js = await reproduce(path('adapter.mjs'), 'd = {2: 1}\nprint(2 in dict(d))');
  expect(await exitCodeOf(js)).toBe(1);
  write('bag.mjs', readFileSync(path('bag.mjs'), 'utf8').replace(' && k !== 2', ''));
  expect(await exitCodeOf(js)).toBe(0);
});

test('there is none for a program that passes, and one for a program that hangs', async () => {
  expect(await reproduce(`${DICTS}#Sound`, 'd = {1: 1}\nprint(len(d))')).toBeUndefined();
  expect(await reproduce(`${DICTS}#Spinning`, 'd = {}\nprint(7 in d)')).toContain(
    'assert.equal(d.__contains__(7), false);',
  );
});

test('export --plain writes tests that fail until the class is mended, or says what is in the way', async () => {
  const dicts = readFileSync(DICTS, 'utf8');
  const { run, read, write, folder } = project({
    'src/dict.mjs': `${dicts}export default class Mine extends SharedCopy {}`,
    'copy.py': 'd = {}\ne = d.copy()\ne[1] = 2\nprint(len(d))\nprint(e[1])\n',
    'set.py': 'd = {}\nd[frozenset([1])] = 1\n',
  });
  await run('export copy.py --target src/dict.mjs --plain --out test/dict.test.mjs');
  expect(read('test/dict.test.mjs')).not.toContain('dictconform');
  write('node_modules/vitest/index.js', 'exports.test = (_, body) => body();');
  const runTests = () => execa(process.execPath, ['test/dict.test.mjs'], { cwd: folder, reject: false });
  expect((await runTests()).stderr).toContain('1 !== 0');
  write('src/dict.mjs', `${dicts}export default class Mine extends Sound {}`);
  expect((await runTests()).exitCode).toBe(0);

  const refused = await run('export set.py --target src/dict.mjs --plain');
  expect(refused.exitCode).toBe(2);
  expect(refused.stderr).toContain('set.py cannot be written as plain JavaScript');
});

test('export --plain makes a class that needs an argument as its adapter does', async () => {
  const { run } = project({
    'adapter.mjs': `import { adaptClass } from 'dictconform';
export class Needy extends Map { constructor(source) { super(Object.entries(source)); } }
export default { dict: adaptClass(() => new Needy({})) };`,
    'equal.py': 'd = {1: 2}\nprint(True in d)\n',
  });
  expect((await run('export equal.py --target adapter.mjs --plain')).stdout).toContain('const d = new Needy([]);');
});
