import { existsSync } from 'node:fs';
import { shellWord, shellWords } from '../reports/escape.ts';
import { replayCommand } from '../reports/replay-command.ts';
import type { Divergence, Report, Run } from '../reports/report.ts';

function replayOf(finding: Divergence, run: Run, path: string): string | undefined {
  // A snippet that was run as it is has no program to replay.
  if (finding.program.length === 0 && !finding.test) return finding.replay;
  const inReport = `${path}#${finding.id}`;
  const [program, command, file, ...flags] = shellWords(finding.replay ?? '');
  if (program !== 'dictconform' || command !== 'replay' || !file)
    return replayCommand(inReport, run.target, finding, {});
  return [program, command, existsSync(file) ? file : inReport, ...flags].map(shellWord).join(' ');
}

/** A report often travels without its saved cases. Such findings are replayed from the report itself, at `path`. */
export function withReplaysAtHand(report: Report, path: string): Report {
  const runs = report.runs.map((run) => {
    const located = (finding: Divergence): Divergence => ({ ...finding, replay: replayOf(finding, run, path) });
    return { ...run, divergences: run.divergences.map(located), known: run.known.map(located) };
  });
  return { ...report, runs };
}
