import { expect, test } from 'vitest';
import { areApart, haveOnePlace, ranked } from '../../../../harness/findings/places.ts';

/** Each block with the shares of nearby and of ordinary passing programs that run it. */
const evidence = (blocks) =>
  new Map(Object.entries(blocks).map(([block, [nearby, anywhere]]) => [Number(block), { nearby, anywhere }]));

const USUAL = { 1: [1, 1] };

test('the code that passing programs run least comes first, and usual code not at all', () => {
  expect(ranked(evidence({ ...USUAL, 2: [0.5, 0.2], 3: [0, 0] }))).toEqual([3, 2]);
  expect(ranked(evidence(USUAL))).toEqual([]);
});

test('failures have one place when they share their most telling code', () => {
  const [first, second, other] = [{ 5: [0, 0], 6: [0.2, 0.1] }, { 5: [0.1, 0], 7: [0, 0.1] }, { 8: [0, 0] }].map(
    (own) => evidence({ ...USUAL, ...own }),
  );
  expect([haveOnePlace(first, second), areApart(first, second)]).toEqual([true, false]);
  expect([haveOnePlace(first, other), areApart(first, other)]).toEqual([false, true]);
});

test('with nothing but usual code, nothing is concluded', () => {
  const weak = evidence(USUAL);
  expect([haveOnePlace(weak, weak), areApart(weak, evidence({ 8: [0, 0] }))]).toEqual([false, false]);
});
