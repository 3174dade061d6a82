import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programs } from '../../generators/arbitraries.ts';
import { selectFeatures } from '../../program/features.ts';
import { toPython } from '../../program/print.ts';

const FIRST_RELEASE = [
  ...['core', 'construction', 'access', 'merging', 'views', 'iteration', 'copies', 'comparison-and-text', 'user-keys'],
  ...['__missing__', 'defaultdict', 'Counter', 'OrderedDict', 'ChainMap'],
];

function importsUnder(selection) {
  const sources = fc.sample(programs(selection), { seed: 1, numRuns: 1500 }).map((program) => toPython(program));
  const names = sources.flatMap((source) => source.match(/(?<=from collections import ).*/g) ?? []);
  return [...new Set(names.flatMap((line) => line.split(', ')))].sort();
}

test("the first release's names select what they did", () => {
  expect(selectFeatures(FIRST_RELEASE)).toEqual(FIRST_RELEASE);
  expect(selectFeatures(['user keys', 'ordereddict', 'missing'], ['MISSING'])).toEqual(['user-keys', 'OrderedDict']);
});

test('a type that is left out does not come back as a base or an operand', () => {
  expect(importsUnder({ skip: ['OrderedDict', 'Counter'] })).toEqual(['ChainMap', 'UserDict', 'defaultdict']);
  expect(importsUnder({ only: ['defaultdict'] })).toEqual(['defaultdict']);
});
