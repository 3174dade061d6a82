import { mapLiterals } from '../../program/keys-and-values.ts';
import { findUnbound } from '../../program/scope.ts';
import { type Expr, isNode, type Program } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import { rewrite } from '../../program/walk.ts';
import type { Expectation } from '../compare/comparer.ts';
import { REMOVED } from '../compare/diff.ts';
import type { Trait } from '../compare/traits.ts';
import { LiteralReader, situationTraits, traitsOf } from './literal-traits.ts';

/** The traits that a smallest failing program cannot do without. Any program that has them all may fail as it does. */
export type Cause = readonly Trait[];

interface Known {
  cause: Cause;
  /** The finding that it belongs to. One finding may be known under several causes. */
  id: string;
}

function standInFor(literal: Expr): Expr {
  let code = 0;
  for (const character of JSON.stringify(literal)) code = (code * 31 + character.charCodeAt(0)) % 97;
  return str(`s${code}`);
}

const withEmptyDisplays = (step: Expr): Expr =>
  rewrite(step, (expr) => (isNode(expr) && expr[0] === 'dict' ? ['dict'] : undefined));

/** The causes found so far. Immutable, so that a batch in flight is judged by what was known when it was sent. */
export class KnownCauses {
  readonly #byTrait = new Map<Trait, Known[]>();

  constructor(private readonly known: readonly Known[] = []) {
    for (const one of known) {
      for (const trait of one.cause) this.#byTrait.set(trait, [...(this.#byTrait.get(trait) ?? []), one]);
    }
  }

  get isEmpty(): boolean {
    return this.known.length === 0;
  }

  with(cause: Cause, id: string): KnownCauses {
    return new KnownCauses([...this.known, { cause, id }]);
  }

  /** What is known of causes that have any of these traits. */
  involving(traits: readonly Trait[]): KnownCauses {
    return new KnownCauses(this.known.filter(({ cause }) => cause.some((trait) => traits.includes(trait))));
  }

  /** The known cause that `added` would complete. */
  #completedBy(added: readonly Trait[], present: ReadonlySet<Trait>): Known | undefined {
    for (const trait of added) {
      if (present.has(trait)) continue;
      const found = this.#byTrait
        .get(trait)
        ?.find(({ cause }) => cause.every((one) => present.has(one) || added.includes(one)));
      if (found) return found;
    }
    return undefined;
  }

  /** The finding whose cause this program meets. */
  match({ program, met }: Expectation): string | undefined {
    if (this.isEmpty) return undefined;
    const present = new Set(traitsOf(program, met).flat());
    return this.known.find(({ cause }) => cause.every((trait) => present.has(trait)))?.id;
  }

  /**
   * The program, changed to meet no known cause, so that a shallow fault does not hide what lies behind it: offending
   * literals become plain ones, and offending steps are removed. Gives the same array when nothing had to change.
   */
  avoid(program: Program, met: Expectation['met'], onMasked?: (id: string) => void): Program {
    const present = new Set<Trait>();
    const reader = new LiteralReader();
    let bound = new Set<string>();
    let isChanged = false;
    let culprit = '';
    const steps = program.map((original, index) => {
      let isRewritten = false;
      const literalTraits: Trait[] = [];
      const situation = situationTraits(original, met[index] ?? []);
      let step = mapLiterals(original, (literal, position) => {
        const own = reader.traitsOf(literal, position);
        const isSuspect = own.some((trait) => this.#byTrait.has(trait) && !present.has(trait));
        const known = isSuspect && this.#completedBy([...own, ...literalTraits, ...situation], present);
        if (!known || !own.some((trait) => known.cause.includes(trait) && !present.has(trait))) {
          literalTraits.push(...own);
          return literal;
        }
        isRewritten = true;
        culprit = known.id;
        return position === 'key' ? standInFor(literal) : 1;
      });
      // The met of a rewritten step are stale, and the next round looks at it again.
      const traits = isRewritten ? literalTraits : [...literalTraits, ...situation];
      const known = this.#completedBy(traits, present);
      if (known) {
        culprit = known.id;
        const emptied = isNode(step) && step[0] === 'assign' ? withEmptyDisplays(step) : step;
        step = JSON.stringify(emptied) === JSON.stringify(step) ? REMOVED : emptied;
      } else {
        for (const trait of traits) present.add(trait);
      }
      if (step !== REMOVED) {
        const after = isNode(step) && (step[0] === 'assign' || step[0] === 'for') ? new Set(bound) : bound;
        if (findUnbound(step, after)) step = REMOVED;
        else bound = after;
      }
      if (!known && !isRewritten && (step !== REMOVED || original === REMOVED)) return original;
      isChanged = true;
      onMasked?.(culprit);
      return step;
    });
    return isChanged ? steps : program;
  }
}
