/** What a program costs to run, told from its text so that budgets do not depend on a clock. */
import { operations } from './operations.ts';
import { type Expr, isNode, type Node, type Program } from './types.ts';
import { isContainer } from './values.ts';
import { nodesOf, rewrite, visit } from './walk.ts';

/** The numbers that say how often a loop turns, the largest first. */
export function countsIn(program: Program): number[] {
  const counts = new Set<number>();
  const add = (expr: Expr): void => void (typeof expr === 'number' && counts.add(expr));
  for (const node of nodesOf(program)) {
    if (node[0] === 'range') visit(node, add);
    else if (node[0] === 'assign') add(node[2]);
  }
  return [...counts].sort((a, b) => b - a);
}

export const largestCount = (program: Program): number => countsIn(program)[0] ?? 0;

/** In units of about one turn of a loop that fills a dict. */
const COST = { step: 10, node: 0.4, entryPassed: 0.3, entryShown: 0.8, charactersPerUnit: 32 };

const LOOPS = new Set<string>(['for', 'listcomp', 'dictcomp', 'generator']);
/** These take no longer on a large dict, and give something small. */
const POINT_OPERATIONS = new Set<string>([
  ...['getitem', 'setitem', 'delitem', 'in', 'not in', 'len', 'bool', 'not', 'is', 'next', 'move_to_end'],
  ...['get', 'pop', 'popitem', 'setdefault', 'item+=', 'item-=', 'append'],
]);
const LAZY_OPERATIONS = new Set<string>(['assign', 'keys', 'values', 'items', 'iter', 'reversed']);
const COMPARISONS = new Set<string>(['==', '!=', '<', '<=', '>', '>=', 'isdisjoint', 'typename']);

/** Adds up what steps cost. It knows about how many entries each register holds at the most. */
export class WorkMeter {
  work = 0;
  /** About the most entries or turns that any step has had. */
  largest = 0;
  readonly #sizes = new Map<Expr, number>();

  sizeOf(register: string): number {
    return this.#sizes.get(register) ?? 0;
  }

  add(step: Expr): void {
    const size = this.#measure(step, 1);
    const isShown = !isNode(step) || !operations[step[0]].statement;
    this.work += COST.step + (isShown ? size * COST.entryShown : 0);
  }

  /** Gives the size of the expression's value. */
  #measure(expr: Expr, turns: number): number {
    if (!isNode(expr)) return typeof expr === 'string' ? this.sizeOf(expr) : 0;
    const [name, first] = expr;
    this.work += turns * COST.node;
    if (name === 'range') return this.#lengthOfRange(expr);
    if (name === 'islice') return Number(expr[2]) || 0;
    if (name === 'str' || name === 'bytes') return (first as string).length / COST.charactersPerUnit;
    if (LOOPS.has(name)) {
      const length = this.#measure(expr[2], turns);
      this.work += turns * length * COST.node;
      this.largest = Math.max(this.largest, length);
      for (const part of expr.slice(3)) this.#measure(part, turns * Math.max(1, length));
      return length;
    }
    let size = isContainer(expr) ? expr.length - 1 : 0;
    for (let at = name === 'assign' ? 2 : 1; at < expr.length; at++)
      size = Math.max(size, this.#measure(expr[at], turns));
    this.largest = Math.max(this.largest, size);
    if (name === 'assign') this.#sizes.set(first, typeof expr[2] === 'number' ? expr[2] : size);
    else if (operations[name]?.resizes && typeof first === 'string') this.#sizes.set(first, Math.max(size, turns));
    if (POINT_OPERATIONS.has(name)) return 0;
    if (!LAZY_OPERATIONS.has(name)) this.work += turns * size * COST.entryPassed;
    return COMPARISONS.has(name) ? 0 : size;
  }

  #lengthOfRange(range: Node): number {
    const bounds = range.slice(1).map((bound) => (typeof bound === 'number' ? bound : this.#measure(bound, 1)));
    const [start, stop, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
    return Math.abs((stop - start) / (step || 1));
  }
}

export function workOf(program: Program): number {
  const meter = new WorkMeter();
  for (const step of program) meter.add(step);
  return meter.work;
}

/** Past this size a program is run by itself, and the oracle is not asked about each turn of its loops. */
export const HEAVY = 600;

/** `program` with its count `from` changed to `to`. Numbers that are near it, such as its last key, keep their distance. */
export function withCount(program: Program, from: number, to: number): Program {
  const reach = Math.min(8, from >> 2);
  const change = (expr: Expr): Expr | undefined => {
    if (typeof expr === 'number') return Math.abs(expr - from) <= reach ? expr - from + to : undefined;
    const [, prefix, digits] = (isNode(expr) && expr[0] === 'str' && /^(\D*)([1-9]\d*)$/.exec(`${expr[1]}`)) || [];
    return digits ? ['str', `${prefix}${change(Number(digits)) ?? digits}`] : undefined;
  };
  return program.map((step) => rewrite(step, change));
}

/** A program of the same shape whose loops are short: its counts keep their order, and lie at most `most` apart. */
export function lightened(program: Program, most = HEAVY): Program {
  let [lighter, before, lowered] = [program, 0, 0];
  for (const count of countsIn(program).toReversed()) {
    [before, lowered] = [count, lowered + Math.min(count - before, most)];
    if (lowered < count) lighter = withCount(lighter, count, lowered);
  }
  return lighter;
}

/** A program of the same shape whose large counts are all so many times lower. */
export const scaledDown = (program: Program, ratio: number): Program =>
  program.map((step) =>
    rewrite(step, (expr) => {
      if (!isNode(expr) || expr[0] !== 'range') return undefined;
      return [
        'range',
        ...expr.slice(1).map((bound) => (Number(bound) > 64 ? Math.ceil(Number(bound) / ratio) : bound)),
      ];
    }),
  );
