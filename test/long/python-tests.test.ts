import { execa } from 'execa';
import { expect, test } from 'vitest';
import { pythonTests } from '../../generators/suite/python/index.ts';
import { check } from '../../harness/check.ts';
import { replay } from '../../harness/replay.ts';
import { exitCodeOfRun } from '../../reports/summary.ts';
import { packagePath } from '../../wire/paths.ts';
import { fixture, project } from '../support/project.ts';
import { need, needPython, onPath } from '../support/pythons.ts';

const only = [...new Set(pythonTests.map(({ name }) => name.split('/', 2).join('/')))];
const checked = async (target, options = {}) => (await check(target, { only, suiteOnly: true, ...options })).runs[0];

test('every supported CPython gives one answer to a test, and only its last statement shows anything', async (context) => {
  const input = JSON.stringify(pythonTests.map(({ source }) => source));
  const answers = [];
  for (const version of ['3.15', '3.14', '3.13', '3.13.0', '3.12', '3.11', '3.10', '3.9'])
    answers.push(JSON.parse((await execa(needPython(context, version), [fixture('run_tests.py')], { input })).stdout));
  const [newest, ...older] = answers;
  expect(pythonTests.filter((_, at) => newest[at].before !== '').map(({ name }) => name)).toEqual([]);
  const differs = (at) => older.some((answer) => JSON.stringify(answer[at]) !== JSON.stringify(newest[at]));
  expect(pythonTests.filter(({ operation }, at) => operation.name !== 'frozendict' && differs(at))).toEqual([]);
});

test('the oldest CPython passes against the newest, and lacks frozendict', async (context) => {
  const run = await checked(`python:${needPython(context, '3.9')}`, { python: needPython(context, '3.15') });
  expect([run.divergences, run.features.reentrancy.verdict]).toEqual([[], 'conforms']);
  expect(run.notTested).toContainEqual(expect.objectContaining({ what: 'frozendict', lacking: 'target' }));
});

test('PyPy passes at level language', async (context) => {
  const run = await checked(`python:${need(context, onPath('pypy3'), 'PyPy')}`, { level: 'language' });
  expect([run.divergences, run.features.namespaces.verdict]).toEqual([[], 'conforms']);
});

/** As people have reported them. Each has the tests that have to show its fault, by target. */
const REPORTED = {
  'instance-dict': [
    "class Box:\n    pass\nbox = Box()\nbox.a = 1\nbox.__dict__[2] = 'two'\nprint(list(vars(box).items()))",
    { skulpt: 'namespaces/vars/instance' },
  ],
  globals: ["g = globals()\ng['fresh'] = 1\nprint(fresh)", { skulpt: 'namespaces/globals/store-makes-variable' }],
  'eq-clears': [
    'class Clears:\n    def __hash__(self):\n        return 7\n    def __eq__(self, other):\n        d.clear()\n        return False\nd = {}\nd[Clears()] = 1\nd[Clears()] = 2',
    { brython: 'reentrancy/key-eq/clears/setitem' },
  ],
  'repr-deletes': [
    "class Deletes:\n    def __repr__(self):\n        d.clear()\n        return 'x'\nd = {1: Deletes(), 2: 2}\nprint(repr(d))",
    { brython: 'reentrancy/repr/value/clears', skulpt: 'reentrancy/repr/value/clears' },
  ],
  abc: [
    "from collections.abc import Mapping\nclass One(Mapping):\n    def __getitem__(self, key):\n        return {'a': 1}[key]\n    def __iter__(self):\n        return iter('a')\n    def __len__(self):\n        return 1\nprint({**One()})",
    { brython: 'construction/from-abc-mapping/unpack' },
  ],
  'subclass-eq': [
    "class Always(dict):\n    def __eq__(self, other):\n        return True\nprint({'a': 1} == Always())",
    { brython: 'subclassing/own-eq/on-the-right' },
  ],
  'json-keys': [
    "import json, math\nprint(json.dumps({'b': 1, 2: 2, None: 3, 1.5: 4}))",
    { brython: 'serialization/json-dumps/key/None' },
  ],
};

test.each([
  ['skulpt', ['str.format_map', '__reduce__']],
  ['brython', []],
])(
  'on %s the suite finds what people have reported, and its first findings show as they are printed',
  async (target, lacking) => {
    const rows = Object.entries(REPORTED).filter(([, [, tests]]) => target in tests);
    const { write } = project();
    const run = await checked(target);
    expect(run.divergences.flatMap(({ tests }) => tests)).toEqual(
      expect.arrayContaining(rows.map(([, [, tests]]) => tests[target])),
    );
    expect(run.notTested.map(({ what }) => what)).toEqual(expect.arrayContaining(lacking));
    const sources = [...rows.map(([, [source]]) => source), ...run.divergences.slice(0, 5).map(({ python }) => python)];
    const { cases } = await replay(
      sources.map((source, at) => write(`${at}.py`, source)),
      target,
      { asIs: true },
    );
    expect(cases.filter(({ status }) => status !== 'diverges')).toEqual([]);
  },
);

/** Skulpt, but it prints a line more when a module has one of these texts. */
const skulptWrongOn = (
  ...texts
) => `import { loadTarget } from ${JSON.stringify(packagePath('dist/targets/load/index.js'))};
const skulpt = await loadTarget('skulpt');
const isWrong = (source) => ${JSON.stringify(texts)}.some((text) => source.includes(text));
export default { run: (source) => (isWrong(source) ? 'wrong\\n' : '') + skulpt.run(source) };`;

test('a baseline excuses such a test for as long as it fails alike, and its finding can be replayed', async () => {
  const { path, write, json } = project();
  const options = { only: ['user-keys/plain-instances'], baseline: path('baseline.json'), cases: path('cases') };
  const target = write('t.mjs', skulptWrongOn('d[a], d[b]'));
  const first = await checked(target, { ...options, updateBaseline: true });
  const [{ id, test: name }] = json('baseline.json').targets[0].known;
  expect([exitCodeOfRun(first), name]).toEqual([0, 'user-keys/plain-instances/are-two-keys']);
  expect(await checked(target, options)).toMatchObject({ divergences: [], known: [{ id, tests: [name] }], stale: [] });
  const files = [path('baseline.json'), path(`cases/${id}.json`)];
  const replayed = await Promise.all([target, 'skulpt', 'map'].map((one) => replay(files, one)));
  expect(replayed.map(({ cases }) => cases.map(({ status }) => status))).toEqual(
    ['diverges', 'conforms', 'not tested'].map((status) => [status, status]),
  );

  write('t.mjs', skulptWrongOn('d[a], d[b]', 'd[a, 1]'));
  const worse = await checked(target, options);
  expect(worse).toMatchObject({
    divergences: [{ tests: ['user-keys/plain-instances/in-tuple'] }],
    known: [{ id, tests: [name] }],
  });

  write('t.mjs', skulptWrongOn());
  const mended = await checked(target, options);
  expect(mended).toMatchObject({ stale: [{ id }], changedTests: [{ name, change: 'passes' }] });
  expect(mended.mended.map((one) => one.id)).toContain(id);
});

test('a hang is one finding, and the other tests of its operation are not run', async () => {
  const hanging = skulptWrongOn('a.x = 2').replace("'wrong\\n'", '(() => { for (;;); })()');
  const run = await checked(project().write('t.mjs', hanging), { only: ['user-keys/plain-instances'], timeout: 1.5 });
  expect(run.divergences).toMatchObject([{ title: expect.stringContaining('hangs'), severity: 'crash' }]);
  expect(run.features['user-keys'].tests).toMatchObject({ passed: 2, failed: 1 });
});
