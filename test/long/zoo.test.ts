import { beforeAll, expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { findAnyPython, findPython, need } from '../support/pythons.ts';
import { zoo } from '../zoo/index.ts';
import { withFaults } from '../zoo/mutant.ts';

// Capturing a stack for each exception would be most of the cost of a dict in this process.
beforeAll(() => {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  return () => Object.assign(Error, { stackTraceLimit });
});

const named = (start) => zoo.find(({ name }) => name.startsWith(start));

test.for(zoo)('$name', async (mutant, context) => {
  need(context, findAnyPython(), 'CPython (starting Pyodide for each mutant would take minutes)');
  // At `exact`, only 3.13.0 agrees with the reference, so against any other a finding would prove nothing.
  const python = mutant.level ? need(context, findPython('3.13.0'), 'CPython 3.13.0') : undefined;
  const {
    runs: [run],
  } = await withFaults([mutant], (target) => check(target, { python, level: mutant.level, maxFindings: 1 }));
  expect(run.divergences).toHaveLength(1);
  expect(run.divergences[0].flaky).toBeUndefined();
  expect(run.divergences[0].steps).toBeLessThanOrEqual(7);
});

test('two faults are two findings, even when a shallow one comes first', async () => {
  const {
    runs: [run],
  } = await withFaults([named('True is not 1'), named('past 256 entries, len')], (target) =>
    check(target, { only: ['core'], runs: 8000 }),
  );
  expect(run.divergences.map(({ python }) => python)).toEqual([
    'd = {1: 1}\nprint(True in d)\n',
    'd = {}\nfor i in range(257):\n    d[i] = i\nprint(len(d))\n',
  ]);
});
