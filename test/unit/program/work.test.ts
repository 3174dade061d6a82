import { expect, test } from 'vitest';
import { countsIn, lightened, scaledDown, workOf } from '../../../program/work.ts';

const loop = (bounds, step) => ['for', 'i', ['range', ...bounds], step];
const filled = [['assign', 'd', ['dict']], loop([10_000], ['setitem', 'd', 'i', 1])];
const costOf = (step) => workOf([...filled, step]) - workOf(filled);

test('a step costs by the size of the dict only if it goes through the dict', () => {
  expect(costOf(['getitem', 'd', 1])).toBeLessThan(20);
  expect(costOf(['assign', 'd2', ['copy', 'd']])).toBeGreaterThan(2000);
  expect(costOf(['list()', 'd'])).toBeGreaterThan(costOf(['assign', 'd2', ['copy', 'd']]));
  expect(costOf(['list()', ['dict', 1, 1]])).toBeLessThan(20);
});

test('a lighter program keeps a short loop between two large counts', () => {
  const program = [...filled, loop([9000, 9009], ['delitem', 'd', 'i'])];
  expect(countsIn(lightened(program))).toEqual([1209, 609, 600]);
  expect(countsIn(lightened(filled))).toEqual([600]);
});

test('a smaller program keeps the proportions of its loops', () => {
  expect(countsIn(scaledDown([...filled, loop([0, 8000, 2], ['delitem', 'd', 'i'])], 8))).toEqual([1250, 1000, 2, 0]);
});
