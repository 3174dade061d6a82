/** Explains failing tests in plain Python. They are small already, so nothing is shrunk. */
import { hash } from 'node:crypto';
import type { PythonTest } from '../../../generators/suite/python/test.ts';
import { isAbove } from '../../../program/levels.ts';
import { exceptionOf, marks } from '../../../program/trace.ts';
import type { Divergence } from '../../../reports/report.ts';
import { severityOfStep, worstOf } from '../../../reports/severity.ts';
import { asSymptom } from '../../../reports/summary.ts';
import type { Difference } from '../../as-is/compare.ts';
import { describeDifference, findingOf } from '../../as-is/finding.ts';
import { MOST_SYMPTOMS } from '../../findings/symptoms.ts';

export interface FailedTest {
  test: PythonTest;
  difference: Difference;
}

/** These say that a key or a name is not where it should be, just as a wrong answer does. */
const NOT_FOUND = /^(KeyError|NameError|AttributeError)$/;

const operationOf = ({ name }: PythonTest): string => name.split('/', 2).join('/');

export const severityOfDifference = ({ expected, actual }: Difference) =>
  severityOfStep(undefined, expected.at(-1) ?? '', actual.at(-1) ?? '');

/** The tests of one operation make one finding, unless the target fails in them with an error of another kind. */
export function idOfFailedTest({ test, difference: { actual } }: FailedTest): string {
  const last = actual.at(-1) ?? '';
  const error = last[0] === marks.misbehaved ? last.split(':')[0] : exceptionOf(last);
  return hash('sha256', `${operationOf(test)} ${error?.replace(NOT_FOUND, '') ?? ''}`).slice(0, 8);
}

/** One line of output that fits in a title. */
const isShort = (result: string): boolean => /^[^!@\n][^\n]{0,30}$/.test(result);

function describe({ test, difference }: FailedTest, id: string): Divergence {
  const { name, operation, level } = test;
  const [expected, actual] = [difference.expected.at(-1) ?? '', difference.actual.at(-1) ?? ''];
  const circumstance = name.split('/').slice(2).join(', ').replaceAll('-', ' ');
  return {
    ...findingOf(difference),
    id,
    title: `${operation.name} (${circumstance}) ${isShort(expected) && isShort(actual) ? `gives ${actual}, not ${expected}` : describeDifference(expected, actual)}`,
    severity: severityOfDifference(difference),
    level: isAbove(level, difference.level) ? level : difference.level,
    feature: operation.feature,
    explanation: operation.about,
    cause: [],
    test: name,
    setAsideBy: [`${operationOf(test)}/**`],
  };
}

/** It is shown by the first of its most harmful tests. */
export function findingOfTests(failed: readonly FailedTest[], id: string): Divergence {
  const all = failed.map((one) => describe(one, id));
  const worst = worstOf(failed.map(({ difference }) => severityOfDifference(difference)));
  const shown = all.find(({ severity }) => severity === worst) as Divergence;
  const others = all.filter(
    ({ python }, at) => python !== shown.python && all.findIndex((one) => one.python === python) === at,
  );
  const symptoms = others.slice(0, MOST_SYMPTOMS).map((other) => ({ ...asSymptom(other), program: undefined }));
  return { ...shown, ...(symptoms.length > 0 && { symptoms }) };
}
