/** Some faults that a dict brings to light have nothing to do with it. */
import { literalsAt } from '../../program/keys-and-values.ts';
import { makesText, operations } from '../../program/operations.ts';
import { withoutOrphans } from '../../program/scope.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf, type Program } from '../../program/types.ts';
import { findProblem } from '../../program/validate.ts';
import { isLiteral, list } from '../../program/values.ts';
import { nodesOf, rewrite } from '../../program/walk.ts';
import type { Comparer } from '../compare/comparer.ts';
import { type Mismatch, mismatchAtEnd, raisedIn } from '../compare/mismatch.ts';
import { shrink } from '../shrink/index.ts';
import { involvesDict } from '../shrink/shrinker.ts';

/** A display becomes the list of its keys, and a call that makes a dict the list of its source. */
const withLists = (expr: Expr): Expr =>
  rewrite(expr, (inner) => {
    if (!isNode(inner) || operations[inner[0]].makes !== 'dict') return undefined;
    if (inner[0] === 'dict') return list(...argumentsOf(inner).filter((_, index) => index % 2 === 0));
    const source = argumentsOf(inner).findLast((part) => isNode(part) && part[0] !== 'keyword');
    return source === undefined ? list() : ['list()', withLists(source)];
  });

function withoutDicts(program: Program): Program[] {
  const last = program.at(-1) as Expr;
  const literals = [...literalsAt(program, 'key'), ...literalsAt(program, 'value')];
  const asText = nodesOf([last]).some(([name]) => makesText(name));
  const parts = nodesOf(program).filter(
    (node) => !isLiteral(node) && !operations[node[0]].statement && node[0] !== 'keyword',
  );
  const drained = (node: Node): Expr => (operations[node[0]].kin === 'lazy' ? ['list()', node] : node);
  const isOnAnySequence = (operationOf(last) && operations[operationOf(last) as Node[0]].roles[0]) !== 'self';
  return [
    ...literals.map((literal): Program => [asText ? ['repr', list(literal)] : list(literal)]),
    ...parts.map((node) => [drained(node)]),
    ...(isOnAnySequence && operationOf(last) !== 'in' ? [withoutOrphans(program.map(withLists))] : []),
  ];
}

/** The same fault in a program that has no dict, if there is one. */
export async function findOutside(comparer: Comparer, mismatch: Mismatch): Promise<Mismatch | undefined> {
  if (!involvesDict(mismatch)) return mismatch;
  if (comparer.target.driver === 'library' || mismatch.isFatal) return undefined;
  const candidates = withoutDicts(mismatch.program).filter((program) => program.length > 0 && !findProblem(program));
  const dictless = (await comparer.explain(candidates)).filter((one) => !involvesDict(one));
  const mismatches = (await comparer.test(dictless)).flatMap((comparison) => mismatchAtEnd(comparison) ?? []);
  // What CPython does may change with the dict gone, as in `dict(zip(['a'], strict=True))`, while the target raises alike.
  const raised = raisedIn(mismatch);
  const same = mismatches.find(
    (one) => one.mismatchKind === mismatch.mismatchKind || (raised && raisedIn(one) === raised),
  );
  return same && (await shrink(comparer, same)).mismatch;
}
