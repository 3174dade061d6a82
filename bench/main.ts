/** `npm run bench -- [speed] [scaling] [power [--every-seed]] [stability [--target map] [--baselines folder]] [--seeds 20]` */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { findOracle } from '../oracle/find.ts';
import { benchPower } from './power.ts';
import { benchScaling } from './scaling.ts';
import { benchSpeed } from './speed.ts';
import { benchStability } from './stability.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: 'string', default: '20' },
    'every-seed': { type: 'boolean', default: false },
    target: { type: 'string', multiple: true, default: ['map', 'skulpt', 'brython'] },
    baselines: { type: 'string' },
  },
});
const { channel, interpreter } = await findOracle(undefined, 15_000, console.log);
channel.close();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, CPython ${interpreter.version}`);
// Both harnesses run the target without the cost of capturing a stack for each exception.
Error.stackTraceLimit = 0;

const parts = { speed: benchSpeed, scaling: benchScaling, power: benchPower };
for (const [name, run] of Object.entries(parts)) {
  if (positionals.length === 0 || positionals.includes(name))
    await run(interpreter.executable, Number(values.seeds), values['every-seed']);
}
// It takes over an hour, so it runs only when asked for.
if (positionals.includes('stability')) {
  await benchStability(interpreter.executable, Number(values.seeds), values.target, values.baselines);
}
