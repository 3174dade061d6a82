import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { instanceTest } from '../../targets/convention.ts';
import { fixture, project } from '../support/project.ts';

test.each(['plain', 'bigint'])(
  'a correct class with no adapter conforms with %s values, and what it lacks is named',
  async (values) => {
    const {
      runs: [run],
    } = await check(fixture('plain-dict.ts'), { values, runs: 12_000 });
    expect(run.divergences.map(({ python }) => python)).toEqual([]);
    expect(run.notTested.map(({ reason }) => reason)).toEqual(expect.arrayContaining(['dict.pop', 'Counter']));
    expect(run.features.Counter).toMatchObject({ steps: 0, supported: 0 });
  },
);

test('map shows its faults, each once and in at most 5 lines', async () => {
  const {
    runs: [{ divergences }],
  } = await check('map', { runs: 8000 });
  expect(divergences.map(({ python }) => python)).toEqual([...new Set(divergences.map(({ python }) => python))]);
  expect(divergences.map(({ python }) => python)).toEqual(
    expect.arrayContaining([
      'd = {1: 1}\nprint(True in d)\n',
      'd = {(): 1}\nprint(() in d)\n',
      'd = {}\nprint([] in d)\n',
      "d = {}\nit = iter(d)\nd['a'] = 1\nprint(repr(next(it)))\n",
    ]),
  );
  expect(divergences).toHaveLength(8);
  expect(Math.max(...divergences.map(({ python }) => python.trimEnd().split('\n').length))).toBeLessThanOrEqual(5);
});

test("object shows integer-like key order, and 1 against '1'", async () => {
  const {
    runs: [{ divergences }],
  } = await check('object', { runs: 8000 });
  const titles = divergences.map(({ title }) => title).join('\n');
  expect(titles).toMatch(/wrong order with an integer-like str key/);
  expect(titles).toMatch(/1.* '1'/);
});

const adapter = (entries) => `import { adaptClass, defineTarget, plainValues } from 'dictconform';
export default defineTarget({ dict: adaptClass(Map), ${entries} });`;

test.each([
  ['an import error', "import './missing.js'; export default Map;", 'could not be imported'],
  ['no default export', 'export class Mine extends Map {}', 'name one as ./t.ts#Mine'],
  ['a bad export', 'export default 5;', 'must be a class or the result of defineTarget, but is number'],
  [
    'a constructor that throws',
    "export default class { constructor() { throw new Error('no'); } }",
    'cannot be constructed with no arguments: no',
  ],
  ['a misspelt operation', adapter('dict: { ...adaptClass(Map), getItem() {} }'), '`dict.getItem` is no operation'],
  [
    'a lossy int',
    adapter('values: { ...plainValues, int: { make: Number, read: (x) => (Number.isInteger(x) ? x : undefined) } }'),
    'does not survive the round trip',
  ],
  ['an interpreter that prints nothing', "export default { run: () => '' };", 'it printed nothing'],
  ['no operations', 'export default class {}', 'nothing was compared'],
])('%s is exit 2 with the cause, and no divergence', async (_, source, cause) => {
  const { exitCode, all } = await project({ 't.ts': source }).run('check ./t.ts --runs 100');
  expect([exitCode, all]).toEqual([2, expect.stringContaining(cause)]);
  expect(all).not.toContain('✗');
});

test('a missing peer gets its install command', async () => {
  const { exitCode, stderr } = await project().run('check monty');
  expect([exitCode, stderr]).toEqual([
    2,
    expect.stringContaining('npm install --save-dev --ignore-scripts @pydantic/monty'),
  ]);
});

test.each([
  ['t.cjs', 'module.exports = class extends Map {};', './t.cjs'],
  ['t.mjs', 'export class Mine extends Map {}', './t.mjs#Mine'],
  ['t.js', 'export default class extends Map {}', 't.js'],
  ['t.mts', 'enum E { A }\nexport default class extends Map<E, E> {}', './t.mts'],
])('%s loads', async (name, source, target) => {
  const { exitCode, stdout } = await project({ [name]: source }).run(['doctor', target]);
  expect([exitCode, stdout]).toEqual([0, expect.stringContaining('d[k] = v')]);
});

test('a dict is recognised as instanceof would, also for a bound class and one that decides for itself', () => {
  class Plain {}
  class Derived extends Plain {}
  class Deciding extends Plain {
    static [Symbol.hasInstance] = (value) => value instanceof Map;
  }
  const values = [new Plain(), new Derived(), new Deciding(), new Map(), Object.create(null), null, undefined, 1];
  for (const Class of [Plain, Derived, Deciding, Plain.bind(null)]) {
    expect(values.map(instanceTest(Class))).toEqual(values.map((value) => value instanceof Class));
  }
});
