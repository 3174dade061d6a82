import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { project } from '../support/project.ts';

const verdictsOf = ({ features }) => Object.values(features).map(({ verdict }) => verdict);

const METHODS = `__setitem__ __getitem__ __delitem__ __contains__ __len__ __iter__ __eq__ __repr__ __or__
  get pop popitem setdefault update clear copy keys values items`.split(/\s+/);
const everyMethod = (body) => `export default class { ${METHODS.map((name) => `${name}() { ${body} }`).join('\n')} }`;

test.each(
  Object.entries({
    'always throws': everyMethod("throw new TypeError('no');"),
    'returns constants': everyMethod('return 0;'),
    'stores nothing': 'export default class extends Map { set() { return this; } }',
    'trips over its keys': `export default class {
      __setitem__(key) { key.hash(); }
      __len__() { return 0; }
      items() { return { __iter__: () => ({ __next__() {} }) }; }
    }`,
  }),
)('a class that %s conforms in nothing, and scores under 5', async (_, source) => {
  const [run] = (await check(project({ 't.mjs': source }).path('t.mjs'))).runs;
  expect(verdictsOf(run)).not.toContain('conforms');
  expect([run.broken !== undefined, run.score < 5, run.familyScore]).toEqual([true, true, 0]);
});
