const MOST_REMEMBERED = 5000;
const LONGEST = 500;

/** The same few keys are read and spelled over and over. Limits keep the memory flat. */
export function remembering<Atom, Result>(convert: (atom: Atom) => Result): (atom: Atom) => Result {
  const results = new Map<Atom, Result>();
  return (atom) => {
    let result = results.get(atom);
    if (result === undefined) {
      result = convert(atom);
      if (results.size < MOST_REMEMBERED && String(result).length < LONGEST) results.set(atom, result);
    }
    return result;
  };
}
