import { expect, test } from 'vitest';
import { toTarget } from '../../../../../targets/load/index.ts';
import { Machine } from '../../../../../targets/run/library/machine.ts';
import { runProgram } from '../../../../../targets/run/library/run-program.ts';

const run = (...program) => runProgram(new Machine(toTarget(Map, undefined, 'Map')), program).at(-1);
const made = ['assign', 'd', ['dict', 0, 0]];

test('an iterator has no end once it gives more than the program could have stored', () => {
  expect(run(made, ['for', 'k', 'd', ['setitem', 'd', ['+', 'k', 1], 0]])).toBe('@never ends an iterator');
});

test('a dict that nested loops have filled is not taken for endless', () => {
  const inner = ['for', 'k', ['range', 100], ['setitem', 'd', ['+', ['*', 'i', 100], 'k'], 0]];
  expect(run(made, ['for', 'i', ['range', 100], inner], ['len', ['list()', 'd']])).toBe('10000');
});
