import type { Generated } from '../generators/builder.ts';
import { STEP_SEPARATOR } from '../program/trace.ts';
import { diffTraces } from './diff.ts';
import { avoidKnown, failuresIn } from './explorer.ts';
import type { Knowledge } from './knowledge.ts';
import type { Explained, Failure, Lane, Trial } from './lane.ts';
import { Tally } from './tally.ts';

export interface Outcome {
  tally: Tally;
  failures: Failure[];
}

const HAS_MARK = /(^|\t)[?#]/;

/** Programs that travel together. The oracle runs them once, however many targets compare against it. */
export class Batch {
  readonly json: string;
  #traces: Promise<string[]> | undefined;
  #explained: Promise<Explained[]> | undefined;

  constructor(
    readonly programs: readonly Generated[],
    /** False for programs that another shard counts. */
    readonly isCounted = true,
  ) {
    this.json = JSON.stringify(programs.map(({ program }) => program));
  }

  explained(lane: Lane): Promise<Explained[]> {
    this.#explained ??= lane.explain(this.programs.map(({ program }) => program));
    return this.#explained;
  }

  /** Gives nothing if the target died on the way. */
  run(lane: Lane, knowledge: Knowledge): Promise<Outcome | undefined> {
    // An interpreter is slow to restart, so it is never sent a step that the oracle would not run.
    return knowledge.isEmpty && lane.subject.driver !== 'source'
      ? this.#runSideBySide(lane)
      : this.#runAvoiding(lane, knowledge);
  }

  /** The fast path while nothing is known: both sides at once, and most traces are equal as whole strings. */
  async #runSideBySide(lane: Lane): Promise<Outcome | undefined> {
    this.#traces ??= lane.oracle.run(lane.settings, this.json).then(({ traces }) => traces);
    const [ours, theirs] = await Promise.all([this.#traces, lane.attempt(this.json)]);
    if (!theirs) return undefined;
    const tally = new Tally();
    const differing: Omit<Trial, 'facts'>[] = [];
    for (const [index, generated] of this.programs.entries()) {
      if (ours[index] === theirs[index] && !HAS_MARK.test(ours[index])) {
        tally.count(generated);
        continue;
      }
      const { program } = generated;
      const [expected, actual] = [ours[index].split(STEP_SEPARATOR), theirs[index].split(STEP_SEPARATOR)];
      const verdicts = diffTraces(program, expected, actual, lane.settings.level);
      tally.count(generated, verdicts);
      if (verdicts.at(-1) === 'different') differing.push({ program, expected, actual, verdicts });
    }
    const explained = await lane.explain(differing.map(({ program }) => program));
    return {
      tally,
      failures: failuresIn(differing.map((trial, index) => ({ ...trial, facts: explained[index].facts }))),
    };
  }

  async #runAvoiding(lane: Lane, knowledge: Knowledge): Promise<Outcome | undefined> {
    const tally = new Tally();
    const avoiding = await avoidKnown(lane, knowledge, await this.explained(lane), tally.mask);
    const traces = await lane.attempt(JSON.stringify(avoiding.map(({ program }) => program)));
    if (!traces) return undefined;
    const trials = avoiding.map((explained, index) => lane.compare(explained, traces[index]));
    for (const [index, { verdicts }] of trials.entries()) tally.count(this.programs[index], verdicts);
    return { tally, failures: failuresIn(trials) };
  }
}
