/** The form of a mismatch that its signature is taken from. It does not depend on what else has been found. */
import { contents } from '../../../program/contents.ts';
import { distinctLiteralsAt, everyKeyIn, VIEWS } from '../../../program/keys-and-values.ts';
import { operations } from '../../../program/operations.ts';
import { type Expr, isNode, type Node, operationOf, type Program } from '../../../program/types.ts';
import { findProblem } from '../../../program/validate.ts';
import { str, tuple } from '../../../program/values.ts';
import { rewrite } from '../../../program/walk.ts';
import { HEAVY, largestCount } from '../../../program/work.ts';
import type { Comparer } from '../../compare/comparer.ts';
import { type Mismatch, mismatchOf } from '../../compare/mismatch.ts';
import { type Known, type Shrunk, shrink } from '../../shrink/index.ts';

const PLAIN_SUBCLASS: Node = ['class', 'Plain', tuple(['type', 'dict'])];
/** The subclasses of dict, each with the place in its call where the entries start. */
const FIRST_SOURCE: Readonly<Record<string, number>> = {
  subclass: 4,
  instance: 2,
  defaultdict: 2,
  Counter: 1,
  OrderedDict: 1,
};

const rewritten = (program: Program, change: (node: Node) => Expr | undefined): Program =>
  program.map((step) => rewrite(step, (expr) => (isNode(expr) ? change(expr) : undefined)));

/** Whatever it does with its keys, it may be enough to store them one by one. */
function keysAlone(program: Program): Program[] {
  const stores = everyKeyIn(program).map((key, at): Expr => ['setitem', 'd', key, at + 1]);
  return stores.length > 0 ? [[['assign', 'd', ['dict']], ...stores, contents('d')]] : [];
}

/** What a bare subclass of dict shows too, or one with `__missing__`, is no fault of the type that it was met in. */
function onSubclass(program: Program): Program[] {
  const makers: Node[] = [
    ['instance', PLAIN_SUBCLASS],
    ['subclass', 'Returns', 'dict', ['return', 0]],
    ['subclass', 'Stores', 'dict', ['block', ['setitem', 'self', 'key', 7], ['return', 7]]],
  ];
  return makers.map((maker) =>
    rewritten(program, (node) =>
      node[0] in FIRST_SOURCE ? [...maker, ...node.slice(FIRST_SOURCE[node[0]])] : undefined,
    ),
  );
}

/** A UserDict is the plainest mapping that is no dict. */
const onUserDict = (program: Program): Program[] => [
  rewritten(program, (node) => (node[0] === 'ChainMap' ? ['UserDict', ...node.slice(1, 2)] : undefined)),
];

/** An operator may go wrong on the dict itself, whatever is made of it. */
function onItself(program: Program): Program[] {
  const last = program.at(-1) as Expr;
  return isNode(last) && operations[last[0]].roles[1] === 'bag' ? [program.with(-1, [last[0], 'd', 'd'])] : [];
}

/** A call of `dict` updates an empty one. */
function asUpdate(program: Program): Program[] {
  const last = program.at(-1) as Expr;
  if (!isNode(last) || last[0] !== 'dict()') return [];
  const update: Program = [
    ['assign', 'd9', ['dict']],
    ['update', 'd9', ...last.slice(1)],
  ];
  return [update, [...update, contents('d9')]].map((steps) => [...program.slice(0, -1), ...steps]);
}

/** An operator on a view asks whether each element of the other side is in it. */
function asMembership(program: Program): Program[] {
  const last = program.at(-1) as Expr;
  const operands = isNode(last) && operations[last[0]].roles.at(-1) === 'bag' ? last.slice(1) : [];
  const keys = [...distinctLiteralsAt(program, 'key').values(), str('a')];
  const pairs = [...distinctLiteralsAt(program, 'value').values()].map((value) => tuple(keys[0], value));
  return operands
    .filter((operand) => VIEWS.includes(operationOf(operand)))
    .flatMap((view) => [...keys, ...pairs].map((element) => program.with(-1, ['in', element, view])));
}

/** A loop is its first turn and the start of its second. */
function asIterator(program: Program): Program[] {
  const last = program.at(-1) as Expr;
  if (!isNode(last) || last[0] !== 'for') return [];
  const [, target, source, ...body] = last;
  const next: Expr = ['next', 'it'];
  return [[...program.slice(0, -1), ['assign', 'it', ['iter', source]], ['assign', target, next], ...body, next]];
}

/** It does not matter which exception is missing, what was expected in place of a wrong one, or how data is wrong. */
const looseKindOf = ({ mismatchKind }: Mismatch): string =>
  mismatchKind.replace(/^\w+ -> /, '-> ').replace(/^order$/, 'value');

const LOOSELY: Known = { match: () => undefined, mismatchKindOf: looseKindOf };

/** Shrinks on past what is known, and then trades each part for a more basic one wherever that fails too. */
export async function plainestForm(comparer: Comparer, start: Shrunk): Promise<Shrunk> {
  const { mismatch, sameAs } = start;
  if (mismatch.isFatal || largestCount(mismatch.program) > HEAVY) return start;
  let best =
    sameAs || looseKindOf(mismatch) !== mismatch.mismatchKind ? await shrink(comparer, mismatch, LOOSELY) : start;
  for (const variantsOf of [keysAlone, onSubclass, onUserDict, onItself, asUpdate, asMembership, asIterator]) {
    const { program } = best.mismatch;
    const all = variantsOf(program);
    // Those after the program itself are less plain than it is.
    const own = all.findIndex((one) => JSON.stringify(one) === JSON.stringify(program));
    const variants = all.slice(0, own < 0 ? undefined : own).filter((one) => !findProblem(one));
    const failing = (await comparer.testAll(await comparer.expect(variants))).map(mismatchOf);
    // Which kind a fault with keys shows in depends on the operation.
    const alike = failing.find(
      (one) => one && !one.isFatal && (variantsOf === keysAlone || looseKindOf(one) === looseKindOf(best.mismatch)),
    );
    if (alike) best = await shrink(comparer, (await comparer.withFacts([alike]))[0], LOOSELY);
  }
  return best;
}
