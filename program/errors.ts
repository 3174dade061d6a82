/** Bad usage, a bad file or a broken adapter: something the user can mend. Exit code 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The harness or the oracle failed, so nothing is known about the target. Exit code 3. */
export class HarnessError extends Error {
  override name = 'HarnessError';
}

/** The message of anything thrown, even of a value that cannot be turned into a string. */
export function messageOf(thrown: unknown): string {
  try {
    return thrown instanceof Error ? thrown.message : String(thrown);
  } catch {
    return `a value of type ${typeof thrown}`;
  }
}
