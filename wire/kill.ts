import type { ChildProcess } from 'node:child_process';

/** Kills a child that was started in a process group of its own, with all that it has started. */
export function killProcessGroup(child: Pick<ChildProcess, 'pid'> & { kill(signal: 'SIGKILL'): unknown }): void {
  // A spawn that failed at once has no pid. On Node 20 its `kill` signals an arbitrary process, or our own group.
  if (!child.pid) return;
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // Windows has no process groups.
    child.kill('SIGKILL');
  }
}
