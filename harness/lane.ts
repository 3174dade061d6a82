import { ChannelFailure, type Patience } from '../oracle/channel.ts';
import type { Oracle } from '../oracle/client.ts';
import type { Load, RunSettings } from '../program/protocol.ts';
import type { StepTable } from '../program/step-table.ts';
import { marks, STEP_SEPARATOR } from '../program/trace.ts';
import type { Program, Trace } from '../program/types.ts';
import { diffTraces, symptomOf, type Verdict } from './diff.ts';
import type { Subject } from './subject.ts';

/** A program as far as it can be compared, with what CPython did. */
export interface Explained {
  program: Program;
  expected: Trace;
  /** For each step, the situations that its operations met. */
  facts: readonly (readonly string[])[];
  /** Why the oracle would not go on, if it would not. */
  ended?: string;
}

export interface Trial extends Explained {
  actual: Trace;
  verdicts: Verdict[];
}

/** A trial cut off at its first difference, which is therefore in its last step. */
export interface Failure extends Trial {
  symptom: string;
  /** The target's process did not survive, so it is not known at which step. */
  isFatal: boolean;
}

/** One symptom for all, because a target that eats memory may run out of time first. */
const FATAL = 'fatal';

function describeDeath({ kind, message, stderr }: ChannelFailure): string {
  if (kind === 'timeout') return `hangs: it ${message}`;
  if (/out of memory|allocation failed/i.test(stderr)) return 'runs out of memory';
  if (/call stack size/.test(stderr)) return 'overflows the stack';
  return message.startsWith('exited') ? `exits the process: it ${message}` : `crashes: it ${message}`;
}

export function failureOf(trial: Trial): Failure | undefined {
  if ('symptom' in trial) return trial as Failure;
  const length = trial.verdicts.length;
  if (trial.verdicts[length - 1] !== 'different') return undefined;
  const [program, expected, actual, facts] = [trial.program, trial.expected, trial.actual, trial.facts].map((all) =>
    all.slice(0, length),
  );
  const symptom = symptomOf(trial.expected[length - 1], trial.actual[length - 1]);
  return { program, expected, actual, facts, verdicts: trial.verdicts, symptom, isFatal: false } as Failure;
}

/** Fewer programs than this are mostly the shrinker's, which are likely to raise where CPython does not. */
const FORECAST_FROM = 16;

const stepsThatMayRaise = ({ expected }: Explained): number[] =>
  expected.flatMap((seen, index) => (seen[0] === marks.raised || seen[0] === marks.leftOut ? index : []));

/** An oracle and a target, side by side. */
export class Lane {
  constructor(
    readonly oracle: Oracle,
    readonly subject: Subject,
    readonly steps: StepTable,
    readonly settings: RunSettings,
    /** After this the target counts as hung. */
    readonly patience: Patience,
  ) {}

  with(settings: Partial<RunSettings>, patience = this.patience): Lane {
    return new Lane(this.oracle, this.subject, this.steps, { ...this.settings, ...settings }, patience);
  }

  /** A batch that kills the target is run again program by program, so how it died is not worth waiting for. */
  get #batchPatience(): Patience {
    return { milliseconds: this.patience.milliseconds };
  }

  /** The lane for running these very programs: an interpreter is quicker if it is told which steps raise. */
  forecasting(explained: readonly Explained[]): Lane {
    const isOfUse = this.subject.driver === 'source' && explained.length >= FORECAST_FROM;
    return isOfUse ? this.with({ raising: explained.map(stepsThatMayRaise) }) : this;
  }

  async explain(programs: readonly Program[], withFacts = true): Promise<Explained[]> {
    if (programs.length === 0) return [];
    const { traces, facts = [] } = await this.oracle.run({ ...this.settings, explain: withFacts }, programs);
    return programs.map((program, index) => {
      const expected = program.length > 0 ? traces[index].split(STEP_SEPARATOR) : [];
      const ended = expected.at(-1)?.[0] === marks.ended ? expected.pop()?.slice(1) : undefined;
      const stepFacts = (facts[index] ?? '')
        .split(STEP_SEPARATOR, expected.length)
        .map((lines) => (lines ? lines.split('\n') : []));
      return {
        program: ended === undefined ? program : program.slice(0, expected.length),
        expected,
        facts: stepFacts,
        ended,
      };
    });
  }

  compare({ program, expected, facts, ended }: Explained, trace: string): Trial {
    const actual = trace.split(STEP_SEPARATOR);
    return {
      program,
      expected,
      facts,
      ended,
      actual,
      verdicts: diffTraces(program, expected, actual, this.settings.level),
    };
  }

  /** Runs on the target. Trials stop short after a program that kills it, because the next ones may do so too. */
  async test(explained: readonly Explained[]): Promise<Trial[]> {
    if (explained.length === 0) return [];
    try {
      const traces = await this.subject.run(
        this.forecasting(explained).settings,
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
    return this.subject.run(this.settings, load, this.#batchPatience).catch((error) => {
      if (error instanceof ChannelFailure) return undefined;
      throw error;
    });
  }

  async #oneByOne(explained: readonly Explained[]): Promise<Trial[]> {
    const trials: Trial[] = [];
    for (const one of explained) {
      const [trial] = await this.test([one]);
      trials.push(trial);
      if ('symptom' in trial) break;
    }
    return trials;
  }

  /** A trial for every program. */
  async run(programs: readonly Program[]): Promise<Trial[]> {
    const explained = await this.explain(programs);
    const trials: Trial[] = [];
    while (trials.length < explained.length) trials.push(...(await this.test(explained.slice(trials.length))));
    return trials;
  }

  async failure(program: Program): Promise<Failure | undefined> {
    return failureOf((await this.run([program]))[0]);
  }
}

function fatality(explained: Explained, death: ChannelFailure): Failure {
  const actual = [...explained.expected.slice(0, -1), marks.misbehaved + describeDeath(death)];
  return { ...explained, actual, verdicts: ['different'], symptom: FATAL, isFatal: true };
}
