import type { Generated } from '../../generators/builder.ts';
import type { Level } from '../../program/levels.ts';
import { marks, STEP_SEPARATOR } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import type { Packed } from '../../wire/step-table.ts';
import type { Comparer, Comparison, Expectation, Failure } from '../compare/comparer.ts';
import { diffTraces } from '../compare/diff.ts';
import { Tally } from '../compare/tally.ts';
import { avoidKnown, failuresIn, type Investigator } from '../findings/investigator.ts';
import type { KnownCauses } from '../findings/known-causes.ts';

export interface Outcome {
  tally: Tally;
  failures: Failure[];
}

// Few values hold these characters, and looking for them anywhere is quicker than at the start of each step.
const mayHaveMark = (trace: string): boolean => trace.includes(marks.leftOut) || trace.includes(marks.ended);

/** Programs that travel together. The oracle runs them once, however many targets compare against it. */
export class Batch {
  #packed: Packed | undefined;
  #traces: Promise<string[]> | undefined;
  #explained: Promise<Expectation[]> | undefined;

  constructor(
    readonly programs: readonly Generated[],
    /** False for programs that another shard counts. */
    readonly isCounted = true,
  ) {}

  explained(comparer: Comparer): Promise<Expectation[]> {
    this.#explained ??= comparer.explain(this.programs.map(({ program }) => program));
    return this.#explained;
  }

  /** Gives nothing if the target died on the way. */
  run(comparer: Comparer, { knownCauses, knowsFatal }: Investigator): Promise<Outcome | undefined> {
    // Where a wasted run is dear, the target is sent nothing that the oracle has not been through first.
    const isDear = knowsFatal || comparer.target.driver === 'source';
    return knownCauses.isEmpty && !isDear
      ? this.#runSideBySide(comparer)
      : this.#runAvoiding(comparer, knownCauses, isDear);
  }

  /** The fast path while nothing is known: both sides at once, and most traces are equal as whole strings. */
  async #runSideBySide(comparer: Comparer): Promise<Outcome | undefined> {
    this.#packed ??= comparer.steps.pack(this.programs.map(({ program }) => program));
    this.#traces ??= comparer.oracle.run(comparer.settings, this.#packed).then(({ traces }) => traces);
    const [ours, theirs] = await Promise.all([this.#traces, comparer.attempt(this.#packed)]);
    if (!theirs) return undefined;
    const tally = new Tally();
    const differing = this.#compare(ours, theirs, comparer.settings.level, tally);
    return { tally, failures: await withTraits(comparer, differing) };
  }

  #compare(ours: readonly string[], theirs: readonly string[], level: Level, tally: Tally): Omit<Comparison, 'met'>[] {
    const differing: Omit<Comparison, 'met'>[] = [];
    for (let index = 0; index < this.programs.length; index++) {
      const generated = this.programs[index];
      if (ours[index] === theirs[index] && !mayHaveMark(ours[index])) {
        tally.count(generated);
        continue;
      }
      const { program } = generated;
      const expected = ours[index].split(STEP_SEPARATOR);
      const actual = theirs[index].split(STEP_SEPARATOR);
      const verdicts = diffTraces(program, expected, actual, level);
      tally.count(generated, verdicts);
      if (verdicts.at(-1) === 'different') differing.push({ program, expected, actual, verdicts });
    }
    return differing;
  }

  async #runAvoiding(comparer: Comparer, knownCauses: KnownCauses, isDear: boolean): Promise<Outcome | undefined> {
    const tally = new Tally();
    const programs = this.programs.map(({ program }) => program);
    const avoiding = isDear
      ? await avoidKnown(comparer, knownCauses, await this.explained(comparer), tally.mask)
      : await avoidQuickly(comparer, knownCauses, programs, tally.mask);
    const traces = await comparer.attempt(avoiding.map(({ program }) => program));
    if (!traces) return undefined;
    const comparisons = avoiding.map((explained, index) => comparer.compare(explained, traces[index]));
    for (const [index, { verdicts }] of comparisons.entries()) tally.count(this.programs[index], verdicts);
    return {
      tally,
      failures: await withTraits(
        comparer,
        comparisons.filter(({ verdicts }) => verdicts.at(-1) === 'different'),
      ),
    };
  }
}

/** Facts cost the oracle several times what a trace does, so it gives them once here; what slips through fails, and is looked at again. */
async function avoidQuickly(
  comparer: Comparer,
  knownCauses: KnownCauses,
  programs: Program[],
  onMasked: (id: string) => void,
): Promise<Expectation[]> {
  const explained = await comparer.explain(programs.map((program) => knownCauses.avoid(program, [], onMasked)));
  const avoiding = explained.map(({ program, met }) => knownCauses.avoid(program, met, onMasked));
  const changed = await comparer.explain(
    avoiding.filter((program, index) => program !== explained[index].program),
    false,
  );
  return avoiding.map((program, index) =>
    program === explained[index].program ? explained[index] : (changed.shift() as Expectation),
  );
}

async function withTraits(comparer: Comparer, differing: readonly Omit<Comparison, 'met'>[]): Promise<Failure[]> {
  const explained = await comparer.explain(differing.map(({ program }) => program));
  return failuresIn(differing.map((comparison, index) => ({ ...comparison, met: explained[index].met })));
}

/** The first batches are small, so that a first finding comes soon. */
export function* batched(source: Iterable<Generated>, stepsPerBatch: number, isCounted = true): Generator<Batch> {
  let [programs, steps, size]: [Generated[], number, number] = [[], 0, 100];
  for (const generated of source) {
    programs.push(generated);
    steps += generated.program.length;
    if (steps < size) continue;
    yield new Batch(programs, isCounted);
    [programs, steps, size] = [[], 0, Math.min(size * 1.5, stepsPerBatch)];
  }
  if (programs.length > 0) yield new Batch(programs, isCounted);
}
