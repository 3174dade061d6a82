import { operations } from '../../program/operations.ts';
import { operationOf, type Program } from '../../program/types.ts';
import { findProblem } from '../../program/validate.ts';
import type { Expectation } from '../compare/comparer.ts';
import { type Comparer, type Failure, failureOf } from '../compare/comparer.ts';
import { REMOVED } from '../compare/diff.ts';
import type { Trait } from '../compare/traits.ts';
import { costOf } from './cost.ts';
import { lowerCounts, rewriteKeys, rewriteValues, simplifyOneLiteral } from './literals.ts';
import { exposeEarlierFault, simplifyOperations } from './operations.ts';
import { replaceHistoryWithState, spellOutSources } from './state.ts';
import * as structure from './structure.ts';

type Pass = (program: Program, comparer: Comparer) => Iterable<Program> | Promise<Program[]>;

const PASSES: readonly Pass[] = [
  structure.removeSteps,
  exposeEarlierFault,
  structure.foldInserts,
  structure.removeArguments,
  lowerCounts,
  structure.mergeRegisters,
  rewriteValues,
  rewriteKeys,
  simplifyOperations,
  structure.hoistArguments,
  structure.isolateOperations,
  structure.unrollLoops,
  structure.lengthenOneLoop,
  replaceHistoryWithState,
  spellOutSources,
  structure.removeTwoSteps,
  simplifyOneLiteral,
];

/** The count keeps runs repeatable; the clock only guards against a target that is very slow. */
const BUDGET = { candidates: 3000, milliseconds: 20_000 };
/** A candidate that takes this share of the timeout is taken to hang. If the result was only slow, the next is tried. */
const HANG_SHARES = [0.1, 0.5];

