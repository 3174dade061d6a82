import { HarnessError, messageOf } from '../../program/errors.ts';
import { destinationOf } from './destination.ts';

/** A lock is held for a moment. One that a killed process left behind is taken over after 10 seconds. */
const LOCKING = { realpath: false, stale: 10_000, retries: { retries: 150, minTimeout: 20, maxTimeout: 200 } };

/** Keeps other runs from changing the file at `path` while `change` reads and writes it. */
export async function withLock<Result>(path: string, change: () => Promise<Result>): Promise<Result> {
  const destination = destinationOf(path);
  if (destination.kind !== 'replaced') return change();
  const { lock } = await import('proper-lockfile');
  const release = await lock(destination.file, LOCKING).catch((error) => {
    throw new HarnessError(`${path} could not be locked: ${messageOf(error)}.`);
  });
  try {
    return await change();
  } finally {
    await release();
  }
}
