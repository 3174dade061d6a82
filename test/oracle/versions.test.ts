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
