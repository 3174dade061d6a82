/** Words for a finding, put together from its traits and its manner. No fault is known here. */

import { literalsAt } from '../../program/keys-and-values.ts';
import { parseObservation } from '../../program/parse-observation.ts';
import { printExpression } from '../../program/print-expression.ts';
import { printStatement } from '../../program/print-statement.ts';
import { describeObservation, marks } from '../../program/trace.ts';
import { type Expr, isNode, type Node, operationOf } from '../../program/types.ts';
import { equalityClass } from '../../program/values.ts';
import { nodesOf } from '../../program/walk.ts';
import type { Failure } from '../compare/comparer.ts';
import { isAction, isStaleAdvance, ofKind, traitOf } from '../compare/traits.ts';
import { keyClassOf } from './identity.ts';
import type { Cause } from './known-causes.ts';

const KEY_WORDS: Readonly<Record<string, string>> = {
  'raising-hash': 'a key whose __hash__ raises',
  'raise-eq': 'a key whose __eq__ raises',
  'always-eq': 'a one-sided __eq__',
  'never-eq': 'a one-sided __eq__',
  'twin-eq': 'an object that equals a built-in key',
  object: 'user objects as keys',
  unhashable: 'an unhashable key',
  nan: 'a NaN key',
  equal: 'equal keys of different types',
  frozenset: 'a frozenset key',
  tuple: 'a tuple key',
  int31: 'a large int key',
  'other-str': 'a particular str key',
  'numeric-str': 'an integer-like str key',
  'js-name': 'a key that names a JS property',
  'surrogate-str': 'a lone surrogate in a key',
  'non-ascii-str': 'a non-ASCII key',
  'escaped-str': 'a key that needs escapes',
  'empty-str': "the key ''",
  bytes: 'a bytes key',
  float: 'a float key',
  none: 'the key None',
  bool: 'a bool key',
  negative: 'a negative key',
  int: 'an int key',
};

const short = (text: string, width = 44): string => (text.length > width ? `${text.slice(0, width - 1)}…` : text);

const highest = (cause: Cause, measure: 'size' | 'deletions'): number =>
  Math.max(0, ...ofKind(cause, measure).map(({ atLeast }) => atLeast));

function circumstances(cause: Cause, { program, met }: Failure): string {
  const key = keyClassOf(cause);
  const earlier = program.slice(0, -1).findLast((step, index) => {
    const isChange =
      !/^(assign|for)$/.test(operationOf(step) ?? '') ||
      (operationOf(step) === 'assign' && index > 0 && operationOf((step as Node)[2]) !== 'dict');
    return isChange && met[index]?.some((trait) => isAction(trait) && cause.includes(trait));
  });
  const isChanged = cause.some(isStaleAdvance);
  const hasEnded = ofKind(cause, 'advance').some(({ stage }) => stage === 'finished');
  const hasFailed = ofKind(cause, 'advance').some(({ stage }) => stage === 'failed');
  return [
    key && `with ${KEY_WORDS[key]}`,
    !key && cause.includes(traitOf('value:falsy')) && 'with a falsy value',
    !key && cause.includes(traitOf('value:nan')) && 'with a NaN value',
    highest(cause, 'size') > 4 && `past ${highest(cause, 'size') - 1} entries`,
    highest(cause, 'deletions') > 0 && `after ${highest(cause, 'deletions')} or more deletions`,
    cause.includes(traitOf('stored-view')) && 'on a view that was kept',
    hasFailed ? 'once it has raised' : hasEnded ? 'once it has ended' : isChanged && 'after the size changed',
    !isChanged &&
      !cause.includes(traitOf('stored-view')) &&
      earlier !== undefined &&
      `after ${short(printStatement(earlier)[0])}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** For a cause that is nothing but a kind of key. */
function aboutKeys(cause: Cause, failure: Failure): string | undefined {
  if (!cause.every((trait) => trait.kind === 'key' || trait === traitOf('size:2'))) return undefined;
  if (failure.manner === 'TypeError -> ok' && cause.includes(traitOf('key:unhashable')))
    return 'An unhashable key is accepted';
  if (failure.manner !== 'value') return undefined;
  const keys = literalsAt(failure.program, 'key');
  const [first, second] = keys.map((key) => short(printExpression(key), 28));
  const objects = nodesOf(failure.program).filter(([name]) => name === 'object');
  const [expected, actual] = [failure.expected, failure.actual].map((trace) =>
    parseObservation(trace.at(-1) ?? '', objects),
  );
  const distinctness = (seen: Expr | undefined): number =>
    isNode(seen) ? seen.length : typeof seen === 'boolean' ? -Number(seen) : Number(seen);
  const excess = distinctness(actual) - distinctness(expected);
  if (keys.length === 2 && excess < 0) return `${first} and ${second} are the same key`;
  if (keys.length === 2 && excess > 0)
    return first === second
      ? `${operationOf(keys[0]) === 'tuple' ? 'Equal tuples' : `${first} and another ${first}`} are separate keys`
      : `${second} and ${first} are separate keys`;
  if (keys.length === 2 && excess === 0 && equalityClass(keys[0]) === equalityClass(keys[1]))
    return `${second} replaces the equal key ${first}`;
  const pair = isNode(actual) && actual.length === 2 ? actual[1] : undefined;
  return keys.length === 1 && isNode(pair) && pair[0] === 'tuple'
    ? `The key ${first} comes back as ${short(printExpression(pair[1]), 28)}`
    : undefined;
}

function whatHappens({ manner, expected, actual }: Failure): string {
  const [ours, theirs] = [expected.at(-1) ?? '', actual.at(-1) ?? ''];
  if (theirs[0] === marks.misbehaved) return theirs.slice(1).split(':')[0];
  if (manner === 'order') return 'gives the wrong order';
  if (manner.endsWith('details'))
    return `raises ${manner.split(' ')[0]} with the wrong ${manner.startsWith('KeyError') ? 'args' : 'message'}`;
  const [wanted, got] = manner.split(' -> ');
  if (got === 'ok') return `does not raise ${wanted}`;
  if (got) return wanted === 'ok' ? `raises ${got}` : `raises ${got}, not ${wanted}`;
  const [want, have] = [ours, theirs].map((text) =>
    text === '!StopIteration' ? 'the end' : describeObservation(text),
  );
  return want.length + have.length < 36 ? `gives ${have}, not ${want}` : 'gives the wrong result';
}

export function titleOf(cause: Cause, failure: Failure): string {
  const type = ofKind(cause, 'type')[0]?.type.replace('subclass', '__missing__');
  const step = short(printStatement(failure.program.at(-1) as Expr)[0], 56);
  return (
    aboutKeys(cause, failure) ??
    [type && `${type}:`, step, whatHappens(failure), circumstances(cause, failure)].filter(Boolean).join(' ')
  );
}
