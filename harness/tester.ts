import { InputError } from '../program/errors.ts';
import { describeObservation } from '../program/trace.ts';
import type { Program } from '../program/types.ts';
import { findProblem } from '../program/validate.ts';
import { visible } from '../reports/escape.ts';
import { mismatchOf } from './compare/mismatch.ts';
import { pythonOf } from './compare/printed.ts';
import { Processes } from './compare/processes.ts';
import { nameOf, type TargetInput } from './compare/running-target.ts';
import { type CheckOptions, resolveOptions } from './options.ts';

/** What came of one program. It `conforms` only if every step was compared. */
export type ProgramResult =
  | { status: 'conforms' | 'partial'; compared: number }
  | { status: 'diverges'; python: string; expected: string; actual: string };

/** A target and a CPython that stay open, for comparing programs one at a time. */
export interface Tester {
  compare(program: Program): Promise<ProgramResult>;
  /** Throws, with the Python that shows it, if the program diverges. It fits `fc.asyncProperty` as it is. */
  assert(program: Program): Promise<void>;
  close(): void;
}

export async function openTester(
  target: TargetInput,
  options: Pick<CheckOptions, 'level' | 'python' | 'values' | 'timeout' | 'byDesign' | 'signal' | 'onNotice'> = {},
): Promise<Tester> {
  const processes = new Processes(resolveOptions(options));
  const comparer = await processes.comparer(target).catch((error) => {
    processes.close();
    throw error;
  });
  const compare = async (program: Program): Promise<ProgramResult> => {
    const flaw = Array.isArray(program) ? findProblem(program) : { step: 0, problem: 'a program is an array of steps' };
    if (flaw) throw new InputError(`Step ${flaw.step + 1} of the program: ${flaw.problem}.`);
    const [comparison] = await comparer.with({ asSource: true }).testAll(await comparer.expect([program]));
    const mismatch = mismatchOf(comparison);
    const compared = comparison.verdicts.filter((verdict) => verdict === 'same').length;
    if (!mismatch) return { status: compared === program.length ? 'conforms' : 'partial', compared };
    const [expected, actual] = [mismatch.expected, mismatch.actual].map((trace) =>
      describeObservation(trace.at(-1) ?? ''),
    );
    return { status: 'diverges', python: pythonOf(mismatch), expected, actual };
  };
  return {
    compare,
    async assert(program) {
      const result = await compare(program);
      if (result.status === 'diverges')
        throw new Error(visible(`${result.python}CPython: ${result.expected}\n${nameOf(target)}: ${result.actual}`));
    },
    close: () => processes.close(),
  };
}
