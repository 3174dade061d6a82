/** What has changed between CPythons. test/long/pythons.test.ts looks for more. */
import { expect, test } from 'vitest';
import { replay } from '../../harness/replay.ts';
import { project } from '../support/project.ts';
import { needPython } from '../support/pythons.ts';

const subclass = (base, method) =>
  `from collections import ${base}\nclass S(${base}):\n    def ${method}:\n        raise IndexError(key)\n`;
const DEFAULTDICT = 'from collections import ChainMap, defaultdict\n';
const STORING = `${DEFAULTDICT}d = defaultdict(lambda: d.setdefault('a', 1) + 1)\n`.replace('d =', 'd = {}\nd =');

const VERSION_BOUND = {
  'missing-present': `${DEFAULTDICT}d = defaultdict(lambda: 2, {'a': 1})\nprint(d.__missing__('a'))`,
  'miss-calls-setitem': `${subclass('defaultdict', '__setitem__(self, key, value)')}d = S(lambda: 1)\nprint(d['x'])`,
  'factory-stores': `${STORING}print(d['a'])`,
  'factory-stores-in-chain': `${STORING}print(ChainMap({}, d)['a'])`,
  'factory-stores-in-sum': `${STORING}d['a'] += 1`,
  'popitem-order': "from collections import UserDict\nprint(UserDict({'a': 1, 'b': 2}).popitem())",
  'popitem-override': `${subclass('UserDict', '__getitem__(self, key)')}print(S({'a': 1}).popitem())`,
  'clear-override': `${subclass('UserDict', '__delitem__(self, key)')}S({'a': 1}).clear()`,
};

async function replayed(snippets, options) {
  const folder = project(Object.fromEntries(Object.entries(snippets).map(([name, text]) => [`${name}.py`, text])));
  const paths = Object.keys(snippets).map((name) => folder.path(`${name}.py`));
  return (await replay(paths, 'reference', options)).cases;
}

test('what a release of CPython has changed is compared at exact alone', async (context) => {
  const python = needPython(context, '3.15');
  const all = (shape) => Object.keys(VERSION_BOUND).map(() => expect.objectContaining(shape));
  expect(await replayed(VERSION_BOUND, { python })).toEqual(all({ detail: expect.stringContaining('changed in') }));
  expect(await replayed(VERSION_BOUND, { python, level: 'exact' })).toEqual(all({ status: 'diverges' }));
});

test('a factory that stores another key is still compared', async () => {
  const other = `${STORING}print(d['b'], d.default_factory())`;
  expect(await replayed({ other })).toMatchObject([{ status: 'conforms' }]);
});

test('^ on Counters is tested where the oracle has it', async (context) => {
  const xor = 'from collections import Counter\nc = Counter(a=1, b=-2) ^ Counter(a=3)\nc ^= Counter(c=-1, a=2)';
  const [old, recent] = ['3.14', '3.15'].map((version) => needPython(context, version));
  expect(await replayed({ xor }, { python: recent })).toMatchObject([{ status: 'conforms' }]);
  expect(await replayed({ xor }, { python: old })).toMatchObject([{ detail: expect.stringContaining('Python 3.15') }]);
});

test('syntax that the reader does not know is refused with its line', async (context) => {
  const unknown = ['{**d for d in ds}', '{**d for d in [{1: 2}]}', '[*d for d in ds]', '{*d for d in ds}', "t'{ds}'"];
  const snippets = Object.fromEntries(unknown.map((code, index) => [index, `ds = [{'a': 1}]\nprint(${code})`]));
  expect(await replayed(snippets, { python: needPython(context, '3.15') })).toEqual(
    unknown.map(() => expect.objectContaining({ status: 'refused', detail: expect.stringContaining('line 2: ') })),
  );
});

test("when CPython's answer has changed and the target's has not, nothing is mended or stale", async (context) => {
  const [old, recent] = ['3.13.0', '3.15'].map((version) => needPython(context, version));
  const folder = project({ 'pop.py': VERSION_BOUND['popitem-order'] });
  await folder.run(`replay pop.py --target reference --level exact --shrink --cases cases --python ${recent}`);
  const check = (python, flags) =>
    folder.run(
      `check reference --level exact --only defaultdict --runs 20 --cases cases --python ${python} --json run.json${flags}`,
    );
  const said = /CPython's answer has changed, from 3\.15\.\d+ to 3\.13\.0, and the target's has not/;
  expect((await folder.run(`replay cases --target reference --python ${old}`)).stdout).toMatch(said);
  expect(await check(old, '')).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(said) });
  const [{ mended, oracleChanged }] = folder.json('run.json').runs;
  expect([mended, oracleChanged.length]).toEqual([undefined, 1]);

  const known = [folder.json(`cases/${oracleChanged[0].id}.json`)];
  folder.write('known.json', JSON.stringify({ formatVersion: 1, targets: [{ name: 'reference', known }] }));
  const withBaseline = await check(old, ' --cases none --baseline known.json --update-baseline');
  expect([withBaseline.stdout, folder.json('known.json').targets]).toMatchObject([
    expect.stringMatching(said),
    [{ oracle: '3.13.0', known }],
  ]);
});

test('what newly differs at exact under another patch release is no regression', async (context) => {
  const [old, recent] = ['3.13.0', '3.13'].map((version) => needPython(context, version));
  const folder = project();
  const command = 'check reference --level exact --only defaultdict --runs 1500 --cases none --baseline known.json';
  await folder.run(`${command} --update-baseline --python ${old}`);
  const { stdout } = await folder.run(`${command} --python ${recent}`);
  context.skip(stdout.includes('CPython 3.13.0 at level'), 'no later CPython 3.13 is installed');
  expect(stdout).toMatch(/__missing__[\s\S]*written against CPython 3\.13\.0, and this is 3\.13\.\d\d/);
  expect(stdout).not.toContain('it passed when the baseline was written');
});
