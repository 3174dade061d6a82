import { afterEach, expect, test, vi } from 'vitest';
import { cpuTimeOf, startHangTimer } from '../../../wire/hang-timer.ts';

afterEach(() => vi.useRealTimers());

/** The seconds on the clock after which a child that gets this share of a core has hung, with a timeout of 3. */
async function secondsUntilHang(share) {
  vi.useFakeTimers();
  const start = Date.now();
  let seconds;
  startHangTimer(
    async () => (Date.now() - start) * share,
    3000,
    () => {
      seconds = (Date.now() - start) / 1000;
    },
  );
  await vi.advanceTimersByTimeAsync(100_000);
  return seconds;
}

test('a hang is judged by CPU time, so a busy machine only makes it take longer', async () => {
  expect(await secondsUntilHang(1)).toBeCloseTo(3, 1);
  expect(await secondsUntilHang(0.1)).toBeGreaterThan(24);
});

test('a child that is blocked hangs after the timeout', async () => {
  expect(await secondsUntilHang(0)).toBeCloseTo(3, 1);
});

test("a process's CPU time is read, and is 0 where it cannot be", async () => {
  const { user, system } = process.cpuUsage();
  expect(await cpuTimeOf(process.pid)).toBeGreaterThan((user + system) / 2000);
  expect(await cpuTimeOf(undefined)).toBe(0);
});
