/** Changes a program that reached new code, to reach what lies just beyond. */
import { mapLiterals } from '../../program/keys-and-values.ts';
import { withoutOrphans } from '../../program/scope.ts';
import { type Expr, isNode, type Program } from '../../program/types.ts';
import { findProblem } from '../../program/validate.ts';
import { kindOf } from '../../program/values.ts';
import { rewrite, some } from '../../program/walk.ts';
import { HEAVY } from '../../program/work.ts';
import type { Profile } from '../profile.ts';
import type { Random } from '../random.ts';
import { twinsOf } from '../values/twins.ts';
import { thresholdsOf } from './scale.ts';

type Mutation = (program: Program, random: Random, other: Program, profile: Profile) => Program;

const LONGEST = 120;

const isPlainData = (literal: Expr): boolean =>
  !some(literal, (expr) => /^(list|set|dict|object|nan|fresh nan)$/.test(kindOf(expr) ?? 'object'));

const swapForTwins: Mutation = (program, random, _, { hasLiteral }) =>
  program.map((step) =>
    mapLiterals(step, (literal) => {
      if (!random.chance(0.15) || !isPlainData(literal)) return literal;
      const twin = random.pick(twinsOf(literal));
      return hasLiteral(twin) ? twin : literal;
    }),
  );

const changeCounts: Mutation = (program, random, _, { hints }) =>
  program.map((step) =>
    rewrite(step, (expr) => {
      if (!isNode(expr) || expr[0] !== 'range' || expr.length !== 2 || typeof expr[1] !== 'number') return undefined;
      const near = random.pick([expr[1], expr[1] * 2, ...thresholdsOf(hints).filter((one) => one < HEAVY)]);
      return ['range', Math.min(HEAVY, near + random.between(-1, 1))];
    }),
  );

const drawIndex = (program: Program, random: Random): number => random.between(1, program.length);

const MUTATIONS: readonly Mutation[] = [
  swapForTwins,
  changeCounts,
  (program, random) => program.toSpliced(drawIndex(program, random), 1),
  (program, random) => program.toSpliced(drawIndex(program, random), 0, random.pick(program)),
  (program, random, other) => {
    const start = drawIndex(other, random);
    return program.toSpliced(drawIndex(program, random), 0, ...other.slice(start, start + random.between(1, 6)));
  },
];

/** These have views of another kind, so a step that was written for dict may mean something else on them. */
const hasOwnViews = (program: Program): boolean => /"(ChainMap|UserDict)"/.test(JSON.stringify(program));

/** `other` lends steps. Gives nothing if the result is no valid program. */
export function mutate(program: Program, other: Program, random: Random, profile: Profile): Program | undefined {
  let changed = program;
  const lender = hasOwnViews(program) || hasOwnViews(other) ? program : other;
  for (let left = random.between(1, 3); left > 0; left--)
    changed = random.pick(MUTATIONS)(changed, random, lender, profile);
  const valid = withoutOrphans(changed.slice(0, LONGEST));
  return valid.length === 0 || findProblem(valid) ? undefined : valid;
}
