import type { Oracle } from '../../oracle/client.ts';
import { marks, STEP_SEPARATOR } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import { lightened } from '../../program/work.ts';
import { ChannelFailure, type Timeout } from '../../wire/channel.ts';
import type { RunSettings } from '../../wire/protocol.ts';
import { diffTraces, type StepVerdict } from './diff.ts';
import { type Fact, readFacts } from './facts.ts';
import { isKeyKind, tracesWithoutKeys } from './leniency/by-design.ts';
import { levelForEqualKeys } from './leniency/equal-keys.ts';
import {
  type Comparison,
  crashMismatch,
  type Expectation,
  type Mismatch,
  mismatchAtEnd,
  mismatchOf,
} from './mismatch.ts';
import { ProgramFailure, type RunningTarget } from './running-target.ts';

export { type Comparison, type Expectation, type Mismatch, mismatchOf } from './mismatch.ts';

/** A program cut off where the oracle would not go on. */
export function expectationOf(program: Program, trace: string): Expectation {
  const expected = program.length > 0 ? trace.split(STEP_SEPARATOR) : [];
  const ended = expected.at(-1)?.[0] === marks.ended ? expected.pop()?.slice(1) : undefined;
  return { program: ended === undefined ? program : program.slice(0, expected.length), expected, met: [], ended };
}

/** An oracle and a target, side by side. */
export class Comparer {
  constructor(
    readonly oracle: Oracle,
    readonly target: RunningTarget,
    readonly settings: RunSettings,
    /** After this the target counts as hung. */
    readonly timeout: Timeout,
  ) {}

  with(settings: Partial<RunSettings>, timeout = this.timeout): Comparer {
    return new Comparer(this.oracle, this.target, { ...this.settings, ...settings }, timeout);
  }

  /** One that waits for a share of the timeout, and no longer however the target's memory grows. */
  waiting(share: number): Comparer {
    return this.with({}, { milliseconds: this.timeout.milliseconds * share });
  }

  /** What CPython does, without the facts, which cost it several times as much. */
  async expect(programs: readonly Program[]): Promise<Expectation[]> {
    if (programs.length === 0) return [];
    const traces = await this.expectedTraces(programs);
    return programs.map((program, index) => expectationOf(program, traces[index]));
  }

  /** The kinds of key that the target must not be given. */
  get keysSetAside(): string[] {
    return this.settings.byDesign?.filter(isKeyKind) ?? [];
  }

  async expectedTraces(programs: readonly Program[], isQuick = false): Promise<string[]> {
    const { oracle, settings, keysSetAside } = this;
    if (keysSetAside.length > 0) return tracesWithoutKeys(oracle, settings, programs, keysSetAside, isQuick);
    return (await oracle.run(settings, programs)).traces;
  }

  async withFacts<Given extends Expectation>(given: readonly Given[]): Promise<Given[]> {
    if (given.length === 0) return [];
    const programs = given.map(({ program }) => lightened(program));
    const { facts = [] } = await this.oracle.run({ ...this.settings, explain: true }, programs);
    return given.map((one, index) => {
      const lines = (facts[index] ?? '').split(STEP_SEPARATOR);
      return { ...one, met: one.program.map((_, step): readonly Fact[] => readFacts(lines[step] ?? '')) };
    });
  }

  async explain(programs: readonly Program[]): Promise<Expectation[]> {
    return this.withFacts(await this.expect(programs));
  }

  compare({ program, expected, met, ended }: Expectation, trace: string): Comparison {
    const actual = trace.split(STEP_SEPARATOR);
    const verdicts: StepVerdict[] = diffTraces(program, expected, actual, levelForEqualKeys(this.settings));
    return { program, expected, met, ended, actual, verdicts };
  }

  /** Runs on the target. It stops short after a program that crashes the target, because the next ones may do so too. */
  async test(expectations: readonly Expectation[]): Promise<Comparison[]> {
    if (expectations.length === 0) return [];
    const timeout = expectations.length === 1 ? this.timeout : this.waiting(1).timeout;
    try {
      const traces = await this.target.run(
        this.settings,
        expectations.map(({ program }) => program),
        timeout,
      );
      return expectations.map((one, index) => this.compare(one, traces[index]));
    } catch (error) {
      if (!(error instanceof ChannelFailure)) throw error;
      if (error.kind === 'dropped') return this.test(expectations);
      return expectations.length === 1
        ? [crashMismatch(expectations[0], error)]
        : this.runUntilCrash(expectations, error);
    }
  }

  /** Tests programs that have crashed the target together, as far as the one that does so alone. */
  async runUntilCrash(expectations: readonly Expectation[], crash: ChannelFailure): Promise<Comparison[]> {
    // The target may have died in a step that the oracle would not run.
    if (crash instanceof ProgramFailure && expectations[crash.index]?.ended === undefined) {
      const before = await this.test(expectations.slice(0, crash.index));
      return before.length < crash.index ? before : [...before, crashMismatch(expectations[crash.index], crash)];
    }
    // A sound program takes a sliver of the timeout. What only seems to hang is cleared when it is confirmed.
    const quick = this.waiting(SHRINK_TIMEOUT_RATIO);
    const comparisons: Comparison[] = [];
    for (let start = 0; start < expectations.length && !mismatchOf(comparisons.at(-1))?.isFatal; start++) {
      comparisons.push(...(await quick.test([expectations[start]])));
    }
    return comparisons;
  }

  /** For callers that have other batches in flight: gives the crash, if the target does not survive. */
  async attempt(programs: readonly Program[]): Promise<string[] | ChannelFailure> {
    return this.target.run(this.settings, programs, this.waiting(1).timeout).catch((error) => {
      if (error instanceof ChannelFailure) return error;
      throw error;
    });
  }

  async testAll(expectations: readonly Expectation[]): Promise<Comparison[]> {
    const comparisons: Comparison[] = [];
    while (comparisons.length < expectations.length)
      comparisons.push(...(await this.test(expectations.slice(comparisons.length))));
    return comparisons;
  }

  /** A comparison for every program, with its facts. */
  async run(programs: readonly Program[]): Promise<Comparison[]> {
    return this.testAll(await this.explain(programs));
  }

  /** For each program, the mismatch in its last step, without facts. */
  async mismatchesAtEnd(programs: readonly Program[]): Promise<(Mismatch | undefined)[]> {
    return (await this.testAll(await this.expect(programs))).map(mismatchAtEnd);
  }

  async mismatch(program: Program): Promise<Mismatch | undefined> {
    return mismatchOf((await this.run([program]))[0]);
  }
}

/** The share of the timeout after which a small program is taken to hang, until that is confirmed. */
export const SHRINK_TIMEOUT_RATIO = 0.1;
