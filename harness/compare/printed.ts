/** A finding on an interpreter is only as good as its Python: that has to show it with nothing of ours around it. */
import { operations } from '../../program/operations.ts';
import { parseObservation } from '../../program/parse-observation.ts';
import { toPython } from '../../program/print.ts';
import { describeObservation, marks, STEP_SEPARATOR } from '../../program/trace.ts';
import { type Expr, isNode, type Node, operationOf } from '../../program/types.ts';
import { visible } from '../../reports/escape.ts';
import type { Divergence } from '../../reports/report.ts';
import { CANARY } from '../../targets/run/interpreter/run-source.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer } from './comparer.ts';
import { LEAVES_BROKEN, type Mismatch } from './mismatch.ts';

const hasLeftBroken = ({ actual }: Mismatch): boolean => actual.at(-1) === marks.misbehaved + LEAVES_BROKEN;

/** That the interpreter is left broken shows only in what comes after. */
export function pythonOf(mismatch: Mismatch): string {
  const { program, expected, actual } = mismatch;
  return toPython(hasLeftBroken(mismatch) ? [...program, CANARY] : program, { expected, actual: actual.at(-1) });
}

/** Interpreters word a traceback as they please, so an exception is printed by its name. */
const withExceptionPrinted = (python: string): string =>
  `try:\n${python.replace(/^(?=.)/gm, '    ')}except Exception as error:\n    print('raised', type(error).__name__)\n`;

const executeOnOracle = async ({ oracle }: Comparer, source: string): Promise<string> =>
  (await oracle.request<{ output: string }>({ type: 'execute', source })).output.trim();

/** Gives nothing if the interpreter throws or dies. */
async function executeOnTarget({ target, timeout }: Comparer, source: string): Promise<string | undefined> {
  try {
    const theirs = await target.execute(source, { milliseconds: timeout.milliseconds });
    return 'output' in theirs ? theirs.output.trim() : undefined;
  } catch (error) {
    if (error instanceof ChannelFailure) return undefined;
    throw error;
  }
}

/** Whether the program gives another output on the interpreter than on CPython, when it is run as it is printed. */
export async function differsAsPrinted(comparer: Comparer, python: string): Promise<boolean> {
  const source = withExceptionPrinted(python);
  return (await executeOnOracle(comparer, source)) !== (await executeOnTarget(comparer, source));
}

/** A trace quotes a whole str, escapes what is not ASCII, and has a notation of its own for other types of mapping. */
const OWN_NOTATION = /^['"]|\\|<object>|\w\([[{]/;
/** The order of a set and an address differ from run to run, and a wrong value may raise when it is printed. */
const UNFIT = /\{[^:{}]*,[^:{}]*\}| at 0x|^raised /;
const LONGEST_PRINTED = 1000;

/** What `print` would show of the last step's value, on a target that is given no source. */
async function strOnTarget(comparer: Comparer, { program }: Mismatch): Promise<string | undefined> {
  const last = program.at(-1) as Expr;
  const asText: Expr = [isNode(last) && operations[last[0]].element ? 'repr' : 'str()', last];
  const traces = await comparer.attempt([program.with(-1, operationOf(last) === 'repr' ? last : asText)]);
  const text = traces instanceof ChannelFailure ? null : parseObservation(traces[0].split(STEP_SEPARATOR).at(-1) ?? '');
  return operationOf(text) === 'str' ? ((text as Node)[1] as string) : undefined;
}

/** The two results as the mismatch's Python prints them, where a trace has them otherwise. */
export async function printedResults(comparer: Comparer, mismatch: Mismatch): Promise<Divergence['printed']> {
  const observed = [mismatch.expected, mismatch.actual].map((trace) => trace.at(-1) ?? '');
  const [isOurs, isTheirs] = observed.map((text) => /^[^!@\n][^\n]*$/.test(text) && OWN_NOTATION.test(text));
  if (mismatch.isFatal || !(isOurs || isTheirs)) return undefined;
  const source = withExceptionPrinted(pythonOf(mismatch));
  const printOnTarget = () =>
    comparer.target.driver === 'source' ? executeOnTarget(comparer, source) : strOnTarget(comparer, mismatch);
  const outputs = [isOurs && (await executeOnOracle(comparer, source)), isTheirs && (await printOnTarget())];
  const [expected, actual] = outputs.map((text, side) =>
    text && text.length < LONGEST_PRINTED && !UNFIT.test(text) ? text : describeObservation(observed[side]),
  );
  return visible(expected) === visible(actual) ? undefined : { expected, actual };
}

export async function showsAsPrinted(comparer: Comparer, mismatch: Mismatch): Promise<boolean> {
  if (comparer.target.driver !== 'source') return true;
  try {
    // A hang has been confirmed once already, and need not be waited out again.
    return await differsAsPrinted(comparer.waiting(mismatch.isFatal ? 0.2 : 1), pythonOf(mismatch));
  } finally {
    if (hasLeftBroken(mismatch)) await comparer.target.stop();
  }
}
