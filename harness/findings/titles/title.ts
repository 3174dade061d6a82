/** Words for a finding. No fault is known here, and each claim is tested by varying the part that it is about. */
import { classesIn, mappingBasesOf, methodNamesOf } from '../../../program/class-parts.ts';
import type { DictType } from '../../../program/features.ts';
import { literalsAt } from '../../../program/keys-and-values.ts';
import { printExpression } from '../../../program/print-expression.ts';
import { describeObservation, marks } from '../../../program/trace.ts';
import { type Expr, operationOf } from '../../../program/types.ts';
import { equalityClass, kindOf } from '../../../program/values.ts';
import type { Divergence } from '../../../reports/report.ts';
import { severityAtEnd } from '../../../reports/severity.ts';
import type { Comparer } from '../../compare/comparer.ts';
import { isAction, ofKind } from '../../compare/facts.ts';
import { type Mismatch, mismatchOf } from '../../compare/mismatch.ts';
import { involvesDict } from '../../shrink/shrinker.ts';
import type { Cause } from '../known-causes.ts';
import { circumstancesOf, short, stepText } from './circumstances.ts';

/** For a cause that is nothing but a kind of key: what the plainest use of its keys shows. */
async function aboutKeys(comparer: Comparer, cause: Cause, mismatch: Mismatch): Promise<string | undefined> {
  const keys = literalsAt(mismatch.program, 'key');
  const isOfKeysAlone =
    cause.some(({ kind }) => kind === 'key') && !cause.some((fact) => isAction(fact) || fact.kind === 'type');
  if (!isOfKeysAlone || keys.length > 2 || mismatch.program.some((step) => operationOf(step) === 'for'))
    return undefined;
  if (mismatch.mismatchKind === 'TypeError -> ok' && ofKind(cause, 'key').some(({ sort }) => sort === 'unhashable'))
    return 'An unhashable key is accepted';
  if (mismatch.mismatchKind !== 'value' || keys.length === 0 || keys.some((key) => kindOf(key) === 'object'))
    return undefined;
  const [first, second] = keys.map((key) => short(printExpression(key), 28));
  if (keys.length === 1) return undefined;
  const [comparison] = await comparer.run([
    [
      ['assign', 'd', ['dict', keys[0], 1, keys[1], 2]],
      ['len', 'd'],
    ],
  ]);
  const size = mismatchOf(comparison)?.actual.at(-1);
  if (size === '1') return `${first} and ${second} are the same key`;
  if (size === '2' && first !== second) return `${second} and ${first} are separate keys`;
  if (size === '2')
    return `${operationOf(keys[0]) === 'tuple' ? 'Equal tuples' : `${first} and another ${first}`} are separate keys`;
  const isReplaced = first !== second && equalityClass(keys[0]) === equalityClass(keys[1]);
  return isReplaced && mismatch.actual.at(-1)?.includes(second)
    ? `${second} replaces the equal key ${first}`
    : undefined;
}

function whatHappens(mismatch: Mismatch, printed: Divergence['printed']): string {
  const { mismatchKind, expected, actual } = mismatch;
  const [ours, theirs] = [expected.at(-1) ?? '', actual.at(-1) ?? ''];
  if (theirs[0] === marks.misbehaved) return theirs.slice(1).split(':')[0];
  if (ours === '!StopIteration' && severityAtEnd(mismatch) === 'lenient') return 'does not raise StopIteration';
  if (mismatchKind === 'order') return 'gives the wrong order';
  if (mismatchKind.endsWith('details'))
    return `raises ${mismatchKind.split(' ')[0]} with the wrong ${mismatchKind.startsWith('KeyError') ? 'args' : 'message'}`;
  const [wanted, got] = mismatchKind.split(' -> ');
  if (got === 'ok' && theirs === '!StopIteration') return `ends without raising ${wanted}`;
  if (got === 'ok') return `does not raise ${wanted}`;
  if (got) return wanted === 'ok' ? `raises ${got}` : `raises ${got}, not ${wanted}`;
  const describe = (text: string): string => (text === '!StopIteration' ? 'the end' : describeObservation(text));
  const want = ours === '!StopIteration' || !printed ? describe(ours) : printed.expected;
  const have = theirs === '!StopIteration' || !printed ? describe(theirs) : printed.actual;
  return want.length + have.length < 36 ? `gives ${have}, not ${want}` : 'gives the wrong result';
}

/** The shrinker has dropped each method that the mismatch can do without. */
function nameOfType(type: DictType, { program }: Mismatch): string {
  if (type === 'subclass') return 'A subclass with __missing__';
  if (type !== 'subclassing') return type;
  const classes = classesIn(program);
  const bases = [...new Set(classes.flatMap(mappingBasesOf))].join(' and ');
  const methods = [...new Set(classes.flatMap(methodNamesOf))].join(' and ');
  return `A subclass of ${bases || 'dict'}${methods && ` with ${methods}`}`;
}

export async function titleOf(
  comparer: Comparer,
  cause: Cause,
  mismatch: Mismatch,
  printed?: Divergence['printed'],
): Promise<string> {
  const ofKeys = await aboutKeys(comparer, cause, mismatch);
  if (ofKeys) return ofKeys;
  const types = ofKind(cause, 'type')
    .map(({ type }) => nameOfType(type, mismatch))
    .join(' and ');
  const step = stepText(mismatch.program.at(-1) as Expr, 56);
  const claims = (await circumstancesOf(comparer, mismatch)).join(', ');
  // With no dict, a name says nothing of what it holds.
  const needsStart = !claims && mismatch.program.length > 1 && !involvesDict(mismatch);
  const circumstances = needsStart ? `where ${stepText(mismatch.program[0], 60)}` : claims;
  return [types && `${types}:`, step, whatHappens(mismatch, printed), circumstances].filter(Boolean).join(' ');
}

/** A title that another finding has already is told from it by the program's first line. */
export const madeDistinct = (title: string, { program }: Mismatch, taken: readonly string[], id: string): string =>
  [title, `${title}, where ${stepText(program[0], 60)}`].find((one) => !taken.includes(one)) ?? `${title} (${id})`;
