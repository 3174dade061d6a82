import { expect, test } from 'vitest';
import { ranked } from '../../../reports/rank.ts';
import { severityOfStep } from '../../../reports/severity.ts';
import { exitCodeOfRun, limitsOf } from '../../../reports/summary.ts';
import { feature, finding, run } from '../../reports/samples.ts';

const key = ['str', 'a'];
const [lookup, next, repr] = [
  ['getitem', 'd', key],
  ['next', 'it'],
  ['repr', 'd'],
];

test.each([
  ['data', lookup, '1', '2'],
  ['data', next, "'a'", '!StopIteration'],
  ['data', next, '!StopIteration', "'a'"],
  ['data', ['for', 'k', 'd'], '1\n2\n!RuntimeError', '1\n3\n!RuntimeError'],
  ['data', ['for', 'k', 'd'], '1\n', '1\n2\n'],
  ['crash', lookup, '1', '!KeyError'],
  ['crash', next, '!StopIteration', '!RuntimeError'],
  ['crash', repr, "'{}'", '!RecursionError'],
  ['crash', lookup, '!KeyError', '@hangs: it gave no answer'],
  ['lenient', lookup, '!KeyError', 'None'],
  ['lenient', next, '!RuntimeError', '!StopIteration'],
  ['lenient', lookup, '!StopIteration', '1'],
  ['lenient', ['for', 'k', 'd'], '1\n!RuntimeError', '1\n2\n'],
  ['cosmetic', lookup, '!KeyError', '!Error'],
  ['cosmetic', lookup, '!KeyError(1)', "!KeyError('1')"],
  ['cosmetic', repr, '"{1: 2}"', '"{1:2}"'],
])('%s: %j gives %j in Python, and %j', (severity, step, expected, actual) => {
  expect(severityOfStep(step, expected, actual)).toBe(severity);
});

const on = (made, wanted = key) => [
  ['assign', 'd', made],
  ['getitem', 'd', wanted],
];
const plain = on(['dict']);

test('harm comes first, then how ordinary the program is, then how many tests fail', () => {
  const inOrder = [
    { program: plain, tests: ['a', 'b'] },
    { program: plain, tests: ['a'] },
    { program: plain, actual: ['!KeyError'] },
    { program: on(['Counter']), tests: ['a', 'b', 'c'] },
    { program: on(['dict'], ['object', 'A', '1', 'always']) },
    { program: on(['ChainMap']), actual: ['!KeyError'] },
    { program: plain, expected: ['!KeyError'], tests: Array(99).fill('a') },
    { program: plain, expected: ['!KeyError'], actual: ['!Error'] },
    { program: [['sorted', ['list']]], outside: true },
  ].map((changes, at) => finding({ id: `${9 - at}`, ...changes }));
  expect(ranked(inOrder.toReversed()).map(({ id, severity }) => `${id} ${severity}`)).toEqual(
    '9 data,8 data,7 crash,6 data,5 data,4 crash,3 lenient,2 cosmetic,1 data'.split(','),
  );
});

test('failOn lets milder findings and their tests through, and no other change from the baseline', () => {
  const tests = { passed: 1, failed: 1, known: 0, unsupported: 0, notRun: 0, total: 2 };
  const lenient = { divergences: [finding({ severity: 'lenient' })], features: { core: feature({ tests }) } };
  const exitCodes = (changes) =>
    [undefined, 'cosmetic', 'lenient', 'crash', 'data'].map((failOn) => exitCodeOfRun(run({ ...changes, failOn })));
  expect(exitCodes(lenient)).toEqual([1, 1, 1, 0, 0]);
  expect(exitCodes({ changedTests: [{ name: 'a', change: 'fails', severity: 'crash' }] })).toEqual([1, 1, 1, 1, 0]);
  expect(exitCodes({ changedTests: [{ name: 'a', change: 'is unsupported' }] })).toEqual([1, 1, 1, 1, 1]);
  expect(exitCodes({ ...lenient, gaveUp: true })).toEqual([1, 1, 1, 1, 1]);
});

test('a feature says how much it covers where the target lacks some of it', () => {
  const lacking = (who) => ({
    features: { copies: feature({ supported: 5, checks: 19 }) },
    notTested: [{ feature: 'copies', what: 'd.copy()', lacking: who, reason: '' }],
  });
  expect(['target', 'oracle'].map((who) => limitsOf(run(lacking(who)), 'copies'))).toEqual([
    '5 of 19 operations tested, none differs',
    undefined,
  ]);
});
