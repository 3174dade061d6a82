import { operations } from '../../program/operations.ts';
import { stepsFeedingEnd } from '../../program/scope.ts';
import { operationOf, type Program } from '../../program/types.ts';
import { findProblem } from '../../program/validate.ts';
import { HEAVY, largestCount, workOf } from '../../program/work.ts';
import type { Comparer } from '../compare/comparer.ts';
import type { Fact } from '../compare/facts.ts';
import { type Comparison, type Expectation, type Mismatch, mismatchAtEnd, mismatchOf } from '../compare/mismatch.ts';
import { compareCached } from './cache.ts';
import { costOf } from './cost.ts';
import { descend } from './counts.ts';
import {
  lowerCounts,
  rewriteKeys,
  rewriteMembers,
  rewriteValues,
  shortenTogether,
  simplifyOneLiteral,
} from './literals.ts';
import * as loops from './loops.ts';
import { exposeEarlierFault, exposeException, plainestChange, simplifyOperations } from './operations.ts';
import { replaceHistoryWithState, spellOutSources } from './state.ts';
import * as structure from './structure.ts';
import { simplifyTexts } from './texts.ts';

type Pass = (program: Program, comparer: Comparer) => Iterable<Program> | Promise<Program[]>;

const PASSES: readonly Pass[] = [
  structure.removeSteps,
  exposeEarlierFault,
  exposeException,
  loops.spellOutLoopVariables,
  structure.foldInserts,
  structure.removeArguments,
  lowerCounts,
  structure.mergeRegisters,
  rewriteValues,
  rewriteKeys,
  simplifyTexts,
  shortenTogether,
  simplifyOperations,
  loops.simplifyRanges,
  plainestChange,
  structure.simplifyFormulas,
  structure.hoistArguments,
  structure.foldArithmetic,
  structure.isolateOperations,
  loops.keepOneTurn,
  loops.unrollLastLoop,
  loops.lengthenOneLoop,
  replaceHistoryWithState,
  spellOutSources,
  structure.removeTwoSteps,
  rewriteMembers,
  simplifyOneLiteral,
];

/** Counts and no clock, so that a busy machine gives the same findings. An interpreter gets a part of the work. */
const BUDGET = { candidates: 3000, work: { library: 10_000_000, other: 1_000_000 }, crashes: 12 };

