import { execa } from 'execa';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programs, values } from '../../generators/arbitraries.ts';
import { withShortTexts } from '../../program/abbreviate.ts';
import { parseObservation } from '../../program/parse-observation.ts';
import { toPython } from '../../program/print.ts';
import { findProblem } from '../../program/validate.ts';
import { bytes, str } from '../../program/values.ts';
import { useComparer } from '../support/comparer.ts';
import { fixture } from '../support/project.ts';
import { findAnyPython, need } from '../support/pythons.ts';

const context = useComparer();

/** Generated programs as far as they can be compared, without those that have a step left out. */
async function comparable(count) {
  const explained = await context.comparer.explain(fc.sample(programs(), { seed: 7, numRuns: count }));
  return explained.filter(({ program, expected }) => program.length > 0 && !expected.some((seen) => seen[0] === '?'));
}

test("printed programs give the oracle's own trace in plain CPython", async (testContext) => {
  const python = need(testContext, findAnyPython(), 'CPython');
  const cases = await comparable(1500);
  const input = JSON.stringify(cases.map(({ program, expected }) => toPython(program, { expected })));
  const printed = JSON.parse((await execa(python, [fixture('run_printed.py')], { input })).stdout);
  expect(cases.length).toBeGreaterThan(1000);
  for (const [index, { expected }] of cases.entries()) {
    const lines = expected.flatMap((seen) => seen.split('\n')).filter(Boolean);
    expect(printed[index]).toEqual(lines.map((line) => line.replace(/^(!\w+).*/, '$1')));
  }
});

test('every printed program reads back to one with the same trace', async () => {
  for (const { program, expected } of await comparable(600)) {
    const python = toPython(program, { expected });
    expect(await context.trace(python), python).toEqual(expected);
  }
});

test('a text that is printed as a product reads back as that text', async () => {
  const run = fc.tuple(fc.string({ unit: 'binary', maxLength: 4 }), fc.nat(90));
  const texts = fc.array(run, { maxLength: 4 }).map((runs) => runs.map(([unit, count]) => unit.repeat(count)).join(''));
  for (const text of fc.sample(texts, { seed: 2, numRuns: 60 })) {
    const program = [['list', str(text), bytes(text), ['len', str(text)]]];
    const [{ expected }] = await context.comparer.expect([program]);
    expect(await context.trace(toPython(withShortTexts(program), { expected }))).toEqual(expected);
  }
});

test('any value is observed alike by CPython and the reference, and its observation makes it again', async () => {
  const samples = fc.sample(values(), { seed: 3, numRuns: 1500 });
  const comparisons = await context.comparer.run(samples.map((value) => [value]));
  expect(comparisons.map(({ actual }) => actual)).toEqual(comparisons.map(({ expected }) => expected));
  // Classes, functions and ranges are observed by a mark, from which nothing can be made.
  const spelled = comparisons.filter(({ expected }) => !/<(object|class '\w+')>/.test(expected[0]));
  expect(spelled.length).toBeGreaterThan(1000);
  const again = await context.comparer.explain(spelled.map(({ expected }) => [parseObservation(expected[0])]));
  expect(again.map(({ expected }) => expected)).toEqual(spelled.map(({ expected }) => expected));
  for (const { program, expected } of comparisons.slice(0, 300)) {
    const python = toPython(program, { expected });
    expect(await context.trace(python), python).toEqual(expected);
  }
});

test('every suite is indented on lines of its own', () => {
  const lines = fc
    .sample(programs(), { seed: 5, numRuns: 500 })
    .flatMap((program) => toPython(program, { expected: program.map(() => '!KeyError') }).split('\n'));
  const headers = lines.filter((line) => /^\s*(for|if|else|try|except|def|class|match|case)\b/.test(line));
  expect(headers.length).toBeGreaterThan(1000);
  expect(headers.filter((line) => !line.endsWith(':'))).toEqual([]);
});

test.each([
  [[['assign', 'd; import os', 1]], 'cannot name a register'],
  [[['int', '1); boom(']], "is not a valid 'int'"],
  [[['object', 'A(): pass #', '1', 'class']], "is not a valid 'object'"],
  [[['len', 'd']], 'is read before it is assigned'],
  [[['len']], 'cannot take 0 arguments'],
  [[['function', 'f', 'a=boom()', ['block']]], "is not a valid 'function'"],
  [[['function', 'f', '**a, b', ['block']]], "is not a valid 'function'"],
  [
    [
      ['assign', 'd', 1],
      ['function', 'f', '', ['return', 'd']],
    ],
    'is read before it is assigned',
  ],
  [[['class', 'A', ['tuple', ['type', 'list']]]], "is not a valid 'class'"],
  [[['class', 'A', ['tuple'], ['method', '__del__', 'self', ['block']]]], "is not a valid 'method'"],
  [[['instance', ['class', 'A', ['tuple']]]], "is not a valid 'instance'"],
  [[['invoke', ['dict'], '__class__']], "is not a valid 'invoke'"],
  [[['range value', '0); boom(', 1, 1]], "is not a valid 'range value'"],
  [[['super', 'keys']], 'stands outside a method'],
  [[['list', ['starred', ['list']]]], 'stands outside a call'],
  [[['list', ['break']]], 'is used as a value'],
])('%j is no program', (program, problem) => {
  expect(findProblem(program).problem).toContain(problem);
});
