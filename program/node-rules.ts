/** What each node's own text must be. It is printed into Python as it stands, so it must be exactly that. */
import { invocable, overridable } from './class-operations.ts';
import { mappingBasesOf, parametersOf } from './class-parts.ts';
import { exceptionBases, typeNames } from './language-operations.ts';
import { limits } from './limits.ts';
import { type OperationName, operations } from './operations.ts';
import { floatRepr, parseFloatRepr } from './text.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf } from './types.ts';
import { equalities, equalityClass, isLiteral, kindOf } from './values.ts';
import { some } from './walk.ts';

const KEYWORDS =
  'False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield __debug__';

/** Names that printed programs rely on, so no register or class may take them. */
export const reservedNames: readonly string[] = [
  ...KEYWORDS.split(' '),
  ...'print type super frozenset nan copy e _rest'.split(' '),
  ...typeNames,
  ...Object.keys(exceptionBases),
  ...Object.entries(operations).flatMap(([name, { form, spelling }]) =>
    form === 'function' ? (spelling ?? name) : [],
  ),
];

const KEYWORD_SET = new Set(KEYWORDS.split(' '));
const isIdentifier = (text: Expr): boolean =>
  typeof text === 'string' && /^[A-Za-z_]\w*$/.test(text) && !KEYWORD_SET.has(text);
export const isName = (text: Expr): boolean =>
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

const isConstant = (expr: Expr | undefined): boolean =>
  expr !== undefined &&
  isLiteral(expr) &&
  !some(expr, (part) => /^(list|dict|set|object|class|function|nan|fresh nan)$/.test(kindOf(part) ?? ''));

function hasValidParameters(definition: Node): boolean {
  if (typeof definition[2] !== 'string') return false;
  const parameters = parametersOf(definition);
  const names = parameters.map(({ name }) => name);
  const order = parameters.map(({ kind }) => `${kind} `).join('');
  return (
    names.every(isName) &&
    new Set(names).size === names.length &&
    /^(required )*(optional )*(\* )?(\*\* )?$/.test(order)
  );
}

const isBase = (base: Expr): boolean =>
  operationOf(base) === 'class'
    ? areBases((base as Node)[2])
    : operationOf(base) === 'type' && mappingBasesOf(base as Node).length > 0;

const areBases = (bases: Expr): boolean => operationOf(bases) === 'tuple' && argumentsOf(bases as Node).every(isBase);

const isInvocable = (name: Expr): boolean => typeof name === 'string' && Object.hasOwn(invocable, name);

export const ownRules: Partial<Record<OperationName, (parts: Expr[]) => boolean>> = {
  str: ([text]) => typeof text === 'string',
  int: ([digits]) => isDigits(digits),
  float: ([text]) => typeof text === 'string' && floatRepr(parseFloatRepr(text)) === text,
  bytes: ([hex]) => typeof hex === 'string' && /^([0-9a-f]{2})*$/.test(hex),
  object: ([name, hash, equality, twin]) =>
    isName(name) &&
    (equalities as readonly Expr[]).includes(equality) &&
    (equality === 'twin'
      ? hash === 'twin' && isConstant(twin)
      : (hash === 'raise' || isDigits(hash)) &&
        (twin === undefined || (operationOf(twin) === 'exception' && (hash === 'raise' || equality === 'raise')))),
  type: ([name]) => typeNames.includes(name as string),
  keyword: ([name]) => name === '**' || isIdentifier(name),
  exception: ([name, ...args]) => isException(name) && args.every(isConstant),
  'range value': (bounds) => bounds.every(Number.isSafeInteger) && bounds[2] !== 0,
  class: ([name, bases, ...methods]) =>
    isName(name) && areBases(bases) && methods.every((method) => operationOf(method) === 'method'),
  method: (parts) =>
    (overridable as readonly Expr[]).includes(parts[0]) &&
    hasValidParameters(['method', ...parts]) &&
    /^self(,|$)/.test(parts[1] as string),
  function: (parts) => isName(parts[0]) && hasValidParameters(['function', ...parts]),
  instance: ([type]) => operationOf(type) === 'class' && isBase(type) && mappingBasesOf(type as Node).length > 0,
  invoke: ([, name]) => isInvocable(name),
  super: ([name]) => isInvocable(name),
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
  '^=': ([register]) => typeof register === 'string',
};
