import { parseArgs } from 'node:util';

export const USAGE = `npm run bench -- <part...> [options]      With no part: speed and zoo.

  speed       default checks by this build and by release 1       --target <name>
  depth       a default check against one ten times as long       --target <name>
  stability   a baseline on other seeds, and with planted faults  --target <name> --seeds 20 --first-seed 2 --baselines <folder>
  zoo         the faults in test/zoo, and a hand-made harness     --target <part of a fault's name> --seeds 1
  pairs       a baseline of one zoo fault, and a second fault     --target <part of the second's name> --pairs 40
  blind       a set of faults in bench/blind                      --set <name> --target <its adapter> --fault <id>
  mutants     Stryker's mutants of the reference                  --target <file of it> --fault <id> --count 60 --pairs 20

  --runs <n>       programs in a check, in place of the default
  --seed <n>       draws the mutants, the pairs and the sample; speed, depth: the seed of the checks
  --sample <n>     zoo, blind: only so many of the faults
  --first-finding  blind, mutants: stop each check at its first finding
  --release-1      blind, mutants: measure release 1 instead; stability: time its baseline too`;

const text = { type: 'string' } as const;
const texts = { type: 'string', multiple: true } as const;
const flag = { type: 'boolean', default: false } as const;

export function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...{ target: texts, fault: texts, set: text, baselines: text, 'first-finding': flag, 'release-1': flag },
      ...{ runs: text, seed: text, seeds: text, 'first-seed': text, sample: text, count: text, pairs: text },
    },
  });
  function whole(name: keyof typeof values): number | undefined {
    if (values[name] === undefined) return undefined;
    if (!/^\d+$/.test(String(values[name]))) throw new Error(`--${name} needs a whole number.`);
    return Number(values[name]);
  }
  return {
    parts: positionals,
    targets: values.target,
    faults: values.fault,
    set: values.set,
    baselines: values.baselines,
    maxFindings: values['first-finding'] ? 1 : undefined,
    isRelease1: values['release-1'],
    runs: whole('runs'),
    seed: whole('seed') ?? 1,
    seeds: whole('seeds'),
    firstSeed: whole('first-seed') ?? 2,
    sample: whole('sample'),
    count: whole('count') ?? 60,
    pairs: whole('pairs'),
  };
}

export type Options = ReturnType<typeof readOptions> & { python: string };
