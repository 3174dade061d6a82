import { type CheckOptions, check, type Level, type Run } from '../index.ts';
import { zoo } from '../test/zoo/index.ts';
import { withFaults } from '../test/zoo/mutant.ts';
import { shuffled } from './draw.ts';
import { runHandmade } from './handmade.ts';
import type { Options } from './options.ts';
import { median, share, startTable } from './table.ts';

/** About as long as a default check takes. */
const HANDMADE_RUNS = 30_000;

export interface ZooFault {
  name: string;
  level?: Level;
}

export const isChosen = ({ name }: ZooFault, { targets }: Options): boolean =>
  targets?.some((part) => name.includes(part)) ?? true;

async function checkWith(faults: readonly ZooFault[], options: CheckOptions): Promise<Run> {
  // The zoo runs in this process, where capturing a stack for each exception would be most of its cost.
  Error.stackTraceLimit = 0;
  return (await withFaults(faults, (target: object) => check(target as never, options))).runs[0];
}

export async function benchZoo(options: Options): Promise<void> {
  const { python, runs, seeds = 1 } = options;
  const all: ZooFault[] = zoo.filter((fault) => isChosen(fault, options));
  const faults = shuffled(all, options.seed, ({ name }) => name).slice(0, options.sample);
  const headings = ['seeds that catch it', 'forms', 'lines', 'seconds', 'hand-made', 'fault'];
  const printRow = startTable(`${faults.length} faults of the zoo`, headings);
  const results: { isCaught: boolean; forms: number; lines: number; seconds: number; handmade?: number }[] = [];
  for (const fault of faults) {
    const hunts: Run[] = [];
    for (let seed = 1; seed <= seeds; seed++)
      hunts.push(await checkWith([fault], { python, runs, seed, level: fault.level, maxFindings: 1 }));
    const found = hunts.flatMap(({ divergences }) => divergences[0]?.python ?? []);
    const forms = new Set(found).size;
    const lines = Math.max(0, ...found.map((source) => source.trimEnd().split('\n').length));
    const seconds = median(hunts.map((run) => run.seconds));
    const handmade: number | undefined = await withFaults([fault], () => runHandmade(python, runs ?? HANDMADE_RUNS));
    results.push({ isCaught: found.length >= seeds * 0.95, forms, lines, seconds, handmade });
    printRow(
      `${found.length} of ${seeds}`,
      forms,
      lines,
      seconds.toFixed(2),
      handmade?.toFixed(2) ?? 'missed',
      fault.name,
    );
  }
  const caught = results.filter(({ isCaught }) => isCaught);
  const both = caught.filter(({ handmade }) => handmade !== undefined);
  const lines = caught.map((result) => result.lines);
  const time = (some: typeof results, of: 'seconds' | 'handmade') => median(some.map((one) => one[of] ?? 0)).toFixed(2);
  console.log(`
  Caught on at least 95% of seeds: ${share(caught.length, results.length)}; ${both.length} of those by the hand-made harness
  One and the same program on every seed: ${caught.filter(({ forms }) => forms === 1).length}
  Lines of Python: median ${median(lines)}, and at most ${Math.max(0, ...lines)}
  Median seconds to a finding: ${time(caught, 'seconds')}; where both catch it, ${time(both, 'seconds')} against ${time(both, 'handmade')}`);
}
