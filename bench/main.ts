import { cpus } from 'node:os';
import { findOracle } from '../oracle/find.ts';
import { coverage } from './coverage.ts';
import { type Options, readOptions, USAGE } from './options.ts';
import { scorecard } from './scorecard.ts';
import { speed } from './speed.ts';

const parts = new Map<string, (options: Options) => Promise<void>>(Object.entries({ scorecard, speed, coverage }));

function refuse(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function plan() {
  try {
    const options = readOptions();
    return { options, run: parts.get(options.part) ?? refuse(`Name a part: ${[...parts.keys()].join(' or ')}.`) };
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { options, run } = plan();
const { channel, interpreter } = await findOracle(undefined, 15_000, console.log);
channel.close();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, CPython ${interpreter.version}`);
await run({ ...options, python: interpreter.executable });
