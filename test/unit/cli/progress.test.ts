import { expect, onTestFinished, test, vi } from 'vitest';
import { Display } from '../../../cli/display.ts';
import { run } from '../../reports/samples.ts';

test('in a pipe, progress says what is going on at least every 5 seconds, however long the run, and then stops', async () => {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'dumb');
  const lines = [];
  const write = vi.spyOn(process.stderr, 'write').mockImplementation((text) => lines.push([performance.now(), text]));
  onTestFinished(() => [write.mockRestore(), vi.useRealTimers(), vi.unstubAllEnvs()]);

  const display = new Display();
  const start = performance.now();
  await display.progress.during('starting', async () => {
    vi.advanceTimersByTime(5000);
    display.update(run(), 20, 'shrinking a failure');
    vi.advanceTimersByTime(600_000);
  });
  const end = performance.now();
  vi.advanceTimersByTime(10_000);

  const times = [start, ...lines.map(([time]) => time), end];
  expect(times.filter((time, index) => index && (time < times[index - 1] || time > times[index - 1] + 5000))).toEqual(
    [],
  );
  expect([lines[0][1], lines.at(-1)[1]]).toEqual([
    'starting · 3 s\n',
    './dict.ts 2 s · shrinking a failure · 10/20 programs · 100 steps/s · 0 findings\n',
  ]);
});
