import { connect, describeFailure, minorVersion } from '../../oracle/interpreter.ts';
import { InputError, messageOf } from '../../program/errors.ts';
import type { DictClass } from '../../targets/convention.ts';
import { toTarget, type ValueStyle } from '../../targets/load.ts';
import type { Driver } from '../../targets/runner.ts';
import type { SourceTarget, Target } from '../../targets/target.ts';
import { Channel, type ChannelFailure, type Patience } from '../../wire/channel.ts';
import { packagePath } from '../../wire/paths.ts';
import {
  type Executed,
  type Load,
  programsOf,
  type RunSettings,
  readRunReply,
  runRequest,
} from '../../wire/protocol.ts';

/** A bundled name, a file or `python:<interpreter>`, run in a process of its own; or an adapter or a class, run here. */
export type TargetInput = string | Target | DictClass;

/** The target, wherever it runs. */
export interface RunningTarget {
  driver: Driver | 'python';
  /** The Python version of a `python:` target. */
  version?: readonly [number, number];
  /** Rejects with a `ChannelFailure` if the target hangs or dies; the next call starts it again. */
  run(settings: RunSettings, load: Load, patience: Patience): Promise<string[]>;
  /** For an interpreter: runs a module as it stands. Rejects as `run` does. */
  execute(source: string, patience: Patience): Promise<Executed>;
  /** Ends the target's process, if it has one. */
  stop(): Promise<void>;
}

interface Started extends Pick<RunningTarget, 'driver' | 'version'> {
  channel: Channel;
}

const LOAD_TIMEOUT = 60_000;
const HEAP_MEGABYTES = 512;
/** Characters of programs after which an interpreter is replaced: some never free what they have compiled. */
const INTERPRETER_LIFETIME = 1_000_000;

async function startNode(specifier: string, values: ValueStyle | undefined, signal: AbortSignal): Promise<Started> {
  const args = [
    `--max-old-space-size=${HEAP_MEGABYTES}`,
    '--min-semi-space-size=16',
    packagePath('dist/targets/host.js'),
  ];
  const channel = new Channel({ file: process.execPath, args, replyOn: 3 }, signal);
  const load = JSON.stringify({ type: 'load', specifier, values });
  const { driver, error } = await channel
    .request<{ driver: Driver; error?: string }>(load, { milliseconds: LOAD_TIMEOUT })
    .catch((failure: ChannelFailure) => {
      throw new InputError(`While loading, ${specifier} ${describeFailure(failure)}`);
    });
  if (error === undefined) return { channel, driver };
  channel.close();
  throw new InputError(error);
}

async function startPython(python: string, signal: AbortSignal): Promise<Started> {
  const { channel, interpreter } = await connect(python, LOAD_TIMEOUT, signal).catch((error) => {
    throw new InputError(`The target ${messageOf(error)}.`);
  });
  return { channel, driver: 'python', version: minorVersion(interpreter) };
}

async function inOwnProcess(start: () => Promise<Started>, signal: AbortSignal): Promise<RunningTarget> {
  let current = start();
  let sent = 0;
  const { driver, version } = await current;
  const stop = async (): Promise<void> => (await current.catch(() => undefined))?.channel.close();
  const replace = (used: Promise<Started>): void => {
    if (used !== current || signal.aborted) return;
    current = start();
    // Whoever runs next meets a failure to start.
    current.catch(() => {});
    sent = 0;
  };
  async function ask<Reply>(
    lineFor: (channel: Channel) => string,
    patience: Patience,
    read?: (text: string) => Reply,
  ): Promise<Reply> {
    for (;;) {
      signal.throwIfAborted();
      const used = current;
      const { channel } = await used;
      if (used !== current) continue;
      if (!channel.isOpen) {
        replace(used);
        continue;
      }
      const request = lineFor(channel);
      const reply = channel.request(request, patience, read);
      sent += request.length;
      if (driver !== 'source' || sent < INTERPRETER_LIFETIME) return reply;
      replace(used);
      return reply.finally(() => channel.close());
    }
  }
  return {
    driver,
    version,
    stop,
    run: (settings, load, patience) =>
      ask(
        (channel) => runRequest(settings, load, channel),
        patience,
        (text) => readRunReply(load, text).traces,
      ),
    execute: (source, patience) => ask(() => JSON.stringify({ type: 'execute', source }), patience),
  };
}

async function inThisProcess(target: Target): Promise<RunningTarget> {
  const [{ createRunner, driverOf, execute }, { verifyTarget }] = await Promise.all([
    import('../../targets/runner.ts'),
    import('../../targets/verify.ts'),
  ]);
  await verifyTarget(target, target.name ?? 'the target');
  const run = createRunner(target);
  return {
    driver: driverOf(target),
    run: (settings, load) => run(programsOf(load), settings),
    execute: (source) => execute(target as SourceTarget, source),
    stop: async () => {},
  };
}

export function startTarget(
  input: TargetInput,
  values: ValueStyle | undefined,
  signal: AbortSignal,
): Promise<RunningTarget> {
  if (typeof input !== 'string') return inThisProcess(toTarget(input, values, 'The target'));
  const python = /^python:(.+)/s.exec(input)?.[1];
  return inOwnProcess(() => (python ? startPython(python, signal) : startNode(input, values, signal)), signal);
}

export const nameOf = (input: TargetInput): string => (typeof input === 'string' ? input : input.name || 'target');
