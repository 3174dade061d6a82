import type { Generated } from '../generators/builder.ts';
import type { Level } from '../program/levels.ts';
import type { Packed } from '../program/step-table.ts';
import { marks, STEP_SEPARATOR } from '../program/trace.ts';
import type { Program } from '../program/types.ts';
import { diffTraces } from './diff.ts';
import { avoidKnown, type Explorer, failuresIn } from './explorer.ts';
import type { Knowledge } from './knowledge.ts';
import type { Explained, Failure, Lane, Trial } from './lane.ts';
import { Tally } from './tally.ts';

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
  #explained: Promise<Explained[]> | undefined;

  constructor(
    readonly programs: readonly Generated[],
    /** False for programs that another shard counts. */
    readonly isCounted = true,
  ) {}

  explained(lane: Lane): Promise<Explained[]> {
    this.#explained ??= lane.explain(this.programs.map(({ program }) => program));
    return this.#explained;
  }

  /** Gives nothing if the target died on the way. */
  run(lane: Lane, { knowledge, knowsFatal }: Explorer): Promise<Outcome | undefined> {
    // Where a wasted run is dear, the target is sent nothing that the oracle has not been through first.
    const isDear = knowsFatal || lane.subject.driver === 'source';
    return knowledge.isEmpty && !isDear ? this.#runSideBySide(lane) : this.#runAvoiding(lane, knowledge, isDear);
  }

  /** The fast path while nothing is known: both sides at once, and most traces are equal as whole strings. */
  async #runSideBySide(lane: Lane): Promise<Outcome | undefined> {
    this.#packed ??= lane.steps.pack(this.programs.map(({ program }) => program));
    this.#traces ??= lane.oracle.run(lane.settings, this.#packed).then(({ traces }) => traces);
    const [ours, theirs] = await Promise.all([this.#traces, lane.attempt(this.#packed)]);
    if (!theirs) return undefined;
    const tally = new Tally();
    const differing = this.#compare(ours, theirs, lane.settings.level, tally);
    return { tally, failures: await withFacts(lane, differing) };
  }

  #compare(ours: readonly string[], theirs: readonly string[], level: Level, tally: Tally): Omit<Trial, 'facts'>[] {
    const differing: Omit<Trial, 'facts'>[] = [];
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

  async #runAvoiding(lane: Lane, knowledge: Knowledge, isDear: boolean): Promise<Outcome | undefined> {
    const tally = new Tally();
    const programs = this.programs.map(({ program }) => program);
    const avoiding = isDear
      ? await avoidKnown(lane, knowledge, await this.explained(lane), tally.mask)
      : await avoidQuickly(lane, knowledge, programs, tally.mask);
    const traces = await lane.forecasting(avoiding).attempt(avoiding.map(({ program }) => program));
    if (!traces) return undefined;
    const trials = avoiding.map((explained, index) => lane.compare(explained, traces[index]));
    for (const [index, { verdicts }] of trials.entries()) tally.count(this.programs[index], verdicts);
    return {
      tally,
      failures: await withFacts(
        lane,
        trials.filter(({ verdicts }) => verdicts.at(-1) === 'different'),
      ),
    };
  }
}

/** Facts cost the oracle several times what a trace does, so it gives them once here; what slips through fails, and is looked at again. */
async function avoidQuickly(
  lane: Lane,
  knowledge: Knowledge,
  programs: Program[],
  onMasked: (id: string) => void,
): Promise<Explained[]> {
  const explained = await lane.explain(programs.map((program) => knowledge.avoid(program, [], onMasked)));
  const avoiding = explained.map(({ program, facts }) => knowledge.avoid(program, facts, onMasked));
  const changed = await lane.explain(
    avoiding.filter((program, index) => program !== explained[index].program),
    false,
  );
  return avoiding.map((program, index) =>
    program === explained[index].program ? explained[index] : (changed.shift() as Explained),
  );
}

async function withFacts(lane: Lane, differing: readonly Omit<Trial, 'facts'>[]): Promise<Failure[]> {
  const explained = await lane.explain(differing.map(({ program }) => program));
  return failuresIn(differing.map((trial, index) => ({ ...trial, facts: explained[index].facts })));
}
