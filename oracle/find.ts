import { HarnessError, messageOf } from '../program/errors.ts';
import { type Connection, connect, minorVersion, PYODIDE } from './interpreter.ts';

/** How a system says that there is no such command: POSIX, cmd.exe, and the Microsoft Store's stand-in for Python. */
const ABSENT = /ENOENT|is not recognized as|code 9009/;

/** The minor versions whose differences the guards know, the newest first. */
const KNOWN_MINORS = [15, 14, 13, 12, 11, 10, 9];

// `py` is the launcher, which on Windows is often all that is on PATH.
const ON_PATH = ['python3', 'python', 'py', ...KNOWN_MINORS.map((minor) => `python3.${minor}`)];

async function connectToCPython(python: string, timeout: number, signal?: AbortSignal): Promise<Connection> {
  const connection = await connect(python, timeout, signal);
  const { implementation, version } = connection.interpreter;
  if (implementation === 'CPython') return connection;
  connection.channel.close();
  throw new HarnessError(`'${python}' is ${implementation} ${version}, not CPython`);
}

/** Connects to the interpreter that was asked for, else `DICTCONFORM_PYTHON`, else one on PATH, else Pyodide. */
export async function findOracle(
  requested: string | undefined,
  timeout: number,
  notify: (message: string) => void,
  signal?: AbortSignal,
): Promise<Connection> {
  const named = requested || process.env.DICTCONFORM_PYTHON;
  const problems: string[] = [];
  for (const python of named ? [named] : [...ON_PATH, PYODIDE]) {
    try {
      const connection = await connectToCPython(python, timeout, signal);
      if (!named && python === PYODIDE) {
        const lack =
          problems.length > 0
            ? `No Python on PATH can be the oracle: ${problems.join('; ')}`
            : 'No CPython 3.9 or later on PATH';
        notify(`${lack}. Using Pyodide.`);
      }
      const [major, minor] = minorVersion(connection.interpreter);
      if (major > 3 || minor > KNOWN_MINORS[0]) {
        notify(
          `CPython ${connection.interpreter.version} is newer than this dictconform knows (3.${KNOWN_MINORS[0]}), so a divergence may be a change in Python.`,
        );
      }
      return connection;
    } catch (error) {
      if (named || !ABSENT.test(messageOf(error))) problems.push(messageOf(error));
    }
  }
  throw new HarnessError(
    `No oracle: ${problems.join('; ')}.\nName a CPython 3.9 or later with --python or DICTCONFORM_PYTHON, or use --python pyodide.`,
  );
}
