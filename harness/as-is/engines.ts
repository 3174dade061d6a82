/** Starts an engine for each kind of target. */
import type { Oracle } from '../../oracle/client.ts';
import { connect, describeFailure, PYODIDE } from '../../oracle/interpreter.ts';
import { InputError, messageOf } from '../../program/errors.ts';
import { Channel, ChannelFailure } from '../../wire/channel.ts';
import { packagePath } from '../../wire/paths.ts';
import type { Executed } from '../../wire/protocol.ts';
import { nameOf, startTarget, type TargetInput } from '../compare/running-target.ts';
import { type Started, TargetProcess } from '../compare/target-process.ts';
import { type Ending, type Engine, type Engines, inScratchFolder, type Limits } from './engine.ts';
import { pythonEngine } from './python-engine.ts';

const LOADING = { milliseconds: 120_000 };
/** How many times a library's timeout a whole module gets: it may import a great deal. */
const TIMEOUT_RATIO = 5;

const endingOf = (executed: Executed): Ending => ({ output: '', ...executed });

function requireInterpreter(driver: string, name: string): void {
  if (driver !== 'library') return;
  throw new InputError(
    `--as-is needs a target that runs Python source, such as an interpreter or python:<interpreter>, but ${name} is a library. Replay without --as-is.`,
  );
}

async function startHost(specifier: string, signal: AbortSignal): Promise<Started> {
  const args = ['--max-old-space-size=512', packagePath('dist/harness/as-is/host.js')];
  const channel = new Channel({ file: process.execPath, args, replyOn: 3 }, signal);
  const { driver, error } = await channel
    .request<{ driver?: Started['driver']; error?: string }>(JSON.stringify({ specifier }), LOADING)
    .catch((failure) => ({ driver: undefined, error: `While loading, ${specifier} ${describeFailure(failure)}` }));
  if (driver) return { channel, driver, about: {} };
  channel.close();
  throw new InputError(error);
}

function crashOf(failure: unknown): Ending {
  if (!(failure instanceof ChannelFailure) || failure.kind === 'dropped') throw failure;
  if (/out of memory|allocation failed/i.test(failure.stderr)) return { output: '', crash: 'runs out of memory' };
  return { output: '', crash: `${failure.kind === 'timeout' ? 'hangs' : 'crashes'}: it ${failure.message}` };
}

async function hostedEngine(specifier: string, { milliseconds, signal, isOurCode }: Limits): Promise<Engine> {
  const host = new TargetProcess(() => startHost(specifier, signal), signal);
  requireInterpreter(await host.use(({ driver }) => driver), specifier);
  let isUsed = false;
  return {
    run(source) {
      isUsed = true;
      const runIn = (folder: string) =>
        host.ask<Executed>({ folder, source }, { milliseconds }).then(endingOf, crashOf);
      return isOurCode ? runIn(process.cwd()) : inScratchFolder(runIn);
    },
    async forget() {
      if (isUsed) await host.stop();
      isUsed = false;
    },
  };
}

/** `python` is a real executable, or Pyodide. */
const engineOfPython = async (python: string, limits: Limits): Promise<Engine> =>
  python === PYODIDE ? hostedEngine(PYODIDE, limits) : pythonEngine(python, limits);

async function engineOfTarget(input: TargetInput, limits: Limits): Promise<Engine> {
  if (typeof input !== 'string') {
    const target = await startTarget(input, undefined, limits.signal);
    requireInterpreter(target.driver, nameOf(input));
    return { run: (source) => target.execute(source, limits).then(endingOf), forget: async () => {} };
  }
  const python = /^python:(.+)/s.exec(input)?.[1];
  if (!python) return hostedEngine(input, limits);
  const { channel, interpreter } = await connect(python, LOADING.milliseconds, limits.signal).catch((error) => {
    throw new InputError(`The target ${messageOf(error)}.`);
  });
  channel.close();
  return engineOfPython(interpreter.executable, limits);
}

/** `given.milliseconds` is a library's timeout. */
export async function startEngines(oracle: Oracle, input: TargetInput, given: Limits): Promise<Engines> {
  const limits = { ...given, milliseconds: Math.min(given.milliseconds * TIMEOUT_RATIO, 2 ** 31 - 1) };
  const target = await engineOfTarget(input, limits);
  return { target, cpython: await engineOfPython(oracle.interpreter.executable, limits) };
}
