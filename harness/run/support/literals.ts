import { keyFormulas } from '../../../generators/key-formulas.ts';
import { everyLiteral } from '../../../generators/pools.ts';
import { distinct } from '../../../generators/values/twins.ts';
import { InputError } from '../../../program/errors.ts';
import { printExpression } from '../../../program/print-expression.ts';
import { remembering } from '../../../program/remembering.ts';
import { describeObservation, marks } from '../../../program/trace.ts';
import { argumentsOf, type Expr, type Program } from '../../../program/types.ts';
import { isContainer, kindOf } from '../../../program/values.ts';
import { some } from '../../../program/walk.ts';
import type { NotTested } from '../../../reports/report.ts';
import type { Comparison } from '../../compare/mismatch.ts';
import type { RunningTarget } from '../../compare/running-target.ts';
import { literalFacts } from '../../findings/literal-facts.ts';

/** Gives nothing for a program that is known to crash the target. */
export type Probe = (programs: readonly Program[]) => Promise<(Comparison | undefined)[]>;

export interface LiteralSupport {
  hasLiteral(literal: Expr): boolean;
  /** The kinds of value that the target has. */
  kinds: string[];
  notTested: NotTested[];
}

/** What a literal is, leaving aside what it holds. Those that were never probed go by the probed ones of their class. */
function classOf(literal: Expr): string {
  const kind = kindOf(literal);
  if (kind === undefined || kind === 'object') return JSON.stringify(literal);
  return isContainer(literal) ? kind : [kind, ...literalFacts(literal, 'key').map(({ text }) => text)].join(' ');
}

const partsOf = (literal: Expr): Expr[] => (isContainer(literal) ? argumentsOf(literal) : []);

const depthOf = (literal: Expr): number =>
  isContainer(literal) ? 1 + Math.max(0, ...partsOf(literal).map(depthOf)) : 0;

/** Why the target cannot hold a literal, if it cannot. */
function lackOf(
  literal: Expr,
  comparison: Comparison | undefined,
  driver: RunningTarget['driver'],
): string | undefined {
  const [seen = ''] = comparison?.actual ?? [];
  if (seen[0] === marks.unsupported) return seen.slice(1);
  const holdsDict = some(literal, (expr) => kindOf(expr) === 'dict');
  if (comparison?.verdicts[0] !== 'different' || holdsDict || kindOf(literal) === undefined) return undefined;
  if (driver !== 'library') return 'the interpreter does not reproduce it';
  throw new InputError(
    `The adapter is broken: ${printExpression(literal)} does not survive the round trip: it comes back as ${describeObservation(seen)}. If the target cannot hold this value, call unsupported() in \`make\`.`,
  );
}

export async function probeLiterals(probe: Probe, driver: RunningTarget['driver']): Promise<LiteralSupport> {
  const literals = distinct([...everyLiteral(), ...Object.values(keyFormulas).map((keyAt) => keyAt(1))]);
  // A container is blamed only for what is not the fault of its parts.
  literals.sort((a, b) => depthOf(a) - depthOf(b));
  const comparisons = await probe(literals.map((literal) => [literal]));
  const lacking = new Set<string>();
  const isHeld = (literal: Expr): boolean => !lacking.has(classOf(literal)) && partsOf(literal).every(isHeld);
  const notTested: NotTested[] = [];
  for (const [index, literal] of literals.entries()) {
    const reason = isHeld(literal) ? lackOf(literal, comparisons[index], driver) : undefined;
    if (reason === undefined) continue;
    lacking.add(classOf(literal));
    const feature = kindOf(literal) === 'object' ? 'user-keys' : 'core';
    notTested.push({ feature, what: printExpression(literal).slice(0, 60), lacking: 'target', reason });
  }
  return {
    hasLiteral: lacking.size === 0 ? () => true : remembering(isHeld),
    kinds: [...new Set(literals.filter(isHeld).flatMap((literal) => kindOf(literal) ?? []))].sort(),
    notTested,
  };
}