/** Printing these would show an address, or a name that is no part of the contract. */
const isUnprintable = ({ program, expected }: Failure): boolean =>
  typeof program.at(-1) === 'string' || /^(<object>|(keys|values|items)\()/.test(expected.at(-1) ?? '');

/** An interpreter may get the same thing wrong for a list, but that is not what is being tested. */
const involvesDict = ({ met }: Failure): boolean => met.flat().some(isOfDict);

const isOfDict = (trait: Trait): boolean =>
  trait.kind === 'operation'
    ? operations[trait.name].makes === 'dict' || trait.operands.includes('dict')
    : trait.kind === 'type' || (trait.kind === 'value' && trait.sort === 'dict');

/** What the shrinker must not turn a failure into. */
export interface Known {
  isEmpty: boolean;
  /** The id of the finding whose cause a program meets. */
  match(expectation: Expectation): string | undefined;
}

const NOTHING_KNOWN: Known = { isEmpty: true, match: () => undefined };

export interface Shrunk {
  failure: Failure;
  /** A known finding that one more small change would turn this into, with the same manner. */
  sameAs?: string;
  /** It kills the target, and has been seen to do so again with the full timeout. */
  isConfirmed?: boolean;
}

class Shrinker {
  readonly #tried = new Set<string>();
  readonly #deadline = performance.now() + BUDGET.milliseconds;

  constructor(
    private readonly comparer: Comparer,
    private readonly knownCauses: Known,
    public best: Failure,
  ) {}

  get #isSpent(): boolean {
    return this.#tried.size > BUDGET.candidates || performance.now() > this.#deadline;
  }

  #isSameDivergence(failure: Failure | undefined, candidate: Program, pass: Pass): failure is Failure {
    if (
      !failure ||
      (involvesDict(this.best) && !involvesDict(failure)) ||
      (isUnprintable(failure) && !isUnprintable(this.best))
    )
      return false;
    const isAtEnd = failure.program.length === candidate.length;
    if (pass === exposeEarlierFault) return isAtEnd && failure.isFatal === this.best.isFatal;
    const isSameOperation = operationOf(failure.program.at(-1)) === operationOf(this.best.program.at(-1));
    return failure.manner === this.best.manner && (isAtEnd || isSameOperation);
  }

  async #tryAll(candidates: Program[], pass: Pass): Promise<boolean> {
    const fresh = (await this.comparer.explain(candidates)).filter(
      (one) => one.ended === undefined && !this.knownCauses.match(one),
    );
    for (const comparison of await this.comparer.test(fresh)) {
      const failure = failureOf(comparison);
      if (!this.#isSameDivergence(failure, comparison.program, pass)) continue;
      this.best = failure;
      for (const later of candidates.slice(candidates.indexOf(comparison.program) + 1))
        this.#tried.delete(JSON.stringify(later));
      return true;
    }
    return false;
  }

  async #improve(pass: Pass): Promise<boolean> {
    const cost = costOf(this.best.program);
    // Each candidate that kills the target costs a restart, so those go one at a time.
    const size = this.best.isFatal ? 1 : this.comparer.target.driver === 'source' ? 6 : 12;
    let batch: Program[] = [];
    const flush = async (): Promise<boolean> => {
      const sent = batch;
      batch = [];
      return this.#tryAll(sent, pass);
    };
    for (const proposed of await pass(this.best.program, this.comparer)) {
      const candidate = structure.renumberRegisters(proposed);
      const spelling = JSON.stringify(candidate);
      if (
        candidate.length === 0 ||
        this.#tried.has(spelling) ||
        costOf(candidate) > cost - 1e-9 ||
        findProblem(candidate)
      )
        continue;
      this.#tried.add(spelling);
      batch.push(candidate);
      if (batch.length === size && (await flush())) return true;
      if (this.#isSpent) return false;
    }
    return batch.length > 0 && flush();
  }

  async run(): Promise<void> {
    const passes = this.best.isFatal ? [structure.removeLastSteps, ...PASSES] : PASSES;
    for (let isImproving = true; isImproving && !this.#isSpent; ) {
      isImproving = false;
      for (const pass of passes) while (!this.#isSpent && (await this.#improve(pass))) isImproving = true;
    }
  }

  async findKnownNeighbour(): Promise<string | undefined> {
    for (const pass of PASSES) {
      if (pass === exposeEarlierFault || pass === structure.removeTwoSteps) continue;
      const cost = costOf(this.best.program);
      const proposed = [...(await pass(this.best.program, this.comparer))];
      const candidates = proposed.filter((one) => one.length > 0 && costOf(one) < cost && !findProblem(one));
      const known = (await this.comparer.explain(candidates)).filter((one) => this.knownCauses.match(one));
      for (let done = 0; done < known.length; ) {
        const comparisons = await this.comparer.test(known.slice(done));
        const same = comparisons.find((comparison) =>
          this.#isSameDivergence(failureOf(comparison), comparison.program, pass),
        );
        if (same) return this.knownCauses.match(known[done + comparisons.indexOf(same)]);
        done += comparisons.length;
      }
    }
    return undefined;
  }
}

async function shrinkOn(comparer: Comparer, failure: Failure, knownCauses: Known): Promise<Shrunk> {
  const shrinker = new Shrinker(comparer, knownCauses, failure);
  const tidy = structure.renumberRegisters(failure.program.filter((step) => step !== REMOVED));
  if (JSON.stringify(tidy) !== JSON.stringify(failure.program))
    shrinker.best = (await comparer.failure(tidy)) ?? failure;
  await shrinker.run();
  return { failure: shrinker.best, sameAs: knownCauses.isEmpty ? undefined : await shrinker.findKnownNeighbour() };
}

/** Makes a failure as small as it will go, without letting it turn into another divergence, known or not. */
export async function shrink(comparer: Comparer, failure: Failure, knownCauses = NOTHING_KNOWN): Promise<Shrunk> {
  if (!failure.isFatal) return shrinkOn(comparer, failure, knownCauses);
  let shrunk: Shrunk = { failure };
  for (const share of HANG_SHARES) {
    const hasty = comparer.with({}, { milliseconds: comparer.patience.milliseconds * share });
    shrunk = await shrinkOn(hasty, failure, knownCauses);
    if (!shrunk.failure.isFatal) return shrunk;
    const again = await comparer.failure(shrunk.failure.program);
    if (again?.isFatal) return { ...shrunk, failure: again, isConfirmed: true };
  }
  return shrunk;
}
