import { operations } from '../../../program/operations.ts';
import { lastLine, marks } from '../../../program/trace.ts';
import { type Expr, isNode, type Program } from '../../../program/types.ts';
import { builtins } from './builtins.ts';
import { indented, inexpressible, type Kind } from './code.ts';
import { dicts } from './dicts.ts';
import { Expectations } from './expectations.ts';
import type { Library } from './library.ts';
import { operators } from './operators.ts';
import { Statements } from './statements.ts';
import { Writer } from './writer.ts';

/** The choices that the program alone does not settle. */
export interface Style {
  /** What an element is taken for when it is used as a container. */
  guess: Kind;
  /** `any` is for exceptions that only the adapter can name; `strict` compares their args, and the class of a dict. */
  detail: 'any' | 'usual' | 'strict';
  /** Steps from this one on have their results asserted. Those before it only have to raise or not. */
  firstAsserted: number;
  /** What the target gave for the last step, when that is wrong. */
  wrong?: string;
  /** What registers must not be called. */
  importedNames: ReadonlySet<string>;
}

const translations = { ...dicts, ...builtins, ...operators };

const isStatement = (step: Expr): boolean => isNode(step) && operations[step[0]].statement === true;

function guarded(how: string, body: readonly string[], matcher?: string): string[] {
  const end = `${matcher ? `, ${matcher}` : ''});`;
  const isExpression = body.length === 1 && !/^(for|if|throw) /.test(body[0]);
  if (isExpression) return [`assert.${how}(() => ${body[0].slice(0, -1)}${end}`];
  return [`assert.${how}(() => {`, ...indented(body), `}${end}`];
}

/** The body of a module that runs a program, and asserts that it gives `trace`. */
export function translate(library: Library, program: Program, trace: readonly string[], style: Style): string[] {
  const writer = new Writer(library, translations, style.guess, style.importedNames);
  const expectations = new Expectations(writer);
  const isStrict = style.detail === 'strict';
  let isAsserted = false;
  let isRecorded = false;
  const statements = new Statements(writer, program, (value) => {
    isRecorded ||= isAsserted;
    return isAsserted ? `printed.push(${expectations.snapshot(value)});` : `${value.text};`;
  });

  function outcome(step: Expr, result: string, isLast: boolean): string[] {
    if (result[0] === marks.raised) {
      const matcher = isAsserted && style.detail !== 'any' ? expectations.exception(result, isStrict) : undefined;
      return guarded('throws', statements.write(step), matcher);
    }
    if (result[0] === marks.leftOut) return ['try {', ...indented(statements.write(step)), '} catch {}'];
    if (isAsserted && !isStatement(step) && result !== '<object>')
      return [expectations.equality(writer.value(step), result, isStrict, isLast ? style.wrong : undefined)];
    return isLast ? guarded('doesNotThrow', statements.write(step)) : statements.write(step, true);
  }

  let usesPrinted = false;
  const steps = program.flatMap((step, index) => {
    const observation = trace[index] ?? inexpressible('a step that was never compared');
    [isAsserted, isRecorded] = [index >= style.firstAsserted, false];
    const lines = outcome(step, lastLine(observation), isAsserted && index === program.length - 1);
    if (!isRecorded) return lines;
    usesPrinted = true;
    const printed = observation
      .split('\n')
      .slice(0, -1)
      .map((line) => expectations.literal(line));
    return [...lines, `assert.deepEqual(printed.splice(0), [${printed.join(', ')}]);`];
  });
  const usesPlain = steps.some((line) => /^\s*assert\.deepEqual\(plain\(/.test(line)) || usesPrinted;
  const plain = usesPlain ? expectations.definition() : [];
  const head = [...[...library.definitions.values()].flatMap((text) => text.split('\n')), ...plain];
  return [
    ...(head.length > 0 ? [...head, ''] : []),
    ...(usesPrinted ? ['const printed = [];'] : []),
    ...(statements.variables.size > 0 ? [`let ${[...statements.variables].join(', ')};`] : []),
    ...steps,
  ];
}
