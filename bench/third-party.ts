/** The bundled dicts of other people: what a default check costs, and whether it still finds what release 2 did. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Divergence, Program, Run } from '../index.ts';
import { packagePath } from '../wire/paths.ts';
import { type Build, scratchFolder } from './builds.ts';
import type { Options } from './options.ts';
import type { Row } from './table.ts';
import { timedCheck } from './timed-check.ts';

const TARGETS = ['skulpt', 'brython', 'micropython', 'monty', 'rapydscript', 'pycollections'];

/** A line of bench/findings/<target>.jsonl. */
interface Recorded {
  title: string;
  program: Program;
}

const recordOf = (target: string): string => packagePath(`bench/findings/${target}.jsonl`);

function record(target: string, { divergences }: Run): void {
  const lines = divergences
    .filter(({ flaky }) => !flaky)
    .map(({ title, program }) => JSON.stringify({ title, program }));
  writeFileSync(recordOf(target), `${lines.join('\n')}\n`);
}

/** What this build makes of the program, if it still diverges. */
async function replayed(build: Build, target: string, program: Program, python: string) {
  const path = join(scratchFolder(), 'case.json');
  writeFileSync(path, JSON.stringify({ formatVersion: 1, program }));
  const { report } = await build.replay([path], target, { python, shrink: true });
  return report.runs[0].divergences.at(0);
}

/**
 * Ids and smallest programs change between builds. So an old finding is kept if the run shows its program, or what this
 * build shrinks that to. One that no longer diverges is left out.
 */
async function keptFindings(build: Build, run: Run, python: string): Promise<string> {
  const shown = run.divergences.flatMap((finding) => [finding, ...(finding.symptoms ?? [])]);
  const programs = new Set(shown.map(({ program }) => JSON.stringify(program)));
  const isFound = ({ id, program }: Divergence): boolean =>
    programs.has(JSON.stringify(program)) || run.divergences.some((finding) => finding.id === id);
  const outcomes: boolean[] = [];
  for (const line of readFileSync(recordOf(run.target), 'utf8').trimEnd().split('\n')) {
    const { title, program }: Recorded = JSON.parse(line);
    if (programs.has(JSON.stringify(program))) {
      outcomes.push(true);
      continue;
    }
    const again = await replayed(build, run.target, program, python);
    if (again) outcomes.push(isFound(again));
    if (!again || !isFound(again)) console.log(`    ${again ? 'LOST' : 'no longer diverges'}: ${title}`);
  }
  return `${outcomes.filter(Boolean).length} of ${outcomes.length}`;
}

export async function scoreThirdParty(build: Build, options: Options): Promise<Row[]> {
  const rows: Row[] = [];
  console.log('\nthird-party');
  for (const target of TARGETS.filter(options.isChosen)) {
    const { run, seconds, megabytes } = await timedCheck(build, target, options);
    console.log(`  ${target}: ${run.divergences.length} findings in ${seconds.toFixed(0)} s`);
    if (options.shouldRecord) record(target, run);
    rows.push({
      Dict: target,
      Seconds: seconds.toFixed(0),
      'Peak MB': megabytes,
      Findings: run.divergences.length,
      ...(options.wants('kept') && { "Release 2's that are kept": await keptFindings(build, run, options.python) }),
      Scores: `${run.score}, ${run.familyScore}`,
    });
  }
  return rows;
}
