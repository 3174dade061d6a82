/** A finding on an interpreter is only as good as its Python: that has to show it with nothing of ours around it. */
import { toPython } from '../../program/print.ts';
import { marks } from '../../program/trace.ts';
import { CANARY } from '../../targets/source/run-source.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer } from './comparer.ts';
import { type Failure, LEAVES_BROKEN } from './failure.ts';

const hasLeftBroken = ({ actual }: Failure): boolean => actual.at(-1) === marks.misbehaved + LEAVES_BROKEN;

/** That the interpreter is left broken shows only in what comes after. */
export function pythonOf(failure: Failure): string {
  const { program, expected, actual } = failure;
  return toPython(hasLeftBroken(failure) ? [...program, CANARY] : program, { expected, actual: actual.at(-1) });
}

/** Interpreters word a traceback as they please, so an exception is printed by its name. */
const withExceptionPrinted = (python: string): string =>
  `try:\n${python.replace(/^(?=.)/gm, '    ')}except Exception as error:\n    print('raised', type(error).__name__)\n`;

/** Whether the program gives another output on the interpreter than on CPython, when it is run as it is printed. */
export async function differsAsPrinted({ oracle, target, patience }: Comparer, python: string): Promise<boolean> {
  const source = withExceptionPrinted(python);
  const ours = await oracle.request<{ output: string }>(() => JSON.stringify({ type: 'execute', source }));
  try {
    const theirs = await target.execute(source, { milliseconds: patience.milliseconds });
    return !('output' in theirs) || theirs.output.trim() !== ours.output.trim();
  } catch (error) {
    if (error instanceof ChannelFailure) return true;
    throw error;
  }
}

export async function showsAsPrinted(comparer: Comparer, failure: Failure): Promise<boolean> {
  if (comparer.target.driver !== 'source') return true;
  try {
    // A hang has been confirmed once already, and need not be waited out again.
    return await differsAsPrinted(comparer.waiting(failure.isFatal ? 0.2 : 1), pythonOf(failure));
  } finally {
    if (hasLeftBroken(failure)) await comparer.target.stop();
  }
}
