import { cpus } from 'node:os';
import { findOracle } from '../oracle/find.ts';
import { benchBlind } from './blind.ts';
import { benchDepth } from './depth.ts';
import { benchMutants } from './mutants.ts';
import { type Options, readOptions, USAGE } from './options.ts';
import { benchPairs } from './pairs.ts';
import { benchSpeed } from './speed.ts';
import { benchStability } from './stability.ts';
import { benchZoo } from './zoo.ts';

const parts = new Map<string, (options: Options) => Promise<void>>([
  ['speed', benchSpeed],
  ['depth', benchDepth],
  ['stability', benchStability],
  ['zoo', benchZoo],
  ['pairs', benchPairs],
  ['blind', benchBlind],
  ['mutants', benchMutants],
]);

function refuse(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function plan() {
  try {
    const options = readOptions();
    const names = options.parts.length > 0 ? options.parts : ['speed', 'zoo'];
    return { options, chosen: names.map((name) => parts.get(name) ?? refuse(`There is no part '${name}'.`)) };
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { options, chosen } = plan();
const { channel, interpreter } = await findOracle(undefined, 15_000, console.log);
channel.close();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, CPython ${interpreter.version}`);
for (const run of chosen) await run({ ...options, python: interpreter.executable });
