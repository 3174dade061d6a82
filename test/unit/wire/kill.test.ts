// Every way to send a signal is a spy here: the fault that this guards against kills an arbitrary process.
import { ChildProcess } from 'node:child_process';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pythonEngine } from '../../../harness/as-is/python-engine.ts';
import { Channel } from '../../../wire/channel.ts';
import { killProcessGroup } from '../../../wire/kill.ts';
import { packagePath } from '../../../wire/paths.ts';

const THROUGH_A_FILE = packagePath('package.json/python');
let kill;

beforeEach(() => {
  kill = vi.fn(() => true);
  vi.spyOn(process, 'kill').mockImplementation(kill);
  vi.spyOn(ChildProcess.prototype, 'kill').mockImplementation(kill);
});
afterEach(() => vi.restoreAllMocks());

test('a channel whose spawn failed at once signals nothing', async () => {
  const channel = new Channel({ file: THROUGH_A_FILE, args: [], replyOn: 1 });
  await expect(channel.request('', { milliseconds: 10_000 })).rejects.toThrow('could not be started (ENOTDIR)');
  expect(kill).not.toHaveBeenCalled();
});

test('nor does a snippet whose Python could not be started, when it is interrupted', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const listen = signal.addEventListener.bind(signal);
  // At the one moment at which the engine holds the child.
  signal.addEventListener = (...args) => [listen(...args), controller.abort()];
  await expect(pythonEngine(THROUGH_A_FILE, { milliseconds: 10_000, signal }).run('')).rejects.toThrow(/abort/);
  expect(kill).not.toHaveBeenCalled();
});

test('a child that was started is killed with its group, or alone where there are no groups', () => {
  const child = { pid: 4321, kill: vi.fn() };
  killProcessGroup(child);
  expect([kill.mock.calls, child.kill.mock.calls]).toEqual([[[-4321, 'SIGKILL']], []]);
  kill.mockImplementation(() => {
    throw new Error('ESRCH');
  });
  killProcessGroup(child);
  expect(child.kill.mock.calls).toEqual([['SIGKILL']]);
});
