import type { Level } from '../../program/levels.ts';
import { printExpression } from '../../program/print-expression.ts';
import { printPrelude } from '../../program/print-prelude.ts';
import { indent, isStatement, printStatement, type Reporter } from '../../program/print-statement.ts';
import type { Expr, Program } from '../../program/types.ts';
import { decodeRecord, recorder } from './recorder.ts';

const END_MARK = '@dc end';

export const endOfModule = `print('${END_MARK}')\n`;

const reporterFor = (step: number): Reporter => ({
  values: (expressions) => `_0see(${step}, [${expressions.join(', ')}])`,
  caught: `_0raised(${step}, e)`,
});

// Printed lines are recorded under the step's number, and the outcome under the next, so steps are two apart.
export function emitStep(step: Expr, number: number): string[] {
  const outcome = reporterFor(number + 1);
  const body = isStatement(step)
    ? printStatement(step, reporterFor(number))
    : [outcome.values([printExpression(step)])];
  if (body.length === 0) return [];
  return ['try:', ...indent(body), 'except Exception as e:', ...indent([outcome.caught])];
}

/** One module that runs the programs at its top level, as their printed form would. */
export function emitModule(programs: readonly Program[], level: Level): string {
  const lines = [recorder(level === 'exact')];
  let number = -2;
  for (const program of programs) {
    lines.push(...printPrelude(program, true));
    for (const step of program) {
      number += 2;
      lines.push(...emitStep(step, number));
    }
  }
  return [...lines, endOfModule].join('\n');
}

/** A module that compiles the program but runs only its imports and classes. */
export function emitUncalled(program: Program): string {
  const body = indent([...program.flatMap((step) => emitStep(step, 0)), 'pass']);
  return [recorder(false), ...printPrelude(program, true), 'def _0never():', ...body, endOfModule].join('\n');
}

export const ranToEnd = (output: string): boolean => output.includes(END_MARK);

export function readTraces(programs: readonly Program[], output: string): string[][] {
  const records = new Map<number, string[]>();
  for (const [, number, record] of output.matchAll(/@dc (\d+) (.*)/g)) {
    const lines = records.get(Number(number)) ?? [];
    lines.push(decodeRecord(record));
    records.set(Number(number), lines);
  }
  let number = -2;
  return programs.map((program) =>
    program.map(() => {
      number += 2;
      return [...(records.get(number) ?? []), records.get(number + 1)?.at(-1) ?? ''].join('\n');
    }),
  );
}
