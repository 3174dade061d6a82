import { expect, test } from 'vitest';
import { useComparer } from '../support/comparer.ts';

const { trace } = useComparer();
const last = async (source, level) => (await trace(source, level)).at(-1);

test.each(['language', 'cpython', 'exact'])('the undefined reverse step is never run at level %s', async (level) => {
  const source =
    'd = dict.fromkeys(range(50))\nfor i in range(49): del d[i]\nit = reversed(d)\nd.clear()\nd[1] = 1\nnext(it)';
  expect(await last(source, level)).toMatch(level === 'language' ? /^#/ : /^#undefined/);
  expect(await last(source.replace('reversed(d)', 'map(str, reversed(d.items()))'), level)).toMatch(/^#/);
});

test.each([
  ['a change of size', "d = {}\nit = iter(d)\nd['a'] = 1\nnext(it)", /^#/, /^!RuntimeError$/, /^!RuntimeError: '/],
  ['a size that came back', "d = {'a': 1}\nit = iter(d)\nd['b'] = 1\ndel d['b']\nnext(it)", /^#/, /^#/, /^'a'$/],
  ['KeyError.args', "{}['a']", /^!KeyError$/, /^!KeyError\('a'\)$/, /^!KeyError\('a'\)$/],
  ["popitem's message", '{}.popitem()', /^!KeyError$/, /^!KeyError$/, /empty/],
  ['an unhashable pop from an empty dict', '{}.pop([], 0)', /^\?/, /^\?/, /^0$/],
  ['what a failed update leaves', 'd = {}\nd.update([(1, 2), 3])\nlist(d)', /^#/, /^\[1\]$/, /^\[1\]$/],
  ['the order of a set', "list({'a', 'b'})", /^#/, /^#/, /^#/],
  ['a hash value', "hash('a')", /^\?/, /^\?/, /^\?/],
])('%s', async (_, source, ...patterns) => {
  for (const [index, level] of ['language', 'cpython', 'exact'].entries())
    expect(await last(source, level)).toMatch(patterns[index]);
});
