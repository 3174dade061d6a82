import { serveRequests } from '../wire/child.ts';
import { installCommand, pathOnDisk } from '../wire/paths.ts';

interface Pyodide {
  mountNodeFS(mountPoint: string, hostPath: string): void;
  runPython(source: string): (line: string) => string;
}

async function start(): Promise<(line: string) => string> {
  // Named through a variable, so that the project builds where the optional dependency was left out.
  const name = 'pyodide';
  const { loadPyodide } = await import(name).catch(() => {
    console.error(`it is not installed (${installCommand(name)})`);
    return process.exit(1);
  });
  const pyodide: Pyodide = await loadPyodide();
  pyodide.mountNodeFS('/dictconform', pathOnDisk('oracle/python'));
  return pyodide.runPython(`
import sys
sys.dont_write_bytecode = True
sys.setrecursionlimit(400)
sys.path.insert(0, '/dictconform')
from serve import Server
Server().answer`);
}

const started = start();
await serveRequests(async (line) => (await started)(line));
