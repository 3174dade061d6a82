import { toPython } from '../../program/print.ts';
import { createProfile } from '../profile.ts';
import { allTests, suite } from './index.ts';
import { pythonTestNamed } from './python/index.ts';
import { testsMatching } from './selection.ts';

/** The names that match, one a line, or the Python of the test that has this very name. */
export function listTests(pattern: string | undefined): string {
  const test = suite().tests.find(({ name }) => name === pattern);
  const python = test ? toPython(test.write(createProfile()).program) : pythonTestNamed(pattern)?.source;
  if (python) return python.trimEnd();
  return (pattern === undefined ? allTests() : testsMatching(pattern))
    .map(({ name }) => name)
    .sort()
    .join('\n');
}
