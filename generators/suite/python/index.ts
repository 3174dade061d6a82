import { classes } from './classes.ts';
import { formatting } from './formatting.ts';
import { namespaces } from './namespaces.ts';
import { reentrancy } from './reentrancy.ts';
import { serialization } from './serialization.ts';
import type { PythonTest } from './test.ts';

/** In the order in which they run. Reentrancy may corrupt an interpreter's memory, so it comes last. */
export const pythonTests: readonly PythonTest[] = [
  ...namespaces,
  ...formatting,
  ...serialization,
  ...classes,
  ...reentrancy,
];

export const pythonTestNamed = (name: string | undefined): PythonTest | undefined =>
  pythonTests.find((test) => test.name === name);
