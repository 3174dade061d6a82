/** For a question put to a target that may be broken: what it throws is for the run to report. */
export function attempt<Result>(probe: () => Result): Result | undefined {
  try {
    return probe();
  } catch {
    return undefined;
  }
}
