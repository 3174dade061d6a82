import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RecurringSteps } from '../../../wire/recurring-steps.ts';

test('a step gets its number when it is seen again, and keeps it', () => {
  const recurring = new RecurringSteps([]);
  const numbers = ['d', 'e', 'e', 'd', 'e'].map((register) => recurring.numberOf(['len', register]));
  expect(numbers).toEqual([undefined, undefined, 0, 1, 0]);
});

test('a number stands for its own step, not for one that differs in nesting or in the type of an atom', () => {
  const literal = ['str', 'a'];
  const atom = fc.constantFrom(0, 1, -1, -2, '1', 'tuple', true, null, literal);
  const { node } = fc.letrec((tie) => ({
    node: fc.array(fc.oneof({ maxDepth: 2 }, atom, tie('node')), { maxLength: 3 }).map((parts) => ['tuple', ...parts]),
  }));
  const recurring = new RecurringSteps([literal]);
  const steps = fc.sample(node, { seed: 1, numRuns: 5000 });
  const numbered = [...steps, ...steps].flatMap((step) => {
    const number = recurring.numberOf(step);
    return number === undefined ? [] : [[step, recurring.steps[number]]];
  });
  expect(numbered.length).toBeGreaterThan(steps.length);
  expect(numbered.filter(([step, found]) => JSON.stringify(step) !== JSON.stringify(found))).toEqual([]);
});

test('steps too long for the room that is left go without a number', () => {
  const recurring = new RecurringSteps([]);
  const long = (last) => ['list', ...Array(200_000).fill(0), last];
  const numbers = [1, 1, 2, 2, 3].map((last) => recurring.numberOf(long(last)));
  expect(numbers).toEqual([undefined, 0, undefined, undefined, undefined]);
  expect([recurring.numberOf(['len', 'd']), recurring.numberOf(['len', 'd'])]).toEqual([undefined, 1]);
});
