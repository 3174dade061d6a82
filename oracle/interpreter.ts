import { HarnessError } from '../program/errors.ts';
import { limits } from '../program/limits.ts';
import { operations } from '../program/operations.ts';
import { rules } from '../program/rules.ts';
import { Channel, ChannelFailure, type Command } from '../wire/channel.ts';
import { packagePath, pathOnDisk } from '../wire/paths.ts';

export interface Interpreter {
  implementation: string;
  version: string;
  /** The real executable behind any shim, or `pyodide`. */
  executable: string;
}

export interface Connection {
  channel: Channel;
  interpreter: Interpreter;
}

export const PYODIDE = 'pyodide';
const PYODIDE_START_TIMEOUT = 120_000;

// One line with no quotes, because on Windows the interpreter may be a .bat shim.
const BOOTSTRAP = 'import sys; sys.path[0] = sys.argv[1]; import start';

const commandFor = (python: string): Command =>
  python === PYODIDE
    ? { file: process.execPath, args: [packagePath('dist/oracle/pyodide-host.js')], replyOn: 3 }
    : { file: python, args: ['-E', '-S', '-B', '-c', BOOTSTRAP, pathOnDisk('oracle/python')], replyOn: 1 };

export function describeFailure({ message, stderr }: ChannelFailure): string {
  const tooOld = /too old: ([\d.]+)/.exec(stderr);
  if (tooOld) return `is Python ${tooOld[1]}, and 3.9 or later is needed`;
  const lastWords = stderr.trim().split('\n').slice(-4).join('\n');
  return lastWords ? `${message}: ${lastWords}` : message;
}

/** Starts the runner under `python` and shakes hands with it. */
export async function connect(python: string, timeout: number, signal?: AbortSignal): Promise<Connection> {
  const channel = new Channel(commandFor(python), signal);
  const setup = JSON.stringify({ type: 'setup', definitions: operations, limits, rules });
  try {
    const milliseconds = python === PYODIDE ? PYODIDE_START_TIMEOUT : timeout;
    const found = await channel.request<Interpreter>(setup, { milliseconds });
    return {
      channel,
      interpreter: { ...found, executable: python === PYODIDE ? PYODIDE : found.executable || python },
    };
  } catch (error) {
    throw error instanceof ChannelFailure ? new HarnessError(`'${python}' ${describeFailure(error)}`) : error;
  }
}

export function minorVersion({ version }: Pick<Interpreter, 'version'>): [number, number] {
  const [major, minor] = version.split('.').map(Number);
  return [major, minor];
}
