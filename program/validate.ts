import type { Role } from './definition.ts';
import { limits } from './limits.ts';
import { isName, ownRules } from './node-rules.ts';
import { type OperationName, operations, roleAt } from './operations.ts';
import { findUnbound } from './scope.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf, type Program } from './types.ts';

export { reservedNames } from './node-rules.ts';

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
  const words = named.map(([, word]) => word).filter((word) => word !== '**');
  if (named.some((keyword) => parts.indexOf(keyword) < count) || new Set(words).size < words.length) {
    return `'${name}' needs its keywords last, and each once`;
  }
  return ownRules[name]?.(parts) === false
    ? `${JSON.stringify(node).slice(0, 80)} is not a valid '${name}'`
    : undefined;
}

interface Surroundings {
  role: Role;
  depth: number;
  inLoop: boolean;
  /** The kind of definition whose body this is. */
  inside?: OperationName;
  /** The node that this is an argument of, and whether it is one of those that may repeat. */
  parent?: OperationName;
  isRest?: boolean;
  classes: Map<Expr, string>;
}

/** Nodes that have a body of their own. */
const BODIES: readonly OperationName[] = ['subclass', 'function', 'method'];

/** How much of a node is the definition of the class or function that it names. */
const DEFINED_BY: Partial<Record<OperationName, number>> = {
  object: 5,
  subclass: 4,
  function: 4,
  class: Number.POSITIVE_INFINITY,
};

function misplacement(name: OperationName, { role, inLoop, inside, parent, isRest }: Surroundings): string | undefined {
  if (operations[name].statement && role !== 'statement') return `the statement '${name}' is used as a value`;
  if (name === 'keyword' && role === 'statement') return 'a keyword stands outside a call';
  if (name === 'starred' && !(parent && isRest && operations[parent].spreads)) return "'starred' stands outside a call";
  if ((name === 'break' || name === 'continue') && !inLoop) return `'${name}' stands outside a loop`;
  if (name === 'return' && !inside) return "'return' stands outside a function";
  if (name === 'super' && inside !== 'method') return "'super' stands outside a method";
  if (name === 'method' && parent !== 'class') return "'method' stands outside a class";
  return name === 'exception' && parent !== 'object' ? "'exception' stands outside an object" : undefined;
}

const isTarget = (expr: Expr): boolean =>
  isNode(expr) ? expr[0] === 'tuple' && argumentsOf(expr).every(isTarget) : isName(expr);

function problemIn(expr: Expr, around: Surroundings): string | undefined {
  if (around.role === 'text') return undefined;
  if (around.role === 'target') return isTarget(expr) ? undefined : `${JSON.stringify(expr)} cannot name a register`;
  if (typeof expr === 'number' && !Number.isSafeInteger(expr)) return `${expr} must be tagged as 'int' or 'float'`;
  if (!isNode(expr)) return undefined;
  const [name] = expr;
  if (!Object.hasOwn(operations, name)) return `there is no operation ${JSON.stringify(name)}`;
  if (around.depth > limits.nesting) return `it is nested more than ${limits.nesting} deep`;
  let problem = misplacement(name, around) ?? argumentProblem(expr);
  if (!problem && DEFINED_BY[name]) {
    const definition = JSON.stringify(expr.slice(0, DEFINED_BY[name]));
    if ((around.classes.get(expr[1]) ?? definition) !== definition) return `two classes are named ${expr[1]}`;
    around.classes.set(expr[1], definition);
  }
  const hasBody = BODIES.includes(name);
  // A lambda or a comprehension is a function of its own, in which super() finds no self.
  const hidesSelf = around.inside === 'method' && roleAt(name, 0) === 'target' && !operations[name].statement;
  const inside = hasBody ? name : hidesSelf ? 'function' : around.inside;
  const inLoop = name === 'for' || (around.inLoop && !hasBody);
  for (let index = 1; index < expr.length && !problem; index++) {
    problem = problemIn(expr[index], {
      classes: around.classes,
      role: roleAt(name, index - 1),
      depth: around.depth + 1,
      inLoop,
      inside,
      parent: name,
      isRest: index > operations[name].roles.length,
    });
  }
  return problem;
}

/** Why a program cannot be run or printed, beyond what its JSON Schema checks; `undefined` if it can. */
export function findProblem(program: Program): { step: number; problem: string } | undefined {
  if (program.length > limits.steps) return { step: limits.steps, problem: `the limit is ${limits.steps} steps` };
  const bound = new Set<string>();
  const start: Surroundings = { role: 'statement', depth: 0, inLoop: false, classes: new Map() };
  for (const [step, expr] of program.entries()) {
    const problem = problemIn(expr, start);
    if (problem) return { step, problem };
    const unbound = findUnbound(expr, bound);
    if (unbound) return { step, problem: `${JSON.stringify(unbound)} is read before it is assigned` };
  }
  return undefined;
}
