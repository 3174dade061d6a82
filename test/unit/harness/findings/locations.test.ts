import { expect, test } from 'vitest';
import { standingOut } from '../../../../harness/findings/locations.ts';

const suspects = Object.entries({
  'lib.js:get_exc': 0,
  'lib.js:KeyError.constructor': 0,
  'lib.js:dict.pop': 0.3,
  'dict.js:remove': 0.2,
  'lib.js:hash': 0.6,
}).map(([scope, usualness]) => ({ scope, usualness }));

const scopesOf = (...given) => standingOut(...given).map(({ scope }) => scope);

test('the code that passing programs run least comes first, and usual code or what makes an exception not at all', () => {
  expect(scopesOf(suspects)).toEqual(['lib.js:get_exc', 'dict.js:remove', 'lib.js:dict.pop']);
  expect(scopesOf(suspects.slice(-1))).toEqual([]);
});

test("an interpreter's general code is no place", () => {
  expect(scopesOf(suspects, ['dict'])).toEqual(['dict.js:remove', 'lib.js:dict.pop']);
});

test('a function is one place', () => {
  const lines = [0.2, 0.1].map((usualness, line) => ({ scope: 'a.js:pop', line, usualness }));
  expect(standingOut(lines)).toEqual([lines[1]]);
});
