/**
 * An observation is text. A value is spelled as in Python, in ASCII and with sets sorted; a statement that succeeds
 * is empty; what a step prints comes first, a line each. Everything else starts with one of these marks.
 */
export const marks = {
  /** `!KeyError`, `!KeyError('a')` with its args, or `!TypeError: 'message'`. */
  raised: '!',
  /** The oracle: this step is above the level, and the program goes on. */
  leftOut: '?',
  /** The oracle: this step is above the level or undefined, and nothing from here on is compared. */
  ended: '#',
  /** The target lacks something that the step needs. */
  unsupported: '~',
  /** The target did something that no Python program does, such as hanging. */
  misbehaved: '@',
} as const;

/** After `leftOut` or `ended`, and before the name of the `byDesign` entry that keeps a step from being compared. */
export const BY_DESIGN = 'by design: ';

/** Joins the observations of one program on the wire. Observations escape their own tabs. */
export const STEP_SEPARATOR = '\t';

export const lastLine = (observation: string): string => observation.slice(observation.lastIndexOf('\n') + 1);

/** The exception that ended a step, if one did. One that the step itself caught is followed by another line. */
export const exceptionOf = (observation: string): string | undefined => /^!([^(:]+)/.exec(lastLine(observation))?.[1];

/** The end of an iterator is a value, and no error. */
export function errorOf(observation: string): string | undefined {
  const name = exceptionOf(observation);
  return name === 'StopIteration' ? undefined : name;
}

/** An observation as a person reads it. */
export function describeObservation(observation: string): string {
  const lines = observation.split('\n').map((line) => {
    if (line[0] === marks.raised) return `raises ${line.slice(1)}`;
    if (line[0] === marks.misbehaved) return line.slice(1);
    if (line[0] === marks.unsupported) return `not supported: ${line.slice(1)}`;
    return line[0] === marks.leftOut || line[0] === marks.ended ? `not compared: ${line.slice(1)}` : line;
  });
  return lines.filter(Boolean).join('; ') || 'no exception';
}
