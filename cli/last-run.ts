/** The report of the last run is kept, so that `show` can print any of its findings. */
import { existsSync } from 'node:fs';
import { readDocument } from '../harness/files/read.ts';
import { ensureWritable, writeJson } from '../harness/files/write.ts';
import { InputError, messageOf } from '../program/errors.ts';
import type { Report } from '../reports/report.ts';
import { exitCodes, someOf } from '../reports/summary.ts';
import { renderFinding } from '../reports/terminal.ts';
import { Display } from './display.ts';

const LAST_RUN = '.dictconform/last-run.json';

export const SHOW_ADVICE = '`dictconform show <id>` prints another, and --verbose all.';

export function saveLastRun(report: Report, display: Display): void {
  const hasFindings = report.runs.some(({ divergences, known }) => divergences.length + known.length > 0);
  if (!hasFindings && !existsSync(LAST_RUN)) return;
  try {
    ensureWritable(LAST_RUN);
    writeJson(LAST_RUN, report);
  } catch (error) {
    display.notice(`The run was not saved for \`dictconform show\`: ${messageOf(error)}`);
  }
}

export async function showCommand(given: string): Promise<number> {
  const [, file, id] = /^(?:(.*)#)?(.*)$/s.exec(given) as string[];
  const path = file || LAST_RUN;
  if (!file && !existsSync(path))
    throw new InputError('No run in this folder has found anything yet. Run `dictconform check <target>` first.');
  const { runs } = await readDocument(path, 'report');
  const all = runs.flatMap((run) => [...run.divergences, ...run.known].map((finding) => ({ finding, run })));
  const wanted = all.filter(({ finding }) => finding.id === id);
  if (wanted.length === 0) {
    const ids = someOf([...new Set(all.map(({ finding }) => finding.id))], 10) || 'none';
    throw new InputError(`${file || 'The last run'} has no finding '${id}'. It has ${ids}.`);
  }
  const display = new Display();
  for (const { finding, run } of wanted) display.print(renderFinding(finding, run, display.colours, { inFull: true }));
  return exitCodes.conforms;
}
