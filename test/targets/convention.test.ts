import { expect, onTestFinished, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { startTarget } from '../../harness/compare/running-target.ts';
import { InputError } from '../../program/errors.ts';
import { instanceTest } from '../../targets/adapter/classes.ts';
import { fixture, project } from '../support/project.ts';

test.each(['plain', 'bigint'])(
  'a correct class with no adapter conforms with %s values, and what it lacks is named',
  async (values) => {
    const [run] = (await check(fixture('plain-dict.ts'), { values, runs: 2500 })).runs;
    expect(run.divergences.map(({ python }) => python)).toEqual([]);
    expect(run.notTested.map(({ reason }) => reason)).toEqual(expect.arrayContaining(['dict.pop', 'Counter']));
    expect([run.features.core.verdict, run.features.Counter.verdict]).toEqual(['conforms', 'not tested']);
  },
);

const findingsOf = async (target) => (await check(target, { suiteOnly: true })).runs[0].divergences;

test('map shows its faults, each once and in at most 5 lines', async () => {
  const findings = await findingsOf('map');
  const programs = findings.map(({ python }) => python);
  expect(findings[0]).toMatchObject({
    severity: 'data',
    steps: 2,
    title: expect.stringContaining('are separate keys'),
  });
  expect(programs).toEqual([...new Set(programs)]);
  expect(programs).toEqual(
    expect.arrayContaining([
      'd = {(): 1}\nprint(() in d)\n',
      'd = {}\nprint([] in d)\n',
      "d = {}\nit = iter(d)\nd['a'] = 1\nprint(repr(next(it)))\n",
    ]),
  );
  expect(programs).toHaveLength(7);
  expect(Math.max(...programs.map((python) => python.trimEnd().split('\n').length))).toBeLessThanOrEqual(5);
});

test("object shows integer-like key order, and 1 against '1'", async () => {
  const titles = (await findingsOf('object')).map(({ title }) => title).join('\n');
  expect(titles).toMatch(/wrong order with an integer-like str key/);
  expect(titles).toContain("gives [('1', 1)], not [(1, 1)]");
});

const start = (target) => startTarget(target, undefined, new AbortController().signal);

const adapter = (entries) => `import { adaptClass, defineTarget, plainValues } from 'dictconform';
export default defineTarget({ dict: adaptClass(Map), ${entries} });`;

test.each([
  ['an import error', "import './missing.js'; export default Map;", 'could not be imported'],
  ['no default export', 'export class Mine extends Map {}', /name one as .*t\.ts#Mine/],
  ['a bad export', 'export default 5;', 'must be a class or the result of defineTarget, but is number'],
  [
    'a constructor that throws',
    "export default class { constructor() { throw new Error('no'); } }",
    'cannot be constructed with no arguments: no',
  ],
  ['a misspelt operation', adapter('dict: { ...adaptClass(Map), getItem() {} }'), '`dict.getItem` is no operation'],
  ['an interpreter that prints nothing', "export default { run: () => '' };", 'should print ok, and prints ""'],
])('%s is refused with the cause', async (_, source, cause) => {
  const starting = start(project({ 't.ts': source }).path('t.ts'));
  await expect(starting).rejects.toThrow(InputError);
  await expect(starting).rejects.toThrow(cause);
});

test.each([
  [
    'a lossy int',
    adapter('values: { ...plainValues, int: { make: Number, read: (x) => (Number.isInteger(x) ? x : undefined) } }'),
    'does not survive the round trip',
  ],
  ['no operations', 'export default class {}', 'nothing was compared'],
])('%s is exit 2 with the cause, and no divergence', async (_, source, cause) => {
  const { exitCode, all } = await project({ 't.ts': source }).run('check ./t.ts --runs 100');
  expect([exitCode, all]).toEqual([2, expect.stringContaining(cause)]);
  expect(all).not.toContain('✗');
});

test("Unicode's line separators reach a target's process as text, in a request of any length", async () => {
  const target = await start('map');
  onTestFinished(target.stop);
  const programs = [1, 100_000].map((length) => [['len', ['dict', ['str', '\u2028é\u2029'.repeat(length)], 1]]]);
  const settings = { level: 'cpython', version: [3, 13] };
  expect(await target.run(settings, programs, { milliseconds: 60_000 })).toEqual(['1', '1']);
});

test('a missing peer gets its install command', async () => {
  const { exitCode, stderr } = await project().run('check monty');
  expect([exitCode, stderr]).toEqual([
    2,
    expect.stringContaining('npm install --save-dev --ignore-scripts @pydantic/monty'),
  ]);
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
