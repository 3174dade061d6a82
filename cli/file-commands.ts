/** The commands that turn files into other files: report, export and init. */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { exportRegressions } from '../harness/export.ts';
import { checkOutputs, type Outputs, writeOutputs } from '../harness/files/outputs.ts';
import { readDocument } from '../harness/files/read.ts';
import { ensureWritable, writeText } from '../harness/files/write.ts';
import { InputError } from '../program/errors.ts';
import { compareReports, renderChange } from '../reports/compare.ts';
import { oneLine, shellWord } from '../reports/escape.ts';
import { mergeReports } from '../reports/merge.ts';
import { exitCodeOf, exitCodes } from '../reports/summary.ts';
import { renderFinding, renderSummary } from '../reports/terminal.ts';
import { type Flags, withConfig } from './config.ts';
import { Display } from './display.ts';
import { targetsFrom } from './run-commands.ts';
import { starterAdapter, withoutTypes } from './starter.ts';

export async function reportCommand(paths: string[], flags: Outputs & { compare?: boolean }): Promise<number> {
  if (flags.compare && paths.length !== 2)
    throw new InputError(`--compare needs two reports, the older one first, but got ${paths.length}.`);
  const reports = await Promise.all(paths.map((path) => readDocument(path, 'report')));
  checkOutputs(flags, paths);
  const display = new Display();
  if (flags.compare) {
    const changes = compareReports(reports[0], reports[1]);
    for (const change of changes) display.print(renderChange(change, display.colours));
    await writeOutputs(reports[1], flags);
    return changes.some(({ broken }) => broken.length > 0) ? exitCodes.diverges : exitCodes.conforms;
  }
  const report = mergeReports(reports);
  for (const run of report.runs) {
    for (const finding of run.divergences) display.print(renderFinding(finding, run, display.colours));
    display.print(renderSummary(run, display.colours));
  }
  await writeOutputs(report, flags);
  return exitCodeOf(report);
}

function createFile(path: string, text: string): void {
  if (existsSync(path)) throw new InputError(`${path} already exists, and is left as it is.`);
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
  const source = await exportRegressions(paths, target, resolve(dirname(flags.out ?? '.')), {
    ...flags,
    onNotice: display.notice,
  });
  if (flags.out) createFile(flags.out, source);
  display.print(flags.out ? `Wrote ${oneLine(flags.out)}.` : source.trimEnd());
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
