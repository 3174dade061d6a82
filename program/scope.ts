import { parametersOf } from './class-parts.ts';
import { roleAt } from './operations.ts';
import { type Expr, isNode, type Program } from './types.ts';
import { namesIn, some } from './walk.ts';

const OWN_SCOPE: readonly string[] = ['listcomp', 'generator', 'dictcomp', 'lambda'];

/** The first register that `expr` reads before anything binds it. Adds what `expr` binds to `bound`. */
export function findUnbound(expr: Expr, bound: Set<string>): string | undefined {
  if (typeof expr === 'string') return bound.has(expr) ? undefined : expr;
  if (!isNode(expr)) return undefined;
  const name = expr[0];
  if (name === 'function' || name === 'method') {
    return findUnbound(expr[3], new Set(parametersOf(expr).map((parameter) => parameter.name)));
  }
  let scope = bound;
  let first = 1;
  if (roleAt(name, 0) === 'target') {
    first = name === 'lambda' ? 2 : 3;
    const unbound = name === 'lambda' ? undefined : findUnbound(expr[2], bound);
    if (unbound) return unbound;
    if (OWN_SCOPE.includes(name)) scope = new Set(bound);
    for (const register of namesIn(expr[1])) scope.add(register);
  }
  for (let index = first; index < expr.length; index++) {
    if (roleAt(name, index - 1) === 'text') continue;
    const isHook = name === 'subclass' && index === 3;
    const unbound = findUnbound(expr[index], isHook ? new Set(['self', 'key']) : scope);
    if (unbound) return unbound;
  }
  return undefined;
}

/** The program without the steps that read a register which nothing binds. */
export function withoutOrphans(program: Program): Program {
  let bound = new Set<string>();
  return program.filter((step) => {
    const after = new Set(bound);
    if (findUnbound(step, after)) return false;
    bound = after;
    return true;
  });
}

/** The indices of the last step, and of the assignments that it reads, directly or not. The latest comes first. */
export function stepsFeedingEnd(program: Program): number[] {
  const indices: number[] = [];
  for (let index = program.length - 1; index >= 0; index--) {
    const step = program[index];
    const feeds =
      isNode(step) && step[0] === 'assign' && indices.some((later) => some(program[later], (expr) => expr === step[1]));
    if (feeds || indices.length === 0) indices.push(index);
  }
  return indices;
}
