import { precedence } from './definition.ts';
import { type OperationName, operations } from './operations.ts';
import { asciiRepr, bytesRepr, setText, tupleText } from './text.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf } from './types.ts';

const isNegative = (expr: Expr): boolean =>
  typeof expr === 'number' ? expr < 0 : isNode(expr) && /^(int|float)$/.test(expr[0]) && /^-\d/.test(`${expr[1]}`);

function strength(expr: Expr): number {
  if (isNegative(expr)) return precedence.unary;
  return isNode(expr) ? (operations[expr[0]].precedence ?? precedence.atom) : precedence.atom;
}

const operand = (expr: Expr, needed: number): string =>
  strength(expr) < needed ? `(${printExpression(expr)})` : printExpression(expr);

// `1.real` would read as a float.
const receiver = (expr: Expr): string => (typeof expr === 'number' ? `(${expr})` : operand(expr, precedence.atom));

function callArguments(items: readonly Expr[]): string {
  const isLoneGenerator = items.length === 1 && operationOf(items[0]) === 'generator';
  return isLoneGenerator ? printExpression(items[0]) : `(${items.map(printExpression).join(', ')})`;
}

const printCall = ([callee, ...args]: Expr[]): string => `${receiver(callee)}${callArguments(args)}`;

export function printTarget(target: Expr): string {
  if (!isNode(target)) return target as string;
  const names = argumentsOf(target).map((inner) => (isNode(inner) ? `(${printTarget(inner)})` : inner));
  return names.length === 1 ? `${names[0]},` : names.join(', ');
}

function clauses(target: Expr, source: Expr, condition: Expr | undefined): string {
  const filter = condition === undefined ? '' : ` if ${operand(condition, precedence.or)}`;
  return `for ${printTarget(target)} in ${operand(source, precedence.or)}${filter}`;
}

function dictDisplay(parts: readonly Expr[]): string {
  const entries: string[] = [];
  for (let index = 0; index < parts.length; index += 2) {
    entries.push(`${operand(parts[index], precedence.conditional)}: ${printExpression(parts[index + 1])}`);
  }
  return `{${entries.join(', ')}}`;
}

const specialForms: Partial<Record<OperationName, (parts: Expr[]) => string>> = {
  str: ([text]) => asciiRepr(text as string),
  int: ([digits]) => digits as string,
  float: ([text]) => (/\d/.test(text as string) ? (text as string) : `float('${text}')`),
  nan: () => 'nan',
  bytes: ([hex]) => bytesRepr(Buffer.from(hex as string, 'hex')),
  object: ([name]) => `${name}()`,
  tuple: (items) => tupleText(items.map(printExpression)),
  list: (items) => `[${items.map(printExpression).join(', ')}]`,
  set: (items) => setText(items.map(printExpression), false),
  frozenset: (items) => setText(items.map(printExpression), true),
  dict: dictDisplay,
  unpack: (sources) => `{${sources.map((source) => `**${operand(source, precedence.bitOr)}`).join(', ')}}`,
  type: ([name]) => name as string,
  keyword: ([name, value]) => `${name === '**' ? name : `${name}=`}${printExpression(value)}`,
  starred: ([items]) => `*${operand(items, precedence.bitOr)}`,
  exception: ([name, ...args]) => `${name}${callArguments(args)}`,
  'range value': ([start, stop, step]) =>
    `range(${step === 1 ? [start, stop].join(', ') : [start, stop, step].join(', ')})`,
  class: ([name]) => name as string,
  function: ([name]) => name as string,
  instance: printCall,
  call: printCall,
  invoke: ([owner, name, ...args]) => `${receiver(owner)}.${name}${callArguments(args)}`,
  super: ([name, ...args]) => `super().${name}${callArguments(args)}`,
  lambda: ([names, body]) => {
    const parameters = argumentsOf(names as Node).join(', ');
    return `lambda${parameters && ` ${parameters}`}: ${printExpression(body)}`;
  },
  bound: ([owner, name]) => `${receiver(owner)}.${name}`,
  listcomp: ([target, source, item, test]) => `[${printExpression(item)} ${clauses(target, source, test)}]`,
  generator: ([target, source, item, test]) => `(${printExpression(item)} ${clauses(target, source, test)})`,
  dictcomp: ([target, source, key, value, test]) =>
    `${dictDisplay([key, value]).slice(0, -1)} ${clauses(target, source, test)}}`,
  subclass: ([name, , , ...rest]) => `${name}${callArguments(rest)}`,
  slice: ([owner, ...bounds]) =>
    `${receiver(owner)}[${bounds.map((bound) => (bound === null ? '' : operand(bound, precedence.or))).join(':')}]`,
};

function fillTemplate(name: OperationName, parts: readonly Expr[]): string {
  const { spelling = '', precedence: own } = operations[name];
  return spelling.replace(/\{(\d)\}/g, (_, digit: string, at: number) => {
    const part = parts[Number(digit)];
    if (/[.[]/.test(spelling[at + 3] ?? '')) return receiver(part);
    if (own === undefined) return printExpression(part);
    const bindsLeft = at === 0 && own > precedence.comparison;
    return operand(part, bindsLeft ? own : own + 1);
  });
}

/** Python for an expression, or for a statement that has a template. */
export function printExpression(expr: Expr): string {
  if (expr === null) return 'None';
  if (typeof expr === 'boolean') return expr ? 'True' : 'False';
  if (!isNode(expr)) return String(expr);
  const name = expr[0];
  const parts = argumentsOf(expr);
  const special = specialForms[name];
  if (special) return special(parts);
  const { form, spelling = name } = operations[name];
  if (form === 'function') return `${spelling}${callArguments(parts)}`;
  if (form === 'method') return `${receiver(parts[0])}.${spelling}${callArguments(parts.slice(1))}`;
  if (form === 'template') return fillTemplate(name, parts);
  throw new Error(`'${name}' has no spelling as a Python expression.`);
}
