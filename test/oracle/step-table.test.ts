import { expect, test } from 'vitest';
import { sharedLiterals } from '../../generators/pools.ts';
import { levels } from '../../program/levels.ts';
import { packTraces, readRunReply, runRequest } from '../../wire/protocol.ts';
import { StepReader, StepTable } from '../../wire/step-table.ts';
import { useComparer } from '../support/comparer.ts';
import { generated } from '../support/generated.ts';

const context = useComparer();
const programsFrom = (seed, count) => generated(count, { seed, largest: 30 }).map(({ program }) => program);

test('programs come through packing unchanged, also for a process that joins late, and once the table is full', () => {
  const table = new StepTable(sharedLiterals());
  const [early, late] = [new StepReader(), new StepReader()];
  for (let batch = 0; batch < 60; batch++) {
    const programs = programsFrom(batch * 400, 400);
    const spelling = batch % 5 === 4 && JSON.stringify(programs);
    const packed = table.pack(programs);
    if (!spelling) continue;
    for (const reader of batch % 20 === 19 ? [early, late] : [early]) {
      const [head, body] = runRequest({ level: 'cpython', version: [3, 9] }, packed, reader).split('\t');
      expect(body).toMatch(/,\d+\.5\]/);
      expect(JSON.stringify(reader.unpack(JSON.parse(head).literals, JSON.parse(body))) === spelling).toBe(true);
    }
  }
  table.pack([
    [
      ['len', 'another'],
      ['len', 'another'],
    ],
  ]);
  expect(table.lessonFor(early)).toEqual({ literals: [], steps: '[]' });
});

test('a step that is only a number is not taken for a numbered step', async () => {
  const { oracle, steps, settings } = context.comparer;
  const load = steps.pack([[['list', 5], ['list', 5], 0]]);
  expect([(await oracle.run(settings, load)).traces, await context.comparer.attempt(load)]).toEqual(
    Array(2).fill(['[5]\t[5]\t0']),
  );
});

test.each(levels)(
  'at %s, the oracle gives one trace whether it is sent a program packed, whole or for its met',
  async (level) => {
    const { oracle, steps, settings } = context.comparer.with({ level });
    const programs = programsFrom(0, 1000);
    const { traces } = await oracle.run({ ...settings, explain: true }, programs);
    expect((await oracle.run(settings, programs)).traces).toEqual(traces);
    steps.pack(programs);
    expect((await oracle.run(settings, steps.pack(programs))).traces).toEqual(traces);
  },
);

test('printed lines, empty traces and values that hold the separators survive a packed reply', async () => {
  const { oracle, steps, settings } = context.comparer;
  const programs = [[['print', ['str', '\x1e\r\n\t\ud800'], 1], 2], [], [['assign', 'a', 1]], []];
  const load = steps.pack(programs);
  const { traces } = await oracle.run(settings, programs);
  expect(traces).toEqual(["'\\x1e\\r\\n\\t\\ud800'\n1\n\t2", '', '', '']);
  expect([(await oracle.run(settings, load)).traces, await context.comparer.attempt(load)]).toEqual([traces, traces]);
});

test.each([1, 3])('a packed reply with %i traces for two programs is refused', (count) => {
  const load = new StepTable([]).pack([[1], [2]]);
  expect(() => readRunReply(load, packTraces(Array(count).fill('1')))).toThrow('do not match');
});
