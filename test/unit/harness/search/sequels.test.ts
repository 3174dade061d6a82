import { expect, test } from 'vitest';
import { Sequels } from '../../../../harness/search/sequels.ts';

const READS = [
  ['len', 'd'],
  ['bool', 'd'],
  ['repr', 'd'],
];
const PROGRAM = [['assign', 'd', ['dict']], ['assign', 'e', ['copy', 'd']], ['len', 'e'], ...READS];

function sequelsOf(verdicts, sequels = 1) {
  const written = { program: PROGRAM, features: PROGRAM.map(() => 'core'), checks: [], size: 0, isWhole: true };
  const waiting = new Sequels();
  waiting.note({ written, isCounted: true, place: 5, sequels }, { verdicts });
  return waiting.take();
}

test('a program goes on without the step that ended it, and without those that need its result', () => {
  const [sequel] = sequelsOf(['same', 'different']);
  expect(sequel.written.program).toEqual([PROGRAM[0], ...READS]);
  expect([sequel.isCounted, sequel.place, sequel.sequels]).toEqual([false, undefined, 0]);
});

test.each([
  ['passed', undefined, 1],
  ['killed the target', ['different'], 1],
  ['had only its last readings left', ['same', 'same', 'same', 'different'], 1],
  ['has had its sequels', ['same', 'different'], 0],
])('there is none for a program that %s', (_, verdicts, sequels) => {
  expect(sequelsOf(verdicts, sequels)).toEqual([]);
});
