/**
 * An interpreter spends most of its time compiling the `try` around each step. Where the oracle has said which steps
 * raise, only those get one; a program in which another step raises gives no trace, and is run again in full form.
 */
import type { Level } from '../../program/levels.ts';
import { printExpression } from '../../program/print-expression.ts';
import { printPrelude } from '../../program/print-prelude.ts';
import { indent, isStatement, printStatement } from '../../program/print-statement.ts';
import { operationOf, type Program } from '../../program/types.ts';
import { some } from '../../program/walk.ts';
import { emitStep, endOfModule, readTraces } from './emit.ts';
import { decodeRecord, recorder } from './recorder.ts';

export interface Forecast {
  program: Program;
  /** The steps that may raise. */
  raising: readonly number[];
}

type Form = 'full' | 'bare statement' | 'bare expression';

const formsOf = ({ program, raising }: Forecast): Form[] =>
  program.map((step, index) => {
    if (raising.includes(index)) return 'full';
    if (!isStatement(step)) return 'bare expression';
    return some(step, (expr) => /^(print|try|match)$/.test(operationOf(expr) ?? '')) ? 'full' : 'bare statement';
  });

/** Gives the recorder's own words, and takes a shorter way to them for a list of plain pairs. */
const SHOW_VALUE = `
def _0item(x, path):
    kind = type(x)
    if kind is int:
        return 'c' + str(x)
    if kind is str and len(x) == 1:
        return 's' + str(ord(x))
    if kind is tuple and len(x) == 2:
        return '(tuple ' + _0item(x[0], path) + ' ' + _0item(x[1], path) + ' )'
    return _0show(x, path)
def _0v(x):
    if type(x) is list:
        path = [x]
        print('@dv (list ' + ' '.join([_0item(item, path) for item in x]) + ' )')
    else:
        print('@dv ' + _0show(x, []))`;

export function emitLeanModule(forecasts: readonly Forecast[], level: Level): string {
  const lines = [recorder(level === 'exact'), SHOW_VALUE];
  let number = -2;
  for (const [place, forecast] of forecasts.entries()) {
    const body = formsOf(forecast).flatMap((form, index) => {
      const step = forecast.program[index];
      number += 2;
      if (form === 'full') return emitStep(step, number);
      return form === 'bare statement' ? printStatement(step) : `_0v(${printExpression(step)})`;
    });
    lines.push(...printPrelude(forecast.program, true));
    lines.push('try:', ...indent([...body, `print('@dp ${place}')`]), 'except Exception:', '    pass');
  }
  return [...lines, endOfModule].join('\n');
}

/** A trace for each program that ran to its end. */
export function readLeanTraces(forecasts: readonly Forecast[], output: string): (string[] | undefined)[] {
  const programs = forecasts.map(({ program }) => program);
  const ofFullSteps = readTraces(programs, output);
  const traces: (string[] | undefined)[] = programs.map(() => undefined);
  let values: string[] = [];
  for (const [, kind, text] of output.matchAll(/@d([vp]) (.*)/g)) {
    if (kind === 'v') {
      values.push(text);
      continue;
    }
    const place = Number(text);
    const forms = formsOf(forecasts[place]);
    // Any values before this program's own are those of one that was cut short.
    let next = values.length - forms.filter((form) => form === 'bare expression').length;
    if (next >= 0) {
      traces[place] = forms.map((form, index) =>
        form === 'bare expression' ? decodeRecord(values[next++]) : ofFullSteps[place][index],
      );
    }
    values = [];
  }
  return traces;
}
