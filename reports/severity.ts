/** How much harm a difference does, told from the two traces alone. */
import { makesText } from '../program/operations.ts';
import { errorOf, exceptionOf, marks } from '../program/trace.ts';
import { type Expr, type Node, operationOf } from '../program/types.ts';
import { some } from '../program/walk.ts';
import { type Divergence, type Severity, severities } from './report.ts';

export const severityMeanings: Record<Severity, string> = {
  data: 'an entry, an answer or an order is wrong',
  crash: 'it hangs, fails internally, or raises on valid code',
  lenient: 'an error that Python raises does not come',
  cosmetic: 'the text of a repr, or the type or arguments of an error',
};

/** Without a threshold, every severity reaches it. */
export const reaches = (severity: Severity, threshold: Severity = 'cosmetic'): boolean =>
  severities.indexOf(severity) <= severities.indexOf(threshold);

export const worstOf = (all: readonly Severity[]): Severity =>
  severities.find((severity) => all.includes(severity)) ?? 'cosmetic';

function givesText(step: Expr | undefined): boolean {
  const name = operationOf(step);
  if (name === 'print') return (step as Node).slice(1).every(givesText);
  return makesText(name) || (name === 'invoke' && (step as Node)[2] === '__repr__');
}

/** Of a step whose two observations differ. A step may print before it ends, and then the first line that differs counts. */
export function severityOfStep(step: Expr | undefined, expected: string, actual: string): Severity {
  if (actual[0] === marks.misbehaved) return 'crash';
  const [ourLines, theirLines] = [expected.split('\n'), actual.split('\n')];
  const differing = ourLines.findIndex((line, at) => line !== theirLines[at]);
  // A StopIteration that comes out of anything but `next` is an error like any other. A snippet may have no steps.
  const raisedIn = step === undefined || some(step, (expr) => operationOf(expr) === 'next') ? errorOf : exceptionOf;
  const [ours, theirs] = [ourLines, theirLines].map((lines) => raisedIn(lines.at(differing) ?? ''));
  if (ours) return theirs ? 'cosmetic' : 'lenient';
  if (theirs) return 'crash';
  return givesText(step) ? 'cosmetic' : 'data';
}

/** Of a program whose last step differs. */
export const severityAtEnd = ({ program, expected, actual }: Pick<Divergence, 'program' | 'expected' | 'actual'>) =>
  severityOfStep(program.at(-1), expected.at(-1) ?? '', actual.at(-1) ?? '');

/** The reports of earlier releases do not have it. */
export const severityOf = (finding: Divergence): Severity => finding.severity ?? severityAtEnd(finding);
