import { execa } from 'execa';
import { beforeEach, describe, expect, test } from 'vitest';
import { packagePath } from '../../wire/paths.ts';
import { project } from '../support/project.ts';
import { need, onPath } from '../support/pythons.ts';

const SCRIPT = `
import { loadTarget, targetFiles } from ${JSON.stringify(packagePath('dist/targets/load/index.js'))};
const found = await loadTarget(process.argv[2]).then(({ name }) => ({ name }), ({ message }) => ({ message }));
console.log(JSON.stringify({ ...found, files: targetFiles().map((file) => file.slice(process.cwd().length + 1)).sort() }));
process.exit();`;

/** An adapter whose name is the value of `expression`. */
const named = (expression) => `export default { name: String(${expression}), run() {} };`;
const tsconfig = (compilerOptions, rest) => JSON.stringify({ compilerOptions, ...rest });
const FIELD = 'class A { constructor() { (this as any).n = 1; } }\nexport class B extends A { n!: number; }';

// Node 26 takes its hooks in another way.
describe.each(['node', 'node26'])('on %s', (command) => {
  let node;
  beforeEach((context) => {
    node = command === 'node' ? process.execPath : need(context, onPath(command), 'Node 26, as node26,');
  });

  async function load(files, specifier = './t.ts') {
    const { folder } = project({ ...files, 'load.mjs': SCRIPT });
    const { stdout, stderr } = await execa(node, ['load.mjs', specifier], { cwd: folder });
    expect(stderr).not.toContain('DeprecationWarning');
    return JSON.parse(stdout);
  }

  test.each(['commonjs', 'module'])('a %s project means what its compiler makes of it', async (type) => {
    const { name, message, files } = await load({
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': tsconfig({}, { files: [], references: [{ path: './tsconfig.app.json' }, { path: './new' }] }),
      'tsconfig.app.json': tsconfig({ target: 'es2020', paths: { '@/*': ['./src/*'] } }, { include: ['src'] }),
      'new/tsconfig.json': tsconfig({ target: 'es2022' }),
      'new/field.ts': FIELD,
      'src/field.ts': FIELD,
      'src/field.js': "throw new Error('stale');",
      'src/data.json': '{ "n": 7 }',
      'src/decorated/index.ts': `const twice = (_, { kind }) => ({ init: (n) => kind + 2 * n });
      export class C { static self = C; @twice accessor n = 2; }`,
      'src/index.ts': "export { B } from './field.js'; export { C } from '@/decorated';",
      't.ts': `import { B, C } from '@/index'; import { B as New } from './new/field'; import data from './src/data.json';
      ${named('[new B().n, new New().n, new C().n, C.name, data.n, typeof __dirname, typeof import.meta.url]')}`,
    });
    expect(name ?? message).toBe('1,,accessor4,C,7,string,string');
    expect(files).toEqual(expect.arrayContaining(['t.ts', 'src/field.ts', 'src/data.json', 'tsconfig.app.json']));
    expect(files).not.toContain('src/field.js');
  });

  test.each([
    [
      'a type that is exported again',
      {
        'package.json': '{ "type": "module" }',
        'a.ts': 'export interface T {}\nexport const n = 1;',
        'b.ts': "export { T, n } from './a.js';",
        't.ts': `import { n } from './b.js'; ${named('n')}`,
      },
    ],
    [
      'top-level await',
      { 'a.ts': 'export const n: number = await 1;', 't.ts': `import { n } from './a'; ${named('n')}` },
    ],
    [
      'legacy decorators',
      {
        'tsconfig.json': tsconfig({ experimentalDecorators: true }),
        't.ts': `let n; class A { @((...args) => { n = args.length - 2; }) m() {} } ${named('n')}`,
      },
    ],
    [
      'all of this package',
      {
        't.ts': `import { toPython } from 'dictconform'; import { Dict } from 'dictconform/reference';
        ${named('new Dict([[toPython.name, 0]]).__len__()')}`,
      },
    ],
  ])('%s loads', async (_, files) => {
    expect(await load(files)).toMatchObject({ name: '1' });
  });

  test.each([
    ['a syntax error', 'export const n = ;', /a\.ts:1:18: Unexpected ";"/],
    ['a missing export', 'export const m = 1;', /does not provide an export named 'n'/],
    ['a throw', "export const n = 1; throw new Error('first cause');", /imported: first cause/],
  ])('%s in an imported file is shown, and the file is known', async (_, source, cause) => {
    const found = await load({ 'a.ts': source, 't.mjs': `import { n } from './a.ts'; ${named('n')}` }, './t.mjs');
    expect(found).toEqual({ message: expect.stringMatching(cause), files: ['a.ts', 't.mjs'] });
  });

  test.each([
    ['t.cjs', 'module.exports = class Mine extends Map {};', './t.cjs'],
    ['t.mjs', 'export class Mine extends Map {}', './t.mjs#Mine'],
    ['t.js', 'export default class Mine extends Map {}', 't.js'],
    ['t.mts', 'enum E { A }\nexport default class Mine extends Map<E, E> {}', './t.mts'],
  ])('%s loads', async (name, source, target) => {
    expect(await load({ [name]: source }, target)).toEqual({ name: 'Mine', files: [name] });
  });

  test('an export of an installed package is a target, whose files are that package', async () => {
    const files = {
      'node_modules/@a/b/package.json': JSON.stringify({ type: 'module', exports: { import: './main.js' } }),
      'node_modules/@a/b/main.js': 'export class Mine extends Map {}',
    };
    expect(await load(files, '@a/b#Mine')).toEqual({ name: 'Mine', files: ['node_modules/@a/b/main.js'] });
  });
});
