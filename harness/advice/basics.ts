/** The plainest use of each everyday operation. Dicts hold one entry, so that order has no say. */
import { printExpression } from '../../program/print-expression.ts';
import { describeObservation, marks } from '../../program/trace.ts';
import type { Expr, Program } from '../../program/types.ts';
import type { Comparison } from '../compare/comparer.ts';

export interface Basic {
  /** As it is written in Python. */
  name: string;
  /** The adapter's entry for it. */
  entry: string;
  state: 'works' | 'differs' | 'missing';
  /** The first step that differs, and what each side made of it. */
  difference?: { python: string; expected: string; actual: string; raw: string };
}

const key: Expr = ['str', 'a'];
const pairs: Expr = ['list', ['tuple', key, 5]];
const onEmpty = (...steps: Expr[]): Program => [['assign', 'd', ['dict']], ...steps];
const onFilled = (...steps: Expr[]): Program => [['assign', 'd', ['dict', key, 5]], ...steps];
const listed = (view: 'keys' | 'values' | 'items'): Program => onFilled(['list()', [view, 'd']]);

const BASICS: readonly [name: string, entry: string, Program][] = [
  ['d[k] = v', 'dict.__setitem__', onEmpty(['setitem', 'd', key, 5])],
  ['d[k]', 'dict.__getitem__', onFilled(['getitem', 'd', key])],
  ['del d[k]', 'dict.__delitem__', onFilled(['delitem', 'd', key], 'd')],
  ['k in d', 'dict.__contains__', onFilled(['in', key, 'd'], ['in', 5, 'd'])],
  ['len(d)', 'dict.__len__', onFilled(['len', 'd'])],
  ['iter(d)', 'dict.__iter__', onFilled(['list()', 'd'])],
  ['d.items()', 'dict.items', listed('items')],
  ['d.keys()', 'dict.keys', listed('keys')],
  ['d.values()', 'dict.values', listed('values')],
  ['d.get(k)', 'dict.get', onFilled(['get', 'd', key])],
  ['d.pop(k)', 'dict.pop', onFilled(['pop', 'd', key], 'd')],
  ['d.popitem()', 'dict.popitem', onFilled(['popitem', 'd'], 'd')],
  ['d.setdefault(k, v)', 'dict.setdefault', onEmpty(['setdefault', 'd', key, 5], 'd')],
  ['d.update(other)', 'dict.update', onEmpty(['update', 'd', ['dict', key, 5]], 'd')],
  ['d.clear()', 'dict.clear', onFilled(['clear', 'd'], 'd')],
  ['d.copy()', 'dict.copy', onFilled(['copy', 'd'])],
  ['d == e', 'dict.__eq__', onFilled(['==', 'd', ['dict', key, 5]])],
  ['dict(pairs)', 'dict.construct', [['dict()', pairs]]],
  ['dict(iterator)', 'lazy', [['dict()', ['iter', pairs]]]],
  ['k in d.keys()', 'view.__contains__', onFilled(['in', key, ['keys', 'd']])],
];

export const basicPrograms = BASICS.map(([, , program]) => program);

function judge(comparison: Comparison | undefined): Pick<Basic, 'state' | 'difference'> {
  if (!comparison) return { state: 'differs' };
  const { program, expected, actual, verdicts } = comparison;
  const step = verdicts.indexOf('different');
  // Without `items` the dict cannot be looked at afterwards, which says nothing about the operation.
  const isMissing = actual.some((seen, at) => seen[0] === marks.unsupported && program[at] !== 'd');
  if (step < 0) return { state: isMissing ? 'missing' : 'works' };
  const python = program[step] === 'd' ? `${printExpression(program[step - 1])}; d` : printExpression(program[step]);
  const [wanted, seen] = [expected[step], actual[step] ?? ''].map(describeObservation);
  return { state: 'differs', difference: { python, expected: wanted, actual: seen, raw: actual[step] ?? '' } };
}

/** `comparisons` are those of `basicPrograms`. */
export const judgeBasics = (comparisons: readonly (Comparison | undefined)[]): Basic[] =>
  BASICS.map(([name, entry], index) => ({ name, entry, ...judge(comparisons[index]) }));
