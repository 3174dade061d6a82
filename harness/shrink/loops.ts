/** Passes that make loops fewer and plainer. */
import { observers } from '../../program/contents.ts';
import { roleAt } from '../../program/operations.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf, type Program } from '../../program/types.ts';
import { list, str } from '../../program/values.ts';
import { namesIn, nodesOf, some } from '../../program/walk.ts';
import { emptied, node, positionsOf, replaceEverywhere } from './positions.ts';
import { removeSteps } from './structure.ts';

interface Turns {
  count: number;
  first: number;
  last: number;
}

/** For a range whose bounds are spelled out, and which is not empty. */
function turnsOf(source: Expr): Turns | undefined {
  const bounds = isNode(source) && source[0] === 'range' ? argumentsOf(source) : [null];
  if (!bounds.every((bound) => typeof bound === 'number')) return undefined;
  const [first, stop, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  const count = step === 0 ? 0 : Math.ceil((stop - first) / step);
  return count > 0 ? { count, first, last: first + (count - 1) * step } : undefined;
}

const turnsOfLoop = (step: Expr): Turns | undefined =>
  isNode(step) && step[0] === 'for' ? turnsOf(step[2]) : undefined;

/** A loop or a comprehension becomes one of its turns. Once its count is as low as it goes, the last is the one that fails. */
export function* keepOneTurn(program: Program): Generator<Program> {
  for (const { expr, parent, step, replace } of positionsOf(program)) {
    if (!isNode(expr) || !/^(for|listcomp)$/.test(expr[0]) || typeof expr[1] !== 'string') continue;
    const [kind, name, source, ...rest] = expr;
    const { first = 0, last = 1 } = turnsOf(source) ?? {};
    for (const turn of operationOf(source) === 'range' ? new Set([0, 1, first, last]) : [str('a')]) {
      const body = replaceEverywhere(kind === 'for' ? rest : rest.slice(0, 1), name, turn);
      if (!parent) yield program.toSpliced(step, 1, ...body);
      else if (kind === 'listcomp') yield replace(list(...body));
    }
  }
}

/** A last loop of two turns becomes some of its steps. All of them would be longer than it is. */
export function* unrollLastLoop(program: Program): Generator<Program> {
  const turns = turnsOfLoop(program.at(-1) as Expr);
  if (turns?.count !== 2) return;
  const [, name, , ...body] = program.at(-1) as Node;
  const steps = [turns.first, turns.last].flatMap((turn) => replaceEverywhere(body, name, turn));
  for (let length = steps.length; length > body.length; length--)
    yield* removeSteps([...program.slice(0, -1), ...steps.slice(0, length)]);
}

/** A range counts upward from 0, or else upward. */
export function* simplifyRanges(program: Program): Generator<Program> {
  for (const { expr, replace } of positionsOf(program)) {
    const turns = turnsOf(expr);
    if (!turns) continue;
    const [lowest, highest] = [turns.first, turns.last].sort((a, b) => a - b);
    for (const plainer of [node('range', turns.count), node('range', lowest, highest + 1)])
      yield* [replaceEverywhere(program, expr, plainer), replace(plainer)];
  }
}

const binds = (step: Expr, name: string): boolean =>
  nodesOf([step]).some((one) => roleAt(one[0], 0) === 'target' && namesIn(one[1]).includes(name));

/** The steps that read the variable of a loop which has ended, each with the value that it was left with. */
export function readsAfterLoops(program: Program): { index: number; name: string; value: number }[] {
  let ended: { name: string; value: number } | undefined;
  return program.flatMap((step, index) => {
    const turns = turnsOfLoop(step);
    const name = turns && (step as Node)[1];
    if (turns && typeof name === 'string') ended = { name, value: turns.last };
    else if (ended && some(step, (expr) => expr === ended?.name) && !binds(step, ended.name))
      return { index, ...ended };
    return [];
  });
}

export function* spellOutLoopVariables(program: Program): Generator<Program> {
  for (const { index, name, value } of readsAfterLoops(program))
    yield program.toSpliced(index, 1, ...replaceEverywhere([program[index]], name, value));
}

/** What several loops do between them, one longer loop may do alone. */
export function* lengthenOneLoop(program: Program): Generator<Program> {
  const countOf = (step: Expr): number => turnsOfLoop(step)?.count ?? 1;
  const spelledOut = nodesOf(program).flatMap((one) => (one[0] === 'dict' ? one.length >> 1 : []));
  const total = [...program.map(countOf), ...spelledOut].reduce((sum, count) => sum + count, 0);
  for (const [index, step] of program.entries()) {
    if (countOf(step) === 1) continue;
    const longer = node('for', (step as Node)[1], ['range', total], ...(step as Node).slice(3));
    const setup = program.slice(0, index).filter((earlier) => operationOf(earlier) === 'assign');
    for (const last of [program.at(-1) as Expr, observers('d')[0]]) yield [...setup, longer, last];
    yield [...setup.map(emptied), longer, ...program.slice(index + 1)];
  }
}
