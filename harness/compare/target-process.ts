import { connect, describeFailure, minorVersion } from '../../oracle/interpreter.ts';
import { InputError, messageOf } from '../../program/errors.ts';
import type { OwnCode } from '../../targets/explain/inspect/own-code.ts';
import type { About } from '../../targets/load/about.ts';
import type { ValueStyle } from '../../targets/load/index.ts';
import { createProgress } from '../../targets/run/progress.ts';
import type { Driver } from '../../targets/run/runner.ts';
import { Channel, ChannelFailure, type Timeout } from '../../wire/channel.ts';
import { packagePath } from '../../wire/paths.ts';

/** A library hung or died in the program of the batch that has this index. */
export class ProgramFailure extends ChannelFailure {
  constructor(
    { kind, message, stderr }: ChannelFailure,
    readonly index: number,
  ) {
    super(kind, message, stderr);
  }
}

export interface Started {
  channel: Channel;
  driver: Driver | 'python';
  version?: readonly [number, number];
  about: About;
  /** Once the channel is closed: the index of the program that was running. */
  finish?(): number | undefined;
}

export interface NodeTarget {
  specifier: string;
  values: ValueStyle | undefined;
  own: OwnCode | undefined;
}

const LOAD_TIMEOUT = 60_000;
const HEAP_MEGABYTES = 512;

export async function startNode(target: NodeTarget, flags: readonly string[], signal: AbortSignal): Promise<Started> {
  const args = [`--max-old-space-size=${HEAP_MEGABYTES}`, ...flags, packagePath('dist/targets/run/host.js')];
  const channel = new Channel({ file: process.execPath, args, replyOn: 3 }, signal);
  const progress = createProgress();
  const load = JSON.stringify({ type: 'load', ...target, progress: progress?.path });
  const { driver, about, error } = await channel
    .request<{ driver: Driver; about: About; error?: string }>(load, { milliseconds: LOAD_TIMEOUT })
    .catch((failure) => ({
      driver: undefined,
      about: {},
      error: `While loading, ${target.specifier} ${describeFailure(failure)}`,
    }));
  progress?.unlink();
  if (driver) return { channel, driver, about, finish: progress?.finish };
  channel.close();
  progress?.finish();
  throw new InputError(error);
}

export async function startPython(python: string, signal: AbortSignal): Promise<Started> {
  const { channel, interpreter } = await connect(python, LOAD_TIMEOUT, signal).catch((error) => {
    throw new InputError(`The target ${messageOf(error)}.`);
  });
  return { channel, driver: 'python', version: minorVersion(interpreter), about: { version: interpreter.version } };
}

function end(started: Started | undefined): void {
  started?.channel.close();
  started?.finish?.();
}

/** A process that is started when it is first needed, and again whenever it has hung, died or been retired. */
export class TargetProcess {
  #current: Promise<Started> | undefined;

  constructor(
    private readonly start: () => Promise<Started>,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.stop(), { once: true });
  }

  /** Calls `action` with a live process, before anything else can retire it. */
  async use<Result>(action: (started: Started) => Result | Promise<Result>): Promise<Result> {
    for (;;) {
      this.signal.throwIfAborted();
      this.#current ??= this.start();
      const used = this.#current;
      const started = await used;
      if (used !== this.#current) continue;
      if (started.channel.isOpen) return action(started);
      end(started);
      this.#current = undefined;
    }
  }

  ask = <Reply>(request: object, timeout: Timeout): Promise<Reply> =>
    this.use(({ channel }) => channel.request<Reply>(JSON.stringify(request), timeout));

  /** Later requests go to a new process. This one ends first, once `lastWork` is done, so that never both take memory. */
  retire(started: Started, lastWork: Promise<unknown>): void {
    this.#current = Promise.allSettled([lastWork]).then(() => {
      end(started);
      return this.start();
    });
    // Whoever runs next meets a failure to start.
    this.#current.catch(() => {});
  }

  async stop(): Promise<void> {
    end(await this.#current?.catch(() => undefined));
  }
}
