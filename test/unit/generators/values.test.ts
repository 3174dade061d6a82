import { expect, test } from 'vitest';
import { hintedFamilies, hintedSizes } from '../../../generators/values/hints.ts';
import { twinsOf } from '../../../generators/values/twins.ts';
import { printExpression } from '../../../program/print-expression.ts';

const a = ['str', 'a'];

test.each([
  [
    ['str', 'abc'],
    ["'abd'", "'bbc'", "'ABC'", "b'abc'", "('abc',)"],
  ],
  [1, ['1.0', 'True', "'1'", '4294967297']],
  [
    ['tuple', a, 1, 2],
    ["('a', 1, 2.0)", "('a', 1)", "(('a', 1), 2)"],
  ],
])('%j has twins that are one character, type or level of nesting apart', (literal, twins) => {
  expect(twinsOf(literal).map((twin) => printExpression(twin))).toEqual(expect.arrayContaining(twins));
});

test("a source's strings become prefixes and separators, and its numbers sizes", () => {
  const hints = { numbers: [48, 0.5, -1000, 2 ** 40], strings: ['py_', 's:', ','] };
  const families = hintedFamilies(hints).map((keys) => keys.map((key) => printExpression(key)));
  const meet = (...keys) => families.some((family) => keys.every((key) => family.includes(key)));
  expect([meet("'py_a'", "'a'"), meet("('a,s:b',)", "('a', 'b')")]).toEqual([true, true]);
  expect(hintedSizes(hints)).toEqual([48, 1000]);
});
