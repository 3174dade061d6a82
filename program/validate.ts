import type { Role } from './definition.ts';
import { exceptionBases, typeNames } from './language-operations.ts';
import { limits } from './limits.ts';
import { type OperationName, operations, roleAt } from './operations.ts';
import { findUnbound } from './scope.ts';
import { floatRepr, parseFloatRepr } from './text.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf, type Program } from './types.ts';
import { equalities, equalityClass, isLiteral, kindOf } from './values.ts';

const KEYWORDS =
  'False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield __debug__';

/** Names that printed programs rely on, so no register or class may take them. */
export const reservedNames: readonly string[] = [
  ...KEYWORDS.split(' '),
  ...'print type isinstance frozenset nan copy e _rest'.split(' '),
  ...typeNames,
  ...Object.keys(exceptionBases),
  ...Object.entries(operations).flatMap(([name, { form, spelling }]) =>
    form === 'function' ? (spelling ?? name) : [],
  ),
];

const KEYWORD_SET = new Set(KEYWORDS.split(' '));
const isIdentifier = (text: Expr): boolean =>
  typeof text === 'string' && /^[A-Za-z_]\w*$/.test(text) && !KEYWORD_SET.has(text);
const isName = (text: Expr): boolean =>
  isIdentifier(text) && !reservedNames.includes(text as string) && !/^_(\d|_)/.test(text as string);
const isDigits = (text: Expr): boolean =>
  typeof text === 'string' && /^(0|-?[1-9]\d*)$/.test(text) && text.length <= limits.intDigits;
const isException = (text: Expr): boolean => Object.hasOwn(exceptionBases, text as string);

function isPatternKey(key: Expr): boolean {
  const kind = kindOf(key) ?? '';
  return (
    /^(none|bool|int|bigint|str|bytes)$/.test(kind) || (kind.endsWith('float') && /\d/.test(`${(key as Node)[1]}`))
  );
}

// Text is printed into Python as it stands, so it must be exactly what its operation expects.
const ownRules: Partial<Record<OperationName, (parts: Expr[]) => boolean>> = {
  str: ([text]) => typeof text === 'string',
  int: ([digits]) => isDigits(digits),
  float: ([text]) => typeof text === 'string' && floatRepr(parseFloatRepr(text)) === text,
  bytes: ([hex]) => typeof hex === 'string' && /^([0-9a-f]{2})*$/.test(hex),
  object: ([name, hash, equality, twin]) =>
    isName(name) &&
    (equalities as readonly Expr[]).includes(equality) &&
    (equality === 'twin'
      ? hash === 'twin' &&
        twin !== undefined &&
        isLiteral(twin) &&
        !/list|dict|"set|object|nan/.test(JSON.stringify(twin))
      : twin === undefined && (hash === 'raise' || isDigits(hash))),
  type: ([name]) => typeNames.includes(name as string),
  keyword: ([name]) => isIdentifier(name),
  bound: ([, name]) => name === 'get',
  lambda: ([names]) => isNode(names) && argumentsOf(names).every(isName),
  subclass: ([name, base]) => isName(name) && (base === 'dict' || base === 'defaultdict'),
  match: ([, rest, ...keys]) =>
    typeof rest === 'boolean' && keys.every(isPatternKey) && new Set(keys.map(equalityClass)).size === keys.length,
  raise: ([name]) => isException(name),
  try: (parts) =>
    parts.every((part, index) => index % 2 === 0 || (typeof part === 'string' && part.split(',').every(isException))),
  '|=': ([register]) => typeof register === 'string',
  '+=': ([register]) => typeof register === 'string',
  '-=': ([register]) => typeof register === 'string',
  '&=': ([register]) => typeof register === 'string',
};

function argumentProblem(node: Node): string | undefined {
  const [name] = node;
  const { roles, rest, required = roles.length, keywords = [] } = operations[name];
  const parts = argumentsOf(node);
  const named = parts.filter((part) => operationOf(part) === 'keyword') as Node[];
  const count = parts.length - named.length;
  const fits = count >= required && (count <= roles.length || (rest && (count - roles.length) % rest.length === 0));
  if (!fits) return `'${name}' cannot take ${count} argument${count === 1 ? '' : 's'}`;
  const stray = named.find(([, keyword]) => !keywords.includes('*') && !keywords.includes(keyword as string));
  if (stray) return `'${name}' takes no keyword ${JSON.stringify(stray[1])}`;
  if (
    named.some((keyword) => parts.indexOf(keyword) < count) ||
    new Set(named.map(([, key]) => key)).size < named.length
  ) {
    return `'${name}' needs its keywords last, and each once`;
  }
  return ownRules[name]?.(parts) === false
    ? `${JSON.stringify(node).slice(0, 80)} is not a valid '${name}'`
    : undefined;
}

interface Place {
  role: Role;
  depth: number;
  inLoop: boolean;
  inHook: boolean;
  classes: Map<Expr, string>;
}

const isTarget = (expr: Expr): boolean =>
  isNode(expr) ? expr[0] === 'tuple' && argumentsOf(expr).every(isTarget) : isName(expr);

function problemIn(expr: Expr, place: Place): string | undefined {
  if (place.role === 'text') return undefined;
  if (place.role === 'target') return isTarget(expr) ? undefined : `${JSON.stringify(expr)} cannot name a register`;
  if (typeof expr === 'number' && !Number.isSafeInteger(expr)) return `${expr} must be tagged as 'int' or 'float'`;
  if (!isNode(expr)) return undefined;
  const [name] = expr;
  if (!Object.hasOwn(operations, name)) return `there is no operation ${JSON.stringify(name)}`;
  if (place.depth > limits.nesting) return `it is nested more than ${limits.nesting} deep`;
  if (operations[name].statement && place.role !== 'statement') return `the statement '${name}' is used as a value`;
  if (name === 'keyword' && place.role === 'statement') return 'a keyword stands outside a call';
  if ((name === 'break' || name === 'continue') && !place.inLoop) return `'${name}' stands outside a loop`;
  if (name === 'return' && !place.inHook) return "'return' stands outside __missing__";
  if (name === 'object' || name === 'subclass') {
    const definition = JSON.stringify(expr.slice(0, name === 'object' ? 5 : 4));
    if ((place.classes.get(expr[1]) ?? definition) !== definition) return `two classes are named ${expr[1]}`;
    place.classes.set(expr[1], definition);
  }
  const inHook = place.inHook || name === 'subclass';
  const inLoop = name === 'for' || (place.inLoop && name !== 'subclass');
  let problem = argumentProblem(expr);
  for (let index = 1; index < expr.length && !problem; index++) {
    problem = problemIn(expr[index], {
      ...place,
      role: roleAt(name, index - 1),
      depth: place.depth + 1,
      inLoop,
      inHook,
    });
  }
  return problem;
}

/** Why a program cannot be run or printed, beyond what its JSON Schema checks; `undefined` if it can. */
export function findProblem(program: Program): { step: number; problem: string } | undefined {
  if (program.length > limits.steps) return { step: limits.steps, problem: `the limit is ${limits.steps} steps` };
  const bound = new Set<string>();
  const start: Place = { role: 'statement', depth: 0, inLoop: false, inHook: false, classes: new Map() };
  for (const [step, expr] of program.entries()) {
    const problem = problemIn(expr, start);
    if (problem) return { step, problem };
    const unbound = findUnbound(expr, bound);
    if (unbound) return { step, problem: `${JSON.stringify(unbound)} is read before it is assigned` };
  }
  return undefined;
}
