import { createHash } from 'node:crypto';

const LONGEST = 4000;
const KEPT = 300;

const summaryOf = (text: string): string =>
  `… (${text.length} characters, digest ${createHash('sha256').update(text).digest('hex').slice(0, 16)})`;

function digestOf(text: string, from: number): string {
  const kept = `${from > 0 ? `${text[0]}…` : ''}${text.slice(from, from + KEPT)}`;
  return text.length <= KEPT ? text : kept + summaryOf(text);
}

/** Long results are kept as their length, their digest, and the stretch in which they start to differ. */
export function digested(expected: string, actual: string): [string, string] {
  if (expected.length <= LONGEST && actual.length <= LONGEST) return [expected, actual];
  let common = 0;
  while (common < expected.length && expected[common] === actual[common]) common++;
  const from = expected === actual ? 0 : Math.max(0, common - 60);
  return [digestOf(expected, from), digestOf(actual, from)];
}

/** Whether `saved`, which may have been through `digested`, stands for `text`. */
export const isRecordOf = (saved: string, text: string): boolean => saved === text || saved.endsWith(summaryOf(text));
