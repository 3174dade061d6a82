import { type CheckOptions, exitCodeOf, type Run } from '../index.ts';

/** Whether a check against a baseline fails. It is stopped as soon as that is known. */
export async function failsGate(check: (more: CheckOptions) => Promise<Run>): Promise<boolean> {
  const known = new AbortController();
  const onProgress = ({ changedTests }: Run): void => changedTests && known.abort();
  const run = await check({ maxFindings: 1, signal: known.signal, onProgress });
  if (run.status === 'failed') throw new Error(run.failure);
  return known.signal.aborted || exitCodeOf({ formatVersion: 1, runs: [run] }) === 1;
}
