/** The entry of the process in which an interpreter runs a snippet as it is. engines.ts is the other end. */
import { PYODIDE } from '../../oracle/interpreter.ts';
import { messageOf } from '../../program/errors.ts';
import type { SourceTarget } from '../../targets/adapter/target.ts';
import { loadTarget } from '../../targets/load/index.ts';
import { driverOf, execute } from '../../targets/run/runner.ts';
import { limitHeapGrowth, serveRequests } from '../../wire/child.ts';

async function loadPyodide(): Promise<SourceTarget> {
  // Named through a variable, so that the project builds where the optional dependency was left out.
  const name: string = PYODIDE;
  let output = '';
  const stdout = (line: string): void => {
    output += `${line}\n`;
  };
  const pyodide = await (await import(name)).loadPyodide({ stdout, stderr() {} });
  return {
    run(source) {
      output = '';
      pyodide.runPython(source, { globals: pyodide.toPy({}) });
      return output;
    },
  };
}

// Some targets patch globals.
const { parse, stringify } = JSON;
const chdir = process.chdir.bind(process);
let target: SourceTarget;

async function load(specifier: string): Promise<object> {
  try {
    target = specifier === PYODIDE ? await loadPyodide() : ((await loadTarget(specifier)) as SourceTarget);
    limitHeapGrowth();
    return { driver: driverOf(target) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

await serveRequests(async (line) => {
  const { specifier, folder, source } = parse(line);
  if (specifier !== undefined) return stringify(await load(specifier));
  chdir(folder);
  return stringify(await execute(target, source));
});
