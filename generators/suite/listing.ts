import { toPython } from '../../program/print.ts';
import { createProfile } from '../profile.ts';
import { suite } from './index.ts';
import { testsMatching } from './selection.ts';

/** The names that match, one a line, or the Python of the test that has this very name. */
export function listTests(pattern: string | undefined): string {
  const tests = pattern === undefined ? suite().tests : testsMatching(pattern);
  const test = tests.find(({ name }) => name === pattern);
  if (test) return toPython(test.write(createProfile()).program).trimEnd();
  return tests
    .map(({ name }) => name)
    .sort()
    .join('\n');
}
