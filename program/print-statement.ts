import { operations } from './operations.ts';
import { printExpression, printTarget } from './print-expression.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf } from './types.ts';

/** How a program shows what it observes: `print` for people, and a recorder for a target driven by source. */
export interface Reporter {
  values(expressions: readonly string[]): string;
  /** A statement that shows the caught exception `e`. */
  caught: string;
}

export const printing: Reporter = {
  values: (expressions) => `print(${expressions.join(', ')})`,
  caught: 'print(type(e).__name__, e.args)',
};

export const indent = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

export const isStatement = (step: Expr): boolean => isNode(step) && operations[step[0]].statement === true;

export const suite = (header: string, body: readonly string[]): string[] => [
  header,
  ...indent(body.length === 0 ? ['pass'] : body),
];

/** A step in one line, for a title. It need not be valid Python. */
export const summarizeStep = (step: Expr): string =>
  printStatement(step)
    .map((line) => line.trim())
    .reduce((text, line) => (text === '' ? line : `${text}${text.endsWith(':') ? '' : ';'} ${line}`), '');

function printMatch([subject, rest, ...keys]: Expr[], reporter: Reporter): string[] {
  const names = keys.map((_, index) => `_${index}`);
  const patterns = keys.map((key, index) => `${printExpression(key)}: ${names[index]}`);
  if (rest) {
    names.push('_rest');
    patterns.push('**_rest');
  }
  return [
    `match ${printExpression(subject)}:`,
    ...indent([
      ...suite(`case {${patterns.join(', ')}}:`, [reporter.values([`[${names.join(', ')}]`])]),
      ...suite('case _:', [reporter.values(['None'])]),
    ]),
  ];
}

function printTry([body, ...handlers]: Expr[], reporter: Reporter): string[] {
  const lines = suite('try:', printStatement(body, reporter));
  for (let index = 0; index < handlers.length; index += 2) {
    const names = (handlers[index] as string).split(',');
    const header = `except ${names.length > 1 ? `(${names.join(', ')})` : names[0]} as e:`;
    lines.push(...suite(header, [reporter.caught, ...printStatement(handlers[index + 1], reporter)]));
  }
  return lines;
}

export const printDefinition = ([, name, parameters, body]: Node, reporter: Reporter): string[] =>
  suite(`def ${name}(${parameters}):`, printStatement(body, reporter));

export function printStatement(step: Expr, reporter: Reporter = printing): string[] {
  if (!isStatement(step)) return [printExpression(step)];
  const parts = argumentsOf(step as Node);
  const body = (statements: readonly Expr[]): string[] => statements.flatMap((one) => printStatement(one, reporter));
  switch (operationOf(step)) {
    case 'assign':
      return [`${printTarget(parts[0])} = ${printExpression(parts[1])}`];
    case 'print':
      return [reporter.values(parts.map(printExpression))];
    case 'assert':
      return [`assert ${printExpression(parts[0])}`];
    case 'block':
      return body(parts);
    case 'for':
      return suite(`for ${printTarget(parts[0])} in ${printExpression(parts[1])}:`, body(parts.slice(2)));
    case 'if':
      return [
        ...suite(`if ${printExpression(parts[0])}:`, body([parts[1]])),
        ...(parts.length > 2 ? suite('else:', body([parts[2]])) : []),
      ];
    case 'try':
      return printTry(parts, reporter);
    case 'method':
      return printDefinition(step as Node, reporter);
    case 'match':
      return printMatch(parts, reporter);
    case 'break':
    case 'continue':
      return [operationOf(step) as string];
    case 'return':
      return [`return ${printExpression(parts[0])}`];
    case 'raise':
      return [`raise ${parts[0]}(${parts.slice(1).map(printExpression).join(', ')})`];
    default:
      return [printExpression(step)];
  }
}
