import { expect, test } from 'vitest';
import { collidingTwinsOf, equalTwinsOf, twinsOf } from '../../../generators/values/twins.ts';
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

test.each([
  [1, ['1.0', 'True'], '2305843009213693952'],
  [-1, ['-1.0'], '-2'],
  [['tuple', 2, a], ["(2.0, 'a')"], "(2305843009213693953, 'a')"],
  [['int', '9007199254740993'], [], '2314850208468434944'],
])('%j has equal twins of other types, and one that collides in CPython', (literal, equal, colliding) => {
  expect(equalTwinsOf(literal).map((twin) => printExpression(twin))).toEqual(equal);
  expect(printExpression(collidingTwinsOf(literal)[0])).toBe(colliding);
});
