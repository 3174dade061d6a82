/** Passes that trade an operation for a plainer relative. */

import { invocable } from '../../program/class-operations.ts';
import { mappingBasesOf } from '../../program/class-parts.ts';
import { contents, observers, registersOfDicts } from '../../program/contents.ts';
import { distinctLiteralsAt } from '../../program/keys-and-values.ts';
import { operations } from '../../program/operations.ts';
import { type Expr, isNode, type Node, operationOf, type Program } from '../../program/types.ts';
import { isLiteral, list, str } from '../../program/values.ts';
import { nodesOf, rewrite } from '../../program/walk.ts';
import { emptied, node, positionsOf } from './positions.ts';

const FAMILY = /^(OrderedDict|Counter|defaultdict|ChainMap|UserDict|subclass|instance)$/;

function* plainerRelatives(expr: Node): Generator<Expr> {
  const [name, first, second, third = 1] = expr;
  const renamed = (...names: string[]): Node[] => names.map((other) => node(other, ...expr.slice(1)));
  if (name === 'pop') yield node('delitem', first, second);
  if (
    name === 'pop' ||
    name === 'get' ||
    name === 'setdefault' ||
    name === 'item+=' ||
    name === 'item-=' ||
    name === 'delitem'
  ) {
    yield node('getitem', first, second);
  }
  if (name === 'setdefault' || name === 'item+=' || name === 'item-=') yield node('setitem', first, second, third);
  if (name === 'getitem' || name === 'get') yield node('in', second, first);
  if (name === 'match' && expr.length > 3) yield node('get', first, third, 2);
  if (name === 'keyword' && !/^(last|strict|reverse|start|key)$/.test(first as string))
    yield node('keyword', 'a', second);
  if (name === 'not in') yield* renamed('in');
  if (name === 'not' || name === 'bool') yield* renamed('len', 'bool');
  if (name === 'values' || name === 'items') yield* renamed('keys', 'items');
  if (name === 'reversed') yield* renamed('iter');
  if (name === 'list()' && typeof first === 'string') yield node('next', first);
  if (name === 'str()') yield* renamed('repr');
  if (name === '!=') yield* renamed('==');
  if (name === '|=') yield* renamed('update');
  if (/^[<>]=?$/.test(name)) yield* [...renamed('==', '<', '<='), node('<', second, first), node('<=', second, first)];
  if (/^([|^-]|isdisjoint)$/.test(name)) yield* renamed('&', '|');
  if (/^[&|^-]$|^==$/.test(name) && isNode(first)) yield node(name, second, first);
  if (/^[-&|]=$|^item-=$/.test(name)) yield* renamed(name.replace(/[-&|]/, '+'));
  if (name === 'copy.copy' || name === 'copy.deepcopy') yield* renamed('copy');
  if (name === 'copy.copy' || name === 'copy.deepcopy' || name === 'unpack') yield* renamed('dict()');
  if (name === 'filter' || name === 'filterfalse' || name === 'map')
    yield* [node('iter', second), node('filter', null, second)];
  if (name === 'generator' || name === 'listcomp') yield node(name === 'generator' ? 'iter' : 'list()', second);
  if (name === 'zip' || name === 'enumerate' || name === 'islice') yield node('iter', first);
  if (name === 'type') yield node('type', first === 'OrderedDict' ? 'dict' : 'int');
  if (name === 'MappingProxyType') yield first;
  if (name === 'invoke' && operationOf(first) === 'type') yield node('invoke', third, second, ...expr.slice(4));
  else if (name === 'invoke' && second === '__contains__') yield node('in', third, first);
  else if (name === 'invoke') yield node(invocable[second as string], first, ...expr.slice(3));
  if (name === 'instance') {
    // A fault that a subclass inherits belongs to its base.
    yield* mappingBasesOf(first as Node).map((base) => node(base === 'dict' ? 'dict()' : base, ...expr.slice(2)));
  }
  if (name === 'class') yield* mappingBasesOf(expr).map((base) => node('type', base));
  if (name === 'set') yield list(...expr.slice(1));
  if (FAMILY.test(name))
    yield* [
      node('dict'),
      node('dict()', ...expr.slice(name === 'subclass' ? 4 : name === 'defaultdict' || name === 'instance' ? 2 : 1)),
    ];
}

export function* simplifyOperations(program: Program): Generator<Program> {
  // A fault that the family inherits belongs to dict.
  const plain = (expr: Expr): Expr | undefined => {
    if (!isNode(expr) || !FAMILY.test(expr[0])) return undefined;
    return (expr.find((part) => operationOf(part as Expr) === 'dict') as Expr) ?? ['dict'];
  };
  yield program.map((step) => rewrite(step, plain));
  for (const { expr, replace } of positionsOf(program)) {
    if (isNode(expr)) for (const plainer of plainerRelatives(expr)) yield replace(plainer);
  }
}

/** If a result or a dict is already wrong before the last step, look at it directly, and that step is the cause. */
export function* exposeEarlierFault(program: Program): Generator<Program> {
  for (const [at, step] of program.entries()) {
    const kept = isNode(step) && step[0] === 'assign' ? step[2] : null;
    if (isNode(kept) && !isLiteral(kept) && operations[kept[0]].makes !== 'view') yield [...program.slice(0, at), kept];
  }
  const keys = distinctLiteralsAt(program, 'key');
  for (let length = Math.max(1, program.length - 3); length < program.length; length++) {
    const prefix = program.slice(0, length);
    for (const dict of registersOfDicts(prefix)) {
      const probes = [...keys.values()].slice(-4).map((key): Expr => ['in', key, dict]);
      for (const observer of [...observers(dict).slice(0, 3), ...probes]) yield [...prefix, observer];
    }
  }
}

const unguarded = (expr: Expr): Expr =>
  rewrite(expr, (inner) =>
    isNode(inner) && (inner[0] === 'try' || (inner[0] === 'print' && inner.length === 2))
      ? unguarded(inner[1])
      : undefined,
  );

/** Where the last step catches an exception that only one side raises, it is plainer to let it through. */
export function* exposeException(program: Program): Generator<Program> {
  const last = program.at(-1) as Expr;
  if (nodesOf([last]).some(([name]) => name === 'try')) yield program.with(-1, unguarded(last));
}

/** Where a change to one dict shows in another, the plainest change may do, which makes all such programs one. */
export function* plainestChange(program: Program): Generator<Program> {
  for (const [index, step] of program.entries()) {
    const change = nodesOf([step]).find(([name]) => operations[name].resizes && operations[name].roles[0] === 'self');
    const before = program.slice(0, index);
    for (const other of change ? registersOfDicts(before).filter((dict) => dict !== change[1]) : []) {
      const rest: Program = [['setitem', (change as Node)[1], str('a'), 1], contents(other)];
      yield* [before.map(emptied), before].map((start) => [...start, ...rest]);
    }
  }
}
