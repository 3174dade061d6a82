import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { killProcessGroup } from '../../wire/kill.ts';
import { packagePath } from '../../wire/paths.ts';
import { type Ending, type Engine, inScratchFolder, type Limits } from './engine.ts';

const MEMORY_BYTES = 2 * 1024 ** 3;
const OUTPUT_CHARACTERS = 16 * 1024 ** 2;

function environment(folder: string, hashSeed: number): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !/^PYTHON(?!HOME)/.test(name));
  return { ...Object.fromEntries(inherited), PYTHONHASHSEED: `${hashSeed}`, PYTHONUTF8: '1', TMPDIR: folder };
}

async function runFile(python: string, folder: string, hashSeed: number, limits: Limits): Promise<Ending> {
  const seconds = limits.milliseconds / 1000;
  const launcher = join(packagePath('oracle/python'), 'run_limited.py');
  const child = execa(python, ['-B', '-u', launcher, 'main.py', `${MEMORY_BYTES}`, `${Math.ceil(seconds) + 5}`], {
    cwd: folder,
    env: environment(folder, hashSeed),
    extendEnv: false,
    stdin: 'ignore',
    buffer: false,
    reject: false,
    // Its own process group, so that whatever the snippet starts ends with it.
    detached: process.platform !== 'win32',
  });
  let [output, errors] = ['', ''];
  let crash: string | undefined;
  const end = (reason?: string): void => {
    crash ??= reason;
    killProcessGroup(child);
  };
  const interrupt = (): void => end('is interrupted');
  const timer = setTimeout(() => {
    end(`hangs: it gave no answer in ${seconds} s`);
    // A process that has left the group may hold the pipes open.
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
  }, limits.milliseconds);
  limits.signal.addEventListener('abort', interrupt);
  child.once('exit', () => end());
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    if (output.length > OUTPUT_CHARACTERS) end('prints without end');
    else output += chunk;
  });
  child.stderr.on('data', (chunk) => {
    errors = (errors + chunk).slice(-2000);
  });
  const { exitCode, signal } = await child;
  clearTimeout(timer);
  limits.signal.removeEventListener('abort', interrupt);
  limits.signal.throwIfAborted();
  if (signal) return { output, crash: crash ?? `crashes: it died of ${signal}` };
  return errors && exitCode ? { output, thrown: errors } : { output, crash: crash ?? `exits with code ${exitCode}` };
}

const END = '\n@end of module\n';

/** Each module has globals of its own. */
const together = (sources: readonly string[]): string =>
  `for source in ${JSON.stringify(sources)}:\n    exec(source, {})\n    print(end=${JSON.stringify(END)})\n`;

/** A Python executable. Every run is a new process. */
export function pythonEngine(python: string, limits: Limits): Engine {
  const ahead = new Map<string, Ending>();
  const runAlone = (source: string, hashSeed = 1): Promise<Ending> =>
    inScratchFolder((folder) => {
      limits.signal.throwIfAborted();
      writeFileSync(join(folder, 'main.py'), source);
      return runFile(python, folder, hashSeed, limits);
    });
  return {
    run: async (source, hashSeed) => ahead.get(source) ?? runAlone(source, hashSeed),
    async runAhead(sources) {
      const outputs = (await runAlone(together(sources))).output.split(END).slice(0, -1);
      for (const [at, output] of outputs.entries()) ahead.set(sources[at], { output });
    },
    forget: async () => ahead.clear(),
  };
}
