/** The commands that turn files into other files: report, export and init. */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { destinationOf } from '../harness/files/destination.ts';
import { checkOutputs, type Outputs, writeOutputs } from '../harness/files/outputs.ts';
import { readDocument } from '../harness/files/read.ts';
import { ensureWritable, writeText } from '../harness/files/write.ts';
import { InputError } from '../program/errors.ts';
import { compareReports, renderChange } from '../reports/compare.ts';
import { oneLine, shellWord } from '../reports/escape.ts';
import { mergeReports } from '../reports/merge.ts';
import { exitCodeOf, exitCodes, failsRun, withRanking } from '../reports/summary.ts';
import { type Flags, targetsFrom, withConfig } from './config.ts';
import { Display } from './display.ts';
import { withReplaysAtHand } from './report-replays.ts';
import { starterAdapter, withoutTypes } from './starter.ts';

const isFile = (path: string): boolean => destinationOf(path).kind === 'replaced';

export async function reportCommand(
  paths: string[],
  flags: Outputs & Pick<Flags, 'failOn' | 'verbose'> & { compare?: boolean },
): Promise<number> {
  if (flags.compare && paths.length !== 2)
    throw new InputError(`--compare needs two reports, the older one first, but got ${paths.length}.`);
  const { failOn } = flags;
  const reports = (await Promise.all(paths.map((path) => readDocument(path, 'report')))).map((report) => ({
    ...report,
    runs: report.runs.map((run) => withRanking({ ...run, ...(failOn && { failOn }) })),
  }));
  checkOutputs(flags, paths);
  const display = new Display(flags);
  const located = reports.map((report, index) =>
    isFile(paths[index]) ? withReplaysAtHand(report, paths[index]) : report,
  );
  if (flags.compare) {
    const changes = compareReports(located[0], located[1]);
    for (const change of changes) display.print(renderChange(change, display.colours));
    await writeOutputs(reports[1], flags, located[1]);
    return changes.some(({ after, broken }) => broken.some((finding) => failsRun(after, finding)))
      ? exitCodes.diverges
      : exitCodes.conforms;
  }
  const shown = mergeReports(located);
  for (const run of shown.runs) display.result(run, '--verbose prints all.');
  display.annotate(shown);
  await writeOutputs(mergeReports(reports), flags, shown);
  return exitCodeOf(shown);
}

function createFile(path: string, text: string): void {
  if (isFile(path) && existsSync(path)) throw new InputError(`${path} already exists, and is left as it is.`);
  ensureWritable(path);
  writeText(path, text);
}

export async function exportCommand(
  paths: string[],
  given: Flags & { target?: string; out?: string; plain?: boolean },
): Promise<number> {
  const flags = await withConfig(given);
  const display = new Display();
  const [target] = targetsFrom([flags.target], flags);
  const { out = '-' } = flags;
  const { exportRegressions } = await import('../harness/export.ts');
  const source = await exportRegressions(paths, target, resolve(isFile(out) ? dirname(out) : '.'), {
    ...flags,
    onNotice: display.notice,
  });
  createFile(out, source);
  if (isFile(out)) display.print(`Wrote ${oneLine(out)}.`);
  return exitCodes.conforms;
}

export function initCommand(path: string): number {
  if (!/\.m?[jt]s$/.test(path))
    throw new InputError(`The adapter's name must end in .ts, .mts, .js or .mjs, but it is ${path}.`);
  createFile(path, path.endsWith('ts') ? starterAdapter : withoutTypes(starterAdapter));
  new Display().print(
    oneLine(`Wrote ${path}. Point it at your dict, then run: npx dictconform doctor ${shellWord(path)}`),
  );
  return exitCodes.conforms;
}