/** Printing these would show an address, or a name that is no part of the contract. What crashes the target prints nothing. */
const isUnprintable = ({ program, expected, isFatal }: Mismatch): boolean =>
  typeof program.at(-1) === 'string' || (!isFatal && /^(<object>|(keys|values|items)\()/.test(expected.at(-1) ?? ''));

const isOfDict = (fact: Fact): boolean =>
  fact.kind === 'operation'
    ? operations[fact.name].makes === 'dict' || fact.name === 'invoke' || fact.operands.includes('dict')
    : fact.kind === 'type' || (fact.kind === 'value' && fact.sort === 'dict');

export const involvesDict = ({ met }: Expectation): boolean => met.flat().some(isOfDict);

/** A dict that the last step has nothing to do with does not count. */
const endsOnDict = ({ program, met }: Expectation): boolean =>
  stepsFeedingEnd(program).some((index) => met[index]?.some(isOfDict));

/** What the shrinker must not turn a mismatch into, and what it may go by. */
export interface Known {
  /** The id of the finding that explains a mismatch. */
  match(mismatch: Mismatch): string | undefined;
  /** For each program, the known hang or crash that it would meet. */
  findKnownCrashes?(programs: readonly Program[]): Promise<(string | undefined)[]>;
  /** What has to stay as it is. By default, the whole kind. */
  mismatchKindOf?(mismatch: Mismatch): string;
  /** Numbers from the target's source, at which a fault may begin. */
  thresholds?: readonly number[];
}

export const NOTHING_KNOWN: Known = { match: () => undefined };

export interface Shrunk {
  mismatch: Mismatch;
  /** Programs that are one small change away, and pass. */
  passing: Program[];
  /** A known finding that one small change turns this into. With `isPadded`, that change is to drop steps. */
  sameAs?: { id: string; isPadded: boolean };
  /** It crashes the target, and has been seen to do so again with the full timeout. */
  isConfirmed?: boolean;
}

type Outcome = 'passes' | 'other' | { known: string };

export class Shrinker {
  readonly #outcomes = new Map<string, Outcome>();
  #work = 0;
  #crashes = 0;
  /** The candidates that were proposed from the best program so far. */
  #neighbours: { program: Program; spelling: string; pass?: Pass }[] = [];

  constructor(
    private readonly comparer: Comparer,
    private readonly known: Known,
    private best: Mismatch,
  ) {}

  get #isSpent(): boolean {
    const work = BUDGET.work[this.comparer.target.driver === 'library' ? 'library' : 'other'];
    return this.#outcomes.size > BUDGET.candidates || this.#work > work || this.#crashes > BUDGET.crashes;
  }

  /** Where a stack overflows depends on how deep it was already, so the exact size would not fail every time. */
  get #isSharp(): boolean {
    return this.best.mismatchKind !== 'overflows the stack';
  }

  /** The mismatch in a comparison that is the one being shrunk, if there is one. */
  #sameDivergenceIn(comparison: Comparison, pass?: Pass): Mismatch | undefined {
    const [atEnd, first] = [mismatchAtEnd(comparison), mismatchOf(comparison)];
    // Wrong data explains whatever follows. A dict that cannot be read at all may well have a fault of its own.
    const explains =
      atEnd?.mismatchKind === 'value' ||
      atEnd?.mismatchKind === 'order' ||
      atEnd?.mismatchKind === this.best.mismatchKind;
    if (pass === exposeEarlierFault) return explains && atEnd?.isFatal === this.best.isFatal ? atEnd : undefined;
    if (pass === exposeException && atEnd && !atEnd.isFatal && !this.best.isFatal && !isUnprintable(atEnd))
      return atEnd;
    const isSameOperation = operationOf(first?.program.at(-1)) === operationOf(this.best.program.at(-1));
    const { mismatchKindOf = ({ mismatchKind }: Mismatch): string => mismatchKind } = this.known;
    return [isSameOperation ? first : undefined, atEnd].find(
      (mismatch) =>
        mismatch &&
        mismatchKindOf(mismatch) === mismatchKindOf(this.best) &&
        (!isUnprintable(mismatch) || isUnprintable(this.best)),
    );
  }

  async #expect(candidates: readonly Program[]): Promise<Expectation[]> {
    const whole = (await this.comparer.expect(candidates)).filter(({ ended }) => ended === undefined);
    const crashIds = await this.known.findKnownCrashes?.(whole.map(({ program }) => program));
    return whole.filter((_, index) => !crashIds?.[index]);
  }

  /** Takes the first of the candidates that fails in the same way. */
  async #tryAll(candidates: readonly Program[], pass?: Pass): Promise<boolean> {
    for (const candidate of candidates) this.#work += workOf(candidate);
    const settled = new Map<Program, Outcome>();
    const run = async (fresh: readonly Program[]) => this.comparer.test(await this.#expect(fresh));
    for (const comparison of await compareCached(this.comparer, candidates, run)) {
      const same = this.#sameDivergenceIn(comparison, pass);
      if (mismatchOf(comparison)?.isFatal) this.#crashes++;
      if (comparison.verdicts.every((verdict) => verdict === 'same')) settled.set(comparison.program, 'passes');
      if (!same) continue;
      const [mismatch] = await this.comparer.withFacts([same]);
      // An interpreter may get the same thing wrong for a list, but that is asked later.
      if ([involvesDict, endsOnDict].some((holds) => holds(this.best) && !holds(mismatch))) continue;
      const known = this.known.match(mismatch);
      if (known) settled.set(comparison.program, { known });
      if (known) continue;
      this.#settle(candidates.slice(0, candidates.indexOf(comparison.program)), settled);
      [this.best, this.#neighbours] = [mismatch, []];
      return true;
    }
    this.#settle(candidates, settled);
    return false;
  }

  #settle(candidates: readonly Program[], settled: ReadonlyMap<Program, Outcome>): void {
    for (const candidate of candidates)
      this.#outcomes.set(JSON.stringify(candidate), settled.get(candidate) ?? 'other');
  }

  /** Whether a candidate is valid and has not been run yet. */
  #isOpen(program: Program, pass?: Pass): boolean {
    const spelling = JSON.stringify(program);
    const isTried = this.#outcomes.has(spelling);
    if (!isTried && (program.length === 0 || findProblem(program))) return false;
    this.#neighbours.push({ program, spelling, pass });
    return !isTried;
  }

  async #improve(pass: Pass): Promise<boolean> {
    const cost = costOf(this.best.program);
    // Each candidate that crashes the target costs a restart, and a large one costs as much as a round trip.
    const size = this.best.isFatal || largestCount(this.best.program) > HEAVY ? 1 : 12;
    let batch: Program[] = [];
    for (const proposed of await pass(this.best.program, this.comparer)) {
      const candidate = structure.renumberRegisters(proposed);
      if (costOf(candidate) < cost - 1e-9 && this.#isOpen(candidate, pass)) batch.push(candidate);
      if (batch.length === size) {
        if (await this.#tryAll(batch, pass)) return true;
        batch = [];
      }
      if (this.#isSpent) return false;
    }
    return batch.length > 0 && this.#tryAll(batch, pass);
  }

  #attempt = async (program: Program): Promise<boolean> =>
    !this.#isSpent && this.#isOpen(program) && this.#tryAll([program]);

  async #exhaust(passes: readonly Pass[]): Promise<boolean> {
    const before = this.best;
    for (const pass of passes) while (!this.#isSpent && (await this.#improve(pass)));
    return this.best !== before;
  }

  async run(): Promise<Shrunk> {
    await this.#exhaust([this.best.isFatal ? structure.removeLastSteps : structure.removeUnrelatedSteps]);
    do await descend(() => this.best.program, this.#attempt, this.known.thresholds ?? [], this.#isSharp);
    while (await this.#exhaust(PASSES));
    const tidy = structure.renumberRegisters(this.best.program);
    if (JSON.stringify(tidy) !== JSON.stringify(this.best.program) && !this.best.isFatal) await this.#tryAll([tidy]);
    const settled = this.#neighbours.map((one) => ({ ...one, outcome: this.#outcomes.get(one.spelling) }));
    const known = settled.flatMap(({ outcome, pass }) =>
      typeof outcome === 'object' ? { id: outcome.known, isPadded: pass === structure.removeSteps } : [],
    );
    const passing = new Map(
      settled.flatMap(({ outcome, spelling, program }) => (outcome === 'passes' ? [[spelling, program]] : [])),
    );
    return { mismatch: this.best, passing: [...passing.values()], sameAs: known[0] };
  }
}
