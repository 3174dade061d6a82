import { makesText, operations } from './operations.ts';
import { printExpression } from './print-expression.ts';
import { printPrelude } from './print-prelude.ts';
import { isStatement, printing, printStatement, suite } from './print-statement.ts';
import { exceptionOf } from './trace.ts';
import { type Expr, isNode, type Program, type Trace } from './types.ts';
import { nodesOf } from './walk.ts';

export interface PrintOptions {
  /** CPython's trace. Steps that raise in it are wrapped in `try`, so that the program runs to its end. */
  expected?: Trace;
  /** The target's observation of the last step. With it, only that step prints, in a way that shows the difference. */
  actual?: string;
}

// print('1') and print(1) look the same.
function shown(step: Expr, mayBeString: boolean): string[] {
  if (isStatement(step)) return printStatement(step);
  const needsRepr = mayBeString && isNode(step) && operations[step[0]].element;
  return [needsRepr ? `print(repr(${printExpression(step)}))` : `print(${printExpression(step)})`];
}

const ignoring = (exception: string, lines: string[]): string[] => [
  ...suite('try:', lines),
  ...suite(`except ${exception}:`, []),
];

const guarded = (lines: string[]): string[] => [
  ...suite('try:', lines),
  ...suite('except Exception as e:', [printing.caught]),
];

/** The lines of Python for each step, without the imports and classes. */
export function printSteps(program: Program, { expected, actual }: PrintOptions = {}): string[][] {
  return program.map((step, index) => {
    const observation = expected?.[index] ?? '';
    const raised = exceptionOf(observation);
    if (actual === undefined) {
      const lines = shown(step, !expected || /^['"]/.test(observation));
      return raised ? guarded(lines) : lines;
    }
    if (index < program.length - 1) {
      return raised ? ignoring(raised, printStatement(step)) : printStatement(step);
    }
    const lines = shown(step, /^['"]/.test(observation) || /^['"]/.test(actual));
    // A traceback shows that there was an exception and which, but not its args.
    const onlyArgsDiffer = raised !== undefined && raised === exceptionOf(actual);
    return onlyArgsDiffer ? guarded(lines) : lines;
  });
}

/** A program as runnable Python. */
export function toPython(program: Program, options: PrintOptions = {}): string {
  const { expected, actual } = options;
  const showsObjects =
    actual === undefined ||
    /\w\(\)/.test(`${expected?.at(-1)}${actual}`) ||
    nodesOf(program).some(([name]) => makesText(name));
  return `${[...printPrelude(program, showsObjects), ...printSteps(program, options).flat()].join('\n')}\n`;
}
