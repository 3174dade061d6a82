import { beforeAll, expect, test, vi } from 'vitest';
import { check } from '../../harness/check.ts';
import { Processes } from '../../harness/compare/processes.ts';
import { ProgramFailure } from '../../harness/compare/running-target.ts';
import { nodesOf } from '../../program/walk.ts';
import { remarksOf } from '../../reports/remarks.ts';
import { adaptReference } from '../../targets/bundled/reference.ts';
import * as reference from '../../targets/reference/index.ts';
import { ChannelFailure } from '../../wire/channel.ts';

const hanging = new Set();

// Real timeouts and restarts would take minutes, so a program with one of these operations times out at once.
beforeAll(() => {
  const { comparer: start } = Processes.prototype;
  const spy = vi.spyOn(Processes.prototype, 'comparer').mockImplementation(async function (...given) {
    const comparer = await start.apply(this, given);
    const { run } = comparer.target;
    comparer.target.run = async (settings, programs, timeout) => {
      const index = programs.findIndex((program) => nodesOf(program).some(([name]) => hanging.has(name)));
      if (index >= 0) throw new ProgramFailure(new ChannelFailure('timeout', 'gave no answer'), index);
      return run(settings, programs, timeout);
    };
    return comparer;
  });
  return () => spy.mockRestore();
});

async function checkHangingIn(operations, options) {
  hanging.clear();
  for (const name of operations) hanging.add(name);
  return (
    await check(adaptReference(reference), { runs: 1000, only: ['core', 'access', 'merging', 'copies'], ...options })
  ).runs[0];
}

const MANY = ['get', 'pop', 'setdefault', 'popitem', 'clear', 'copy', 'update', '|', '|=', 'delitem'];

test('a target that hangs in many different programs is given up on, and nothing of it conforms', async () => {
  const run = await checkHangingIn(MANY);
  expect([run.gaveUp, run.programs < 100]).toEqual([true, true]);
  expect(Object.values(run.features).map(({ verdict }) => verdict)).not.toContain('conforms');
  expect(remarksOf(run)).toContainEqual({ tone: 'bad', text: expect.stringContaining('ended early') });
});

test.each([
  ['few hangs', ['clear', 'popitem'], {}],
  ['--time', MANY, { time: '1h' }],
])('with %s the search goes on', async (_, operations, options) => {
  const { gaveUp, programs } = await checkHangingIn(operations, options);
  expect([gaveUp, programs]).toEqual([undefined, 1000]);
});
