import { parseArgs } from 'node:util';

export const USAGE = `npm run bench -- scorecard | speed | coverage [options]

  --set <name>      zoo, mutants, a folder of bench/blind, pairs, regressions or third-party; may be repeated (default: all)
  --column <name>   may be repeated (default: all)
                      sets of faults: caught, findings, place      pairs: baseline, reported
                      regressions: baseline      third-party: seconds, kept      speed: seconds, baseline
  --only <text>     the faults, pairs or third-party dicts whose name has this text; may be repeated
  --sample <n>      so many faults of each set, drawn by the seed
  --release-2       measure commit d2c59d2, and not this build
  --record          third-party: save the findings as those that later builds have to keep
  --runs <n>        programs in a check, in place of the default
  --seed <n>        draws the mutants and the pairs (default: 1)
  --jobs <n>        faults or pairs at a time (default: 2)`;

const many = { type: 'string', multiple: true } as const;
const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;

const COLUMNS = ['caught', 'findings', 'place', 'baseline', 'reported', 'seconds', 'kept'] as const;

export function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      set: many,
      column: many,
      only: many,
      'release-2': flag,
      record: flag,
      runs: text,
      sample: text,
      seed: text,
      jobs: text,
    },
  });
  function whole(name: 'runs' | 'sample' | 'seed' | 'jobs'): number | undefined {
    const given = values[name];
    if (given !== undefined && !/^[1-9]\d*$/.test(given)) throw new Error(`--${name} needs a whole number above 0.`);
    return given === undefined ? undefined : Number(given);
  }
  const columns: readonly string[] = values.column ?? COLUMNS;
  const unknown = columns.find((column) => !COLUMNS.some((known) => known === column));
  if (unknown) throw new Error(`There is no column '${unknown}'.`);
  return {
    part: positionals.join(' '),
    sets: values.set,
    wants: (column: (typeof COLUMNS)[number]): boolean => columns.includes(column),
    isChosen: (name: string): boolean => values.only?.some((part) => name.includes(part)) ?? true,
    isRelease2: values['release-2'] === true,
    shouldRecord: values.record === true,
    runs: whole('runs'),
    sample: whole('sample'),
    seed: whole('seed') ?? 1,
    jobs: whole('jobs') ?? 2,
  };
}

export type Options = ReturnType<typeof readOptions> & { python: string };
