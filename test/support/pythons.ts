import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

export const onPath = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** The real executable behind `command`, if it runs and is new enough. A shim is ten times slower to start. */
function resolve(command) {
  try {
    const script = 'import sys; assert sys.version_info >= (3, 9); print(sys.executable)';
    return execFileSync(command, ['-S', '-c', script], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
    }).trim();
  } catch {
    return undefined;
  }
}

/** CPython `version`, such as '3.13' or '3.13.0', from PATH or from pyenv's folder. */
export function findPython(version) {
  const folder = join(process.env.PYENV_ROOT ?? join(homedir(), '.pyenv'), 'versions');
  const installed = (existsSync(folder) ? readdirSync(folder) : []).find((name) =>
    `${name}.`.startsWith(`${version}.`),
  );
  const named = onPath(`python${version}`);
  const fromPath = named && !named.includes('shims') ? resolve(named) : undefined;
  return fromPath ?? (installed && join(folder, installed, 'bin', 'python'));
}

export const needPython = (context, version) => need(context, findPython(version), `CPython ${version}`);

/** Any supported CPython; without one, the product falls back to Pyodide. */
export const findAnyPython = () =>
  process.env.DICTCONFORM_PYTHON === 'pyodide' ? undefined : resolve(process.env.DICTCONFORM_PYTHON ?? 'python3');

/** Skips a test that needs an extra which this machine lacks. In CI, that is a failure. */
export function need({ skip }, found, what) {
  if (!found && process.env.DICTCONFORM_REQUIRE_EXTRAS) throw new Error(`${what} is needed, and was not found.`);
  skip(!found, `${what} is not installed`);
  return found;
}
