import type { Program, Trace } from '../../program/types.ts';
import type { DictClass } from '../../targets/adapter/classes.ts';
import type { SourceTarget, Target } from '../../targets/adapter/target.ts';
import { type Ask, Inspector } from '../../targets/explain/inspect/inspector.ts';
import { ownCodeOf, resolveSource } from '../../targets/explain/inspect/own-code.ts';
import type { Thrown } from '../../targets/explain/inspect/thrown.ts';
import type { Reproduced, Wanted } from '../../targets/explain/reproduce/index.ts';
import { toModule } from '../../targets/explain/reproduce/module.ts';
import type { About } from '../../targets/load/about.ts';
import { toTarget, type ValueStyle } from '../../targets/load/index.ts';
import type { Driver } from '../../targets/run/runner.ts';
import { ChannelFailure, type Timeout } from '../../wire/channel.ts';
import { type Executed, type RunReply, type RunSettings, runRequest } from '../../wire/protocol.ts';
import { ProgramFailure, type Started, startNode, startPython, TargetProcess } from './target-process.ts';

export { mergeCoverage } from '../../targets/explain/inspect/coverage.ts';
export { type Inspector, ProgramFailure, type Thrown };

/** A bundled name, a file or `python:<interpreter>`, run in a process of its own; or an adapter or a class, run here. */
export type TargetInput = string | Target | DictClass;

/** The target, wherever it runs. */
export interface RunningTarget {
  driver: Driver | 'python';
  /** The Python version of a `python:` target. */
  version?: readonly [number, number];
  about: About;
  /** Absent for a target that runs in this process, or whose dict is not written in JavaScript. */
  inspector?: Inspector;
  /**
   * Rejects with a `ChannelFailure` if the target hangs or dies, which is a `ProgramFailure` if the program is known.
   * The next call starts it again.
   */
  run(settings: RunSettings, programs: readonly Program[], timeout: Timeout): Promise<string[]>;
  /** For an interpreter: runs a module as it stands. Rejects as `run` does. */
  execute(source: string, timeout: Timeout): Promise<Executed>;
  /** For a library: what it throws in the program's last step. Rejects as `run` does. */
  thrownBy(program: Program, settings: RunSettings, timeout: Timeout): Promise<Thrown | undefined>;
  /**
   * For a program whose last step diverges: a module for the working directory that calls the target's class directly,
   * and asserts `expected` for that step. `undefined` where there can be none.
   */
  reproductionOf(program: Program, expected: Trace, settings: RunSettings): Promise<string | undefined>;
  /** The parts of such a module, or what stands in the way. */
  reproduce(wanted: Wanted): Promise<Reproduced>;
  /** Ends the target's processes, if it has any. */
  stop(): Promise<void>;
}

/** Bytes of heap at which an interpreter is replaced: some never free what they have compiled. */
const MOST_HEAP_BYTES = 180_000_000;
/** Characters of programs after which the heap is measured, and coverage is taken in so that a crash loses little of it. */
const CHECKUP_INTERVAL = 300_000;
/** The first collects garbage seldom, for speed. The second is never optimised, which would lose counts of blocks. */
const FLAGS = {
  working: ['--min-semi-space-size=16'],
  tracing: ['--no-opt', '--no-maglev', '--max-semi-space-size=2'],
};

const UNHURRIED: Timeout = { milliseconds: 30_000 };

function reproducing(reproduce: RunningTarget['reproduce']): Pick<RunningTarget, 'reproduce' | 'reproductionOf'> {
  return {
    reproduce,
    async reproductionOf(program, expected, { level }) {
      const reproduced = await reproduce({ program, expected, level });
      return 'reproduction' in reproduced ? toModule(reproduced.reproduction, process.cwd()) : undefined;
    },
  };
}

