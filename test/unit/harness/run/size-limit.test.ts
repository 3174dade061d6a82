import { afterEach, expect, test, vi } from 'vitest';
import { operationOn } from '../../../../generators/operations.ts';
import { createProfile } from '../../../../generators/profile.ts';
import { searchPrograms } from '../../../../generators/search/programs.ts';
import { loopOver } from '../../../../generators/writer.ts';
import { prefixesOf, SizeLimit } from '../../../../harness/run/size-limit.ts';
import { largestCount } from '../../../../program/work.ts';
import { ChannelFailure } from '../../../../wire/channel.ts';

afterEach(() => vi.useRealTimers());

const TIMEOUT = 3000;
const LOOPS = {
  'd[k] = v': (size) => loopOver([size], ['setitem', 'd', 'i', 1]),
  'd.popitem()': (size) => loopOver([size], ['popitem', 'd']),
  'k in d': (size) => ['listcomp', 'i', ['range', size], ['in', 'i', 'd']],
};

/** One loop of this size for each operation. */
const loops = (size, names = Object.keys(LOOPS)) => ({
  size,
  program: [['assign', 'd', ['dict']], ...names.map((name) => LOOPS[name](size))],
  features: Array(names.length + 1).fill('core'),
  operations: [undefined, ...names.map((name) => operationOn('dict', name))],
});

/** Runs 4,000 turns on a simulated clock. The target takes 40 ms, and `extra(turns)` more for the slow operation. */
async function afterSlowRun(extra, { inCPython = 40, slow = 'popitem', pauses = [] } = {}) {
  vi.useFakeTimers();
  const answer = (milliseconds, value) =>
    Promise.resolve(value).finally(() => vi.advanceTimersByTime(Math.min(milliseconds, TIMEOUT)));
  const timeOf = (program) =>
    largestCount(program) / 100 + (program.flat(2).includes(slow) ? extra(largestCount(program)) : 0);
  const crash = new ChannelFailure('timeout', 'gave no answer');
  const limit = new SizeLimit({
    timeout: { milliseconds: TIMEOUT },
    expectedTraces: () => answer(inCPython, ['']),
    attempt: ([program]) => answer(timeOf(program) + (pauses.shift() ?? 0), timeOf(program) > TIMEOUT ? crash : ['']),
  });
  const written = loops(4000);
  const milliseconds = timeOf(written.program);
  const outcome = milliseconds > TIMEOUT ? { crash } : [{}];
  return { limit, isExcused: limit.doubts(written, outcome, milliseconds) && (await limit.excuses(written, outcome)) };
}

test('an operation that is far slower than in CPython gets a note, and it alone is kept off large dicts', async () => {
  const { limit, isExcused } = await afterSlowRun((turns) => turns ** 2 / 10_000);
  expect([isExcused, limit.notes]).toEqual([false, [expect.stringMatching(/^d\.popitem\(\): .* 41 times .* 4,000 /)]]);
  const next = [loops(2000), loops(1999), loops(100_000, ['d[k] = v', 'k in d'])];
  expect(next.map((written) => limit.allowedPartOf(written) === written)).toEqual([false, true, true]);
});

test.each([1, 2, 3, 4])('a pause of the machine in timing %i does not shift the blame', async (before) => {
  const { limit } = await afterSlowRun((turns) => turns ** 2 / 10_000, { pauses: [...Array(before).fill(0), 1000] });
  expect(limit.notes).toEqual([expect.stringMatching(/^d\.popitem\(\): /)]);
});

test('a slow reading is left out of a large program, and the rest of it is still run', async () => {
  const { limit } = await afterSlowRun((turns) => turns ** 2 / 10_000, { slow: 'in' });
  expect(limit.allowedPartOf(loops(9000, ['d[k] = v', 'k in d', 'd.popitem()']))).toMatchObject(
    loops(9000, ['d[k] = v', 'd.popitem()']),
  );
});

test.each([
  ['quick all the same', 400, 40],
  ['slow in CPython too, as on a busy machine', 1600, 400],
])('one that is %s gets no note', async (_, extra, inCPython) => {
  const { limit } = await afterSlowRun(() => extra, { inCPython });
  expect([limit.notes, limit.allowedPartOf(loops(100_000))]).toEqual([[], loops(100_000)]);
});

test('a timeout is excused if a smaller size is slow too, and is a hang if that is quick', async () => {
  const slow = await afterSlowRun((turns) => turns ** 2 / 1000);
  expect([slow.isExcused, slow.limit.notes]).toEqual([true, [expect.stringMatching(/^d\.popitem\(\): .* too slow/)]]);
  const hung = await afterSlowRun((turns) => (turns > 1000 ? Number.POSITIVE_INFINITY : 0));
  expect([hung.isExcused, hung.limit.notes]).toEqual([false, []]);
});

test('in a loop of several operations, each can be blamed for being slow', () => {
  const isSharedLoop = (body) => body.length > 1 && body[0].name === 'd.popitem()' && body.at(-1) !== body[0];
  let written;
  for (written of searchPrograms(createProfile({ features: ['core'] }), 1))
    if ([...written.loops.values()].some(isSharedLoop)) break;
  const [at, body] = [...written.loops].find(([, operations]) => isSharedLoop(operations));
  const inLoop = prefixesOf(written).filter(({ program }) => program.length === at + 1);
  expect(inLoop.map(({ operation }) => operation)).toEqual(body);
  expect(inLoop.map(({ program }) => program[at].slice(3).length)).toEqual(body.map((_, index) => index + 1));
  expect(JSON.stringify(inLoop[0].program[at])).toContain('popitem');
  expect(prefixesOf(written).at(-1).program).toEqual(written.program);
});

test('a huge program may take longer before it is run again to be timed', () => {
  const limit = new SizeLimit({ timeout: { milliseconds: TIMEOUT } });
  expect([4000, 130_000].map((size) => limit.doubts(loops(size), [{}], 800))).toEqual([true, false]);
});
