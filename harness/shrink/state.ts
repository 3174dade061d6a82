import { registersOfDicts } from '../../program/contents.ts';
import { mapLiterals } from '../../program/keys-and-values.ts';
import { parseObservation } from '../../program/parse-observation.ts';
import { findUnbound, withoutOrphans } from '../../program/scope.ts';
import { type Expr, isNode, type Node, operationOf, type Program } from '../../program/types.ts';
import { isLiteral } from '../../program/values.ts';
import { nodesOf, some } from '../../program/walk.ts';
import { largestCount } from '../../program/work.ts';
import type { Comparer } from '../compare/comparer.ts';
import { node, positionsOf } from './positions.ts';

const FURTHEST_BACK = 4;
const LARGEST_SPELLED = 300;

/** `rest` on a dict of as many entries, filled by a loop; its keys are renumbered to match. */
function overRange(dict: string, state: Expr, rest: Program): Program[] {
  if (!isNode(state) || state[0] !== 'dict' || state.length < 9) return [];
  const keys = state.slice(1).flatMap((part, index) => (index % 2 === 0 ? JSON.stringify(part) : []));
  const renumber = (literal: Expr, position: string): Expr => {
    const index = position === 'key' ? keys.indexOf(JSON.stringify(literal)) : -1;
    return index < 0 ? literal : index;
  };
  const fill: Expr = ['for', 'i', ['range', keys.length], ['setitem', dict, 'i', 1]];
  return [[['assign', dict, ['dict']], fill, ...rest.map((step) => mapLiterals(step, renumber))]];
}

/** Where history does not matter, the steps before the last few become what they left behind: a display, or a loop. */
export async function replaceHistoryWithState(program: Program, comparer: Comparer): Promise<Program[]> {
  if (largestCount(program) > LARGEST_SPELLED) return [];
  const objects = nodesOf(program).filter(([name]) => name === 'object');
  const candidates: Program[] = [];
  for (let cut = program.length - 1; cut >= Math.max(1, program.length - FURTHEST_BACK); cut--) {
    const [prefix, rest] = [program.slice(0, cut), program.slice(cut)];
    const dicts = registersOfDicts(prefix).filter((dict) => rest.some((step) => some(step, (expr) => expr === dict)));
    const [{ expected }] = await comparer.expect([[...prefix, ...dicts]]);
    const states = dicts.map((_, index) => parseObservation(expected[cut + index] ?? '', objects));
    if (dicts.length === 0 || states.includes(undefined)) continue;
    if (dicts.length === 1) candidates.push(...overRange(dicts[0], states[0] as Expr, rest));
    candidates.push([...dicts.map((dict, index): Expr => ['assign', dict, states[index] as Expr]), ...rest]);
  }
  return candidates.map(withoutOrphans);
}

const asList = (expr: Node): Expr =>
  expr[0] === 'dictcomp'
    ? node('listcomp', expr[1], expr[2], ['tuple', expr[3], expr[4]], ...expr.slice(5))
    : ['list()', expr];

/** A computed key becomes its value, a computed source the list that it yields, and a comprehension the display of its pairs. */
export async function spellOutSources(program: Program, comparer: Comparer): Promise<Program[]> {
  const objects = nodesOf(program).filter(([name]) => name === 'object');
  const computed = [...positionsOf(program)].flatMap((position) => {
    const { expr, role, step } = position;
    const isSource = operationOf(expr) === 'dictcomp' || /^(pairs|keys|key)$/.test(role);
    if (!isSource || !isNode(expr) || isLiteral(expr)) return [];
    const before = findUnbound(expr, new Set()) ? program.slice(0, step) : [];
    const probe = [...before, role === 'key' ? expr : asList(expr)];
    return largestCount(probe) > LARGEST_SPELLED ? [] : { ...position, probe };
  });
  const traces = await comparer.expect(computed.map(({ probe }) => probe));
  return computed.flatMap(({ expr, step, replace, probe }, index) => {
    const seen = traces[index].expected[probe.length - 1]?.replace(/([[{])\.\.\./g, '$1');
    const items = parseObservation(seen ?? '', objects);
    if (items === undefined) return [];
    const spelled =
      operationOf(expr) === 'dictcomp'
        ? node('dict', ...(items as Node).slice(1).flatMap((pair) => (pair as Node).slice(1)))
        : items;
    const changed = replace(spelled);
    return [withoutOrphans(changed.slice(step)), changed];
  });
}
