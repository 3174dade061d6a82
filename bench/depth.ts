import type { Divergence, Run } from '../reports/report.ts';
import { thisBuild } from './builds.ts';
import type { Options } from './options.ts';
import { share, startTable } from './table.ts';
import { timedCheck } from './timed-check.ts';

const LONGER = 10;

/** Two findings that share any of these have one cause. */
const marksOf = ({ id, python, symptoms = [] }: Divergence): string[] => [
  id,
  python,
  ...symptoms.map((one) => one.python),
];

const featuresThat = ({ features }: Run, verdict: string): string[] =>
  Object.entries(features).flatMap(([name, feature]) => (feature.verdict === verdict ? [name] : []));

export async function benchDepth(options: Options): Promise<void> {
  const build = await thisBuild();
  const headings = [
    'target       ',
    'wall seconds  ',
    'peak MB    ',
    'causes found   ',
    'conforming, and then diverging',
  ];
  const printRow = startTable(`A default check → one with ${LONGER} times the programs`, headings);
  for (const target of options.targets ?? ['skulpt', 'brython', 'reference']) {
    const short = await timedCheck(build, target, options);
    const long = await timedCheck(build, target, { ...options, runs: short.run.programs * LONGER });
    const found = new Set(short.run.divergences.flatMap(marksOf));
    const causes = long.run.divergences;
    const missed = causes.filter((finding) => !marksOf(finding).some((mark) => found.has(mark)));
    const diverging = featuresThat(long.run, 'diverges');
    const overturned = featuresThat(short.run, 'conforms').filter((name) => diverging.includes(name));
    printRow(
      target,
      `${short.seconds.toFixed(1)} → ${long.seconds.toFixed(1)}`,
      `${short.megabytes} → ${long.megabytes}`,
      share(causes.length - missed.length, causes.length),
      overturned.join(', ') || 'none',
    );
    for (const { id, python } of missed) console.log(`    missed ${id}: ${JSON.stringify(python)}`);
  }
}
