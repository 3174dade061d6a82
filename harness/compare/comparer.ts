import type { Oracle } from '../../oracle/client.ts';
import { marks, STEP_SEPARATOR } from '../../program/trace.ts';
import type { Program, Trace } from '../../program/types.ts';
import { ChannelFailure, type Patience } from '../../wire/channel.ts';
import type { Load, RunSettings } from '../../wire/protocol.ts';
import type { StepTable } from '../../wire/step-table.ts';
import { diffTraces, mannerOf, type StepVerdict } from './diff.ts';
import type { RunningTarget } from './running-target.ts';
import { readTraits, type Trait } from './traits.ts';

/** A program as far as it can be compared, with what CPython did. */
export interface Expectation {
  program: Program;
  expected: Trace;
  /** For each step, the traits that only running it shows. */
  met: readonly (readonly Trait[])[];
  /** Why the oracle would not go on, if it would not. */
  ended?: string;
}

export interface Comparison extends Expectation {
  actual: Trace;
  verdicts: StepVerdict[];
}

/** A comparison cut off at its first difference, which is therefore in its last step. */
export interface Failure extends Comparison {
  manner: string;
  /** The target's process did not survive, so it is not known at which step. */
  isFatal: boolean;
}

/** One manner for all, because a target that eats memory may run out of time first. */
const FATAL = 'fatal';

function describeDeath({ kind, message, stderr }: ChannelFailure): string {
  if (kind === 'timeout') return `hangs: it ${message}`;
  if (/out of memory|allocation failed/i.test(stderr)) return 'runs out of memory';
  if (/call stack size/.test(stderr)) return 'overflows the stack';
  return message.startsWith('exited') ? `exits the process: it ${message}` : `crashes: it ${message}`;
}

export function failureOf(comparison: Comparison): Failure | undefined {
  if ('manner' in comparison) return comparison as Failure;
  const length = comparison.verdicts.length;
  if (comparison.verdicts[length - 1] !== 'different') return undefined;
  const [program, expected, actual, met] = [
    comparison.program,
    comparison.expected,
    comparison.actual,
    comparison.met,
  ].map((all) => all.slice(0, length));
  const manner = mannerOf(comparison.expected[length - 1], comparison.actual[length - 1]);
  return { program, expected, actual, met, verdicts: comparison.verdicts, manner, isFatal: false } as Failure;
}

/** An oracle and a target, side by side. */
export class Comparer {
  constructor(
    readonly oracle: Oracle,
    readonly target: RunningTarget,
    readonly steps: StepTable,
    readonly settings: RunSettings,
    /** After this the target counts as hung. */
    readonly patience: Patience,
  ) {}

  with(settings: Partial<RunSettings>, patience = this.patience): Comparer {
    return new Comparer(this.oracle, this.target, this.steps, { ...this.settings, ...settings }, patience);
  }

  /** A batch that kills the target is run again program by program, so how it died is not worth waiting for. */
  get #batchPatience(): Patience {
    return { milliseconds: this.patience.milliseconds };
  }

  async explain(programs: readonly Program[], withTraits = true): Promise<Expectation[]> {
    if (programs.length === 0) return [];
    const { traces, facts = [] } = await this.oracle.run({ ...this.settings, explain: withTraits }, programs);
    return programs.map((program, index) => {
      const expected = program.length > 0 ? traces[index].split(STEP_SEPARATOR) : [];
      const ended = expected.at(-1)?.[0] === marks.ended ? expected.pop()?.slice(1) : undefined;
      const stepsMet = (facts[index] ?? '').split(STEP_SEPARATOR, expected.length).map(readTraits);
      return {
        program: ended === undefined ? program : program.slice(0, expected.length),
        expected,
        met: stepsMet,
        ended,
      };
    });
  }

  compare({ program, expected, met, ended }: Expectation, trace: string): Comparison {
    const actual = trace.split(STEP_SEPARATOR);
    return {
      program,
      expected,
      met,
      ended,
      actual,
      verdicts: diffTraces(program, expected, actual, this.settings.level),
    };
  }

  /** Runs on the target. Comparisons stop short after a program that kills it, because the next ones may do so too. */
  async test(explained: readonly Expectation[]): Promise<Comparison[]> {
    if (explained.length === 0) return [];
    try {
      const traces = await this.target.run(
        this.settings,
        explained.map(({ program }) => program),
        explained.length === 1 ? this.patience : this.#batchPatience,
      );
      return explained.map((one, index) => this.compare(one, traces[index]));
    } catch (error) {
      if (!(error instanceof ChannelFailure)) throw error;
      if (explained.length > 1) return this.#oneByOne(explained);
      return error.kind === 'dropped' ? this.test(explained) : [fatality(explained[0], error)];
    }
  }

  /** As `test`, but gives nothing if the target does not survive: for callers that have other batches in flight. */
  async attempt(load: Load): Promise<string[] | undefined> {
    return this.target.run(this.settings, load, this.#batchPatience).catch((error) => {
      if (error instanceof ChannelFailure) return undefined;
      throw error;
    });
  }

  async #oneByOne(explained: readonly Expectation[]): Promise<Comparison[]> {
    const comparisons: Comparison[] = [];
    for (const one of explained) {
      const [comparison] = await this.test([one]);
      comparisons.push(comparison);
      if ('manner' in comparison) break;
    }
    return comparisons;
  }

  /** A comparison for every program. */
  async run(programs: readonly Program[]): Promise<Comparison[]> {
    const explained = await this.explain(programs);
    const comparisons: Comparison[] = [];
    while (comparisons.length < explained.length)
      comparisons.push(...(await this.test(explained.slice(comparisons.length))));
    return comparisons;
  }

  async failure(program: Program): Promise<Failure | undefined> {
    return failureOf((await this.run([program]))[0]);
  }
}

function fatality(explained: Expectation, death: ChannelFailure): Failure {
  const actual = [...explained.expected.slice(0, -1), marks.misbehaved + describeDeath(death)];
  return { ...explained, actual, verdicts: ['different'], manner: FATAL, isFatal: true };
}
