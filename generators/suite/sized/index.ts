import type { Formula } from '../../key-formulas.ts';
import { type Operation, operationOn } from '../../operations.ts';
import type { TestBody } from '../body.ts';
import { setUp } from '../states.ts';
import { countPrograms } from './counts.ts';
import { familyPrograms } from './family.ts';
import { historyPrograms } from './histories.ts';
import { keysOf, type SizedProgram } from './program.ts';
import { sizePrograms } from './sizes.ts';

export const sizedPrograms: readonly SizedProgram[] = [
  ...sizePrograms,
  ...historyPrograms,
  ...countPrograms,
  ...familyPrograms,
];

export function sizedTestBody({ about, type = 'dict', write }: SizedProgram, keyAt: Formula, size: number): TestBody {
  return {
    operation: operationOn(type, about) as Operation,
    literals: [keyAt(1)],
    write(profile) {
      const writer = setUp(profile, type, { size: 0, inputs: { keyAt } });
      writer.size = size;
      writer.emit(['assign', 'n', size]);
      write(writer, keysOf(keyAt));
      return writer;
    },
  };
}

/** Those that show most about how keys are found: storing, removing, and both by turns. */
export const tablePrograms: readonly SizedProgram[] = [...sizePrograms.slice(0, 2), ...historyPrograms.slice(0, 1)];
