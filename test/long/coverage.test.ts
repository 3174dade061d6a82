import { expect, test } from 'vitest';
import { createProfile } from '../../generators/profile.ts';
import { suite } from '../../generators/suite/index.ts';
import { dictOperations } from '../../program/dict-operations.ts';
import { findProblem } from '../../program/validate.ts';
import { useComparer } from '../support/comparer.ts';
import { generated } from '../support/generated.ts';

const context = useComparer();

const RAISES = {
  TypeError:
    'dict() unpack dictcomp fromkeys getitem setitem delitem in not_in pop get setdefault item+= item-= update | |= & - ^ + isdisjoint == < <= > >= hash defaultdict Counter OrderedDict subtract subclass move_to_end',
  KeyError: 'getitem delitem pop popitem item+= item-= update move_to_end',
  ValueError: 'dict() update |= OrderedDict defaultdict subclass getitem setitem in',
  RuntimeError: 'next list() advance',
  StopIteration: 'next',
  IndexError: 'getitem',
};
const SINCE = { match: 10, mapping: 10, total: 10, '^=': 15 };

test('programs are valid, and the small ones reach every operation and every exception that it can raise', async () => {
  const profile = createProfile();
  const written = [...suite().tests.map((one) => one.write(profile)), ...generated(2000, { largest: 1000 })];
  expect(written.map(({ program }) => findProblem(program)).filter(Boolean)).toEqual([]);
  const programs = written
    .filter(({ size, program }) => size < 10 && program.length < 25)
    .map(({ program }) => program);
  const reached = new Set(JSON.stringify(programs).includes('["dict"') ? ['dict'] : []);
  for (let start = 0; start < programs.length; start += 500) {
    const explained = await context.comparer.explain(programs.slice(start, start + 500));
    for (const { kind, name = kind, raised } of explained.flatMap(({ met }) => met.flat()))
      reached.add(name).add(`${name}!${raised}`);
  }
  const isTooNew = (name) => SINCE[name] > context.comparer.settings.version[1];
  const wanted = [
    ...Object.keys(dictOperations).filter((name) => name !== 'Keyed' && !isTooNew(name)),
    ...Object.entries(RAISES).flatMap(([exception, names]) =>
      names.split(' ').map((name) => `${name.replace('not_in', 'not in')}!${exception}`),
    ),
  ];
  expect(wanted.filter((name) => !reached.has(name))).toEqual([]);
});
