import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { InputError, openTester, programs } from '../../index.ts';

const filled = ['assign', 'd', ['dict', 1, 1]];
let tester;
beforeAll(async () => {
  tester = await openTester(Map);
});
afterAll(() => tester.close());

test('a program conforms only if every step was compared', async () => {
  expect(await tester.compare([filled, ['len', 'd']])).toEqual({ status: 'conforms', compared: 2 });
  expect(await tester.compare([filled, ['popitem', 'd']])).toEqual({ status: 'partial', compared: 1 });
  expect(await tester.compare([filled, ['in', true, 'd']])).toMatchObject({ expected: 'True', actual: 'False' });
});

test('a property fails with the Python that shows it', async () => {
  const property = fc.asyncProperty(programs({ only: ['core'], length: 8 }), tester.assert);
  const { errorInstance } = await fc.check(property, { seed: 1 });
  expect(errorInstance.message).toMatch(/^\w+ = .*\nCPython: .*\nMap: /ms);
});

test.for([[[['len', 'unset']]], ['d = {}']])('%j is refused', async ([program]) => {
  await expect(tester.compare(program)).rejects.toThrow(InputError);
});