async function inOwnProcess(working: TargetProcess, inspector?: Inspector, tracing?: TargetProcess) {
  const { driver, version, about } = await working.use((started) => started);
  const sentTo = new WeakMap<Started, number>();
  const dueForRestart = new WeakSet<Started>();

  async function measureHeap(started: Started, ask: Ask): Promise<void> {
    if ((await ask<{ heap: number }>({ type: 'heap' }, UNHURRIED)).heap > MOST_HEAP_BYTES) dueForRestart.add(started);
  }

  function send<Reply>(started: Started, request: object, timeout: Timeout): Promise<Reply> {
    const line = JSON.stringify(request);
    const { channel, finish } = started;
    const before = sentTo.get(started) ?? 0;
    const reply = channel.request<Reply>(line, timeout).catch((failure) => {
      const index = failure instanceof ChannelFailure && failure.kind !== 'dropped' ? finish?.() : undefined;
      throw index === undefined ? failure : new ProgramFailure(failure, index);
    });
    const sent = before + line.length;
    sentTo.set(started, sent);
    const ask: Ask = (other, own) => channel.request(JSON.stringify(other), own);
    const isDue = Math.floor(sent / CHECKUP_INTERVAL) > Math.floor(before / CHECKUP_INTERVAL);
    if (dueForRestart.has(started)) working.retire(started, Promise.allSettled([reply, inspector?.gather(ask)]));
    else if (isDue) void Promise.allSettled([inspector?.gather(ask), driver === 'source' && measureHeap(started, ask)]);
    return reply;
  }

  return {
    driver,
    version,
    about,
    inspector,
    run: async (settings, programs, timeout) =>
      (await working.use((started) => send<RunReply>(started, runRequest(settings, programs), timeout))).traces,
    execute: (source, timeout) =>
      working.use((started) => send<Executed>(started, { type: 'execute', source }, timeout)),
    async thrownBy(program, settings, timeout) {
      if (driver !== 'library') return undefined;
      return (await working.ask<{ thrown?: Thrown }>({ type: 'thrown', program, settings }, timeout)).thrown;
    },
    ...reproducing(async (wanted) => {
      if (driver !== 'library' || !tracing) return { refusal: 'an interpreter, which has no class to call' };
      // Apart from the search, because it may hang or die.
      return tracing.ask<Reproduced>({ type: 'reproduce', ...wanted }, UNHURRIED).catch((failure) => {
        if (!(failure instanceof ChannelFailure)) throw failure;
        return { refusal: `a program in which the target ${failure.message}` };
      });
    }),
    async stop() {
      await Promise.all([working.stop(), tracing?.stop()]);
    },
  } satisfies RunningTarget;
}

async function inThisProcess(target: Target): Promise<RunningTarget> {
  const [{ createRunner, driverOf, execute, thrownBy }, { verifyTarget }] = await Promise.all([
    import('../../targets/run/runner.ts'),
    import('../../targets/load/verify.ts'),
  ]);
  await verifyTarget(target, target.name ?? 'the target');
  const run = createRunner(target);
  return {
    driver: driverOf(target),
    about: { version: target.version, byDesign: target.byDesign },
    run: (settings, programs) => run(programs, settings),
    execute: (source) => execute(target as SourceTarget, source),
    thrownBy: (program, settings) => thrownBy(target, program, settings),
    ...reproducing(async () => ({ refusal: 'a target that has no file to import' })),
    stop: async () => {},
  };
}

/** `source` is the files and folders that are the target's own code, where the default does not suit. */
export async function startTarget(
  input: TargetInput,
  values: ValueStyle | undefined,
  signal: AbortSignal,
  source?: readonly string[],
): Promise<RunningTarget> {
  const roots = resolveSource(source);
  if (typeof input !== 'string') return inThisProcess(toTarget(input, values, 'The target'));
  const python = /^python:(.+)/s.exec(input)?.[1];
  if (python) return inOwnProcess(new TargetProcess(() => startPython(python, signal), signal));
  const own = ownCodeOf(input, roots);
  const [working, tracing] = [FLAGS.working, FLAGS.tracing].map(
    (flags) => new TargetProcess(() => startNode({ specifier: input, values, own }, flags, signal), signal),
  );
  return inOwnProcess(working, own && new Inspector(own, working.ask, tracing.ask), tracing);
}

export const nameOf = (input: TargetInput): string => (typeof input === 'string' ? input : input.name || 'target');
