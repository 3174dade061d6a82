const MOST_REMEMBERED = 20_000;
const LONGEST_TEXT = 500;

/** `compute`, with its results kept, since the same few keys come over and over. Limits keep the memory flat. */
export function remembering<Given, Result>(compute: (given: Given) => Result): (given: Given) => Result {
  let results = new Map<Given, Result>();
  return (given) => {
    let result = results.get(given);
    if (result === undefined) {
      result = compute(given);
      if (results.size === MOST_REMEMBERED) results = new Map();
      if (typeof given !== 'string' || given.length < LONGEST_TEXT) results.set(given, result);
    }
    return result;
  };
}
