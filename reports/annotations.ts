/** Workflow commands, which GitHub Actions reads from a job's output and shows beside the source. */
import { visible } from './escape.ts';
import { rankedBy } from './rank.ts';
import { remarksOf } from './remarks.ts';
import type { Divergence, Run } from './report.ts';
import { failsRun, plural } from './summary.ts';
import { resultLines } from './terminal.ts';

function command(name: string, properties: Record<string, string | number>, message: string): string {
  const encode = (text: string, special: RegExp): string => visible(text).replace(special, encodeURIComponent);
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${encode(String(value), /[%\n:,]/g)}`);
  return `::${name} ${pairs.join(',')}::${encode(message, /[%\n]/g)}`;
}

function annotate(finding: Divergence, run: Run, locate: (file: string) => string): string[] {
  const { id, title, python, thrown, where = [] } = finding;
  const message = [python.trimEnd(), '', ...resultLines(finding, run), ...(thrown ? [thrown.message] : [])].join('\n');
  const heading = `${title} (${id})`;
  const kind = failsRun(run, finding) ? 'error' : 'warning';
  if (where.length === 0) return [command(kind, { title: heading }, message)];
  // A step shows ten of each kind, so the less likely places must not crowd out other findings.
  return where.map(({ file, line }, rank) =>
    command(rank === 0 ? kind : 'notice', { file: locate(file), line, title: heading }, message),
  );
}

/** GitHub shows this many annotations of each kind for a step, and drops the rest in silence. */
const MOST_SHOWN = 10;

/** `locate` gives a file's path from the root of the repository. */
export function annotationsOf(runs: readonly Run[], locate: (file: string) => string): string[] {
  const remarks = runs.flatMap((run) =>
    remarksOf(run).flatMap(({ tone, text }) =>
      tone === 'bad' ? [[command('error', { title: run.target }, text)]] : [],
    ),
  );
  const findings = runs.flatMap((run) => run.divergences.map((finding) => ({ finding, run })));
  const inOrder = rankedBy(findings, ({ finding }) => finding);
  const all = [...remarks, ...inOrder.map(({ finding, run }) => annotate(finding, run, locate))];
  const shown = all.slice(0, MOST_SHOWN).flat();
  if (all.length <= MOST_SHOWN) return shown;
  const more = `${plural(all.length - MOST_SHOWN, 'more error')} in the log of this step, past the ${MOST_SHOWN} that GitHub shows.`;
  return [...shown, command('warning', { title: 'dictconform' }, more)];
}

/** Keeps other output from being read as a command: a line that starts with `::`, or the older `##[` anywhere. */
export const withoutCommands = (text: string): string =>
  text.replace(/^(\s*)::/gm, '$1\\x3a:').replaceAll('##[', '#\\x23[');
