import { operationOf, type Program } from '../../program/types.ts';
import { findProblem } from '../../program/validate.ts';
import { REMOVED } from '../diff.ts';
import { Knowledge } from '../knowledge.ts';
import { type Failure, failureOf, type Lane } from '../lane.ts';
import { costOf } from './cost.ts';
import { lowerCounts, rewriteKeys, rewriteValues, simplifyOneLiteral } from './literals.ts';
import { exposeEarlierFault, simplifyOperations } from './operations.ts';
import { replaceHistoryWithState, spellOutSources } from './state.ts';
import * as structure from './structure.ts';

type Pass = (program: Program, lane: Lane) => Iterable<Program> | Promise<Program[]>;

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
const involvesDict = ({ facts }: Failure): boolean =>
  /dict|fromkeys|unpack|Counter|Dict|ChainMap|subclass/.test(facts.join());

export interface Shrunk {
  failure: Failure;
  /** A known finding that one more small change would turn this into, with the same symptom. */
  sameAs?: string;
  /** It kills the target, and has been seen to do so again with the full timeout. */
  isConfirmed?: boolean;
}

class Shrinker {
  readonly #tried = new Set<string>();
  readonly #deadline = performance.now() + BUDGET.milliseconds;

  constructor(
    private readonly lane: Lane,
    private readonly knowledge: Knowledge,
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
    return failure.symptom === this.best.symptom && (isAtEnd || isSameOperation);
  }

  async #tryAll(candidates: Program[], pass: Pass): Promise<boolean> {
    const fresh = (await this.lane.explain(candidates)).filter(
      (one) => one.ended === undefined && !this.knowledge.match(one),
    );
    for (const trial of await this.lane.test(fresh)) {
      const failure = failureOf(trial);
      if (!this.#isSameDivergence(failure, trial.program, pass)) continue;
      this.best = failure;
      for (const later of candidates.slice(candidates.indexOf(trial.program) + 1))
        this.#tried.delete(JSON.stringify(later));
      return true;
    }
    return false;
  }

  async #improve(pass: Pass): Promise<boolean> {
    const cost = costOf(this.best.program);
    // Each candidate that kills the target costs a restart, so those go one at a time.
    const size = this.best.isFatal ? 1 : this.lane.subject.driver === 'source' ? 6 : 12;
    let batch: Program[] = [];
    const flush = async (): Promise<boolean> => {
      const sent = batch;
      batch = [];
      return this.#tryAll(sent, pass);
    };
    for (const proposed of await pass(this.best.program, this.lane)) {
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
      const proposed = [...(await pass(this.best.program, this.lane))];
      const candidates = proposed.filter((one) => one.length > 0 && costOf(one) < cost && !findProblem(one));
      const known = (await this.lane.explain(candidates)).filter((one) => this.knowledge.match(one));
      for (let done = 0; done < known.length; ) {
        const trials = await this.lane.test(known.slice(done));
        const same = trials.find((trial) => this.#isSameDivergence(failureOf(trial), trial.program, pass));
        if (same) return this.knowledge.match(known[done + trials.indexOf(same)]);
        done += trials.length;
      }
    }
    return undefined;
  }
}

async function shrinkOn(lane: Lane, failure: Failure, knowledge: Knowledge): Promise<Shrunk> {
  const shrinker = new Shrinker(lane, knowledge, failure);
  const tidy = structure.renumberRegisters(failure.program.filter((step) => step !== REMOVED));
  if (JSON.stringify(tidy) !== JSON.stringify(failure.program)) shrinker.best = (await lane.failure(tidy)) ?? failure;
  await shrinker.run();
  return { failure: shrinker.best, sameAs: knowledge.isEmpty ? undefined : await shrinker.findKnownNeighbour() };
}

/** Makes a failure as small as it will go, without letting it turn into another divergence, known or not. */
export async function shrink(lane: Lane, failure: Failure, knowledge = new Knowledge()): Promise<Shrunk> {
  if (!failure.isFatal) return shrinkOn(lane, failure, knowledge);
  let shrunk: Shrunk = { failure };
  for (const share of HANG_SHARES) {
    const hasty = lane.with({}, { milliseconds: lane.patience.milliseconds * share });
    shrunk = await shrinkOn(hasty, failure, knowledge);
    if (!shrunk.failure.isFatal) return shrunk;
    const again = await lane.failure(shrunk.failure.program);
    if (again?.isFatal) return { ...shrunk, failure: again, isConfirmed: true };
  }
  return shrunk;
}
