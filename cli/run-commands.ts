/** The commands that run a target: check, fuzz and replay. */
import { randomInt } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { checkOutputs, writeOutputs } from '../harness/files/outputs.ts';
import type { CheckOptions } from '../harness/options.ts';
import type { CaseResult } from '../harness/replay.ts';
import { InputError } from '../program/errors.ts';
import { oneLine } from '../reports/escape.ts';
import { byDesignText } from '../reports/remarks.ts';
import type { Divergence, Report, Run } from '../reports/report.ts';
import { exitCodeOf, exitCodes, plural, statusMarks } from '../reports/summary.ts';
import { type Flags, targetsFrom, withConfig } from './config.ts';
import { Display } from './display.ts';
import { interruption } from './interruption.ts';
import { SHOW_ADVICE, saveLastRun } from './last-run.ts';
import { watch } from './watch.ts';

const listeners = (display: Display) => ({
  onFinding: display.finding,
  onProgress: display.update,
  onNotice: display.notice,
});

/** Refuses bad options before anything runs, and says which run this is. */
async function begin(flags: Flags): Promise<Display> {
  const { resolveOptions } = await import('../harness/options.ts');
  const { seed, level } = resolveOptions(flags);
  checkOutputs(flags, [flags.baseline, flags.config]);
  const display = new Display(flags);
  display.print(`seed ${seed} · level ${level}${flags.shard ? ` · shard ${flags.shard}` : ''}\n`);
  return display;
}

async function checkWithProgress(targets: string[], options: CheckOptions, display: Display): Promise<Report> {
  const { check } = await import('../harness/check.ts');
  return display.progress.during(`starting ${oneLine(targets.join(', '))} and the oracle`, () =>
    check(targets, { ...listeners(display), ...options }),
  );
}

/** A run that has no end of its own tells of each finding as it comes. Any other tells of a target's first. */
async function search(targets: string[], flags: Flags): Promise<number> {
  const signal = interruption();
  const display = await begin(flags);
  const told = new Set<string>();
  function onFinding(finding: Divergence, run: Run): void {
    if (flags.runs === Number.POSITIVE_INFINITY || !told.has(run.target)) display.found(finding, run);
    told.add(run.target);
  }
  const report = await checkWithProgress(targets, { ...flags, signal, onFinding }, display);
  if (told.size > 0) display.print('');
  for (const run of report.runs) display.result(run, SHOW_ADVICE);
  saveLastRun(report, display);
  display.annotate(report);
  await writeOutputs(report, flags);
  return signal.aborted ? exitCodes.interrupted : exitCodeOf(report);
}

async function searchOnSave(targets: string[], flags: Flags): Promise<number> {
  if (flags.updateBaseline)
    throw new InputError('--watch and --update-baseline do not go together: each save would excuse what it broke.');
  const stop = interruption();
  const display = await begin(flags);
  await watch(targets, flags, display, stop, async (options) => {
    const report = await checkWithProgress(targets, { ...flags, ...options }, display);
    if (options.signal.aborted && !stop.aborted) return undefined;
    saveLastRun(report, display);
    await writeOutputs(report, flags);
    return report;
  });
  return exitCodes.interrupted;
}

export async function checkCommand(named: string[], given: Flags & { watch?: boolean }): Promise<number> {
  const flags = await withConfig(given);
  return (given.watch ? searchOnSave : search)(targetsFrom(named, flags), flags);
}

function corpusBeside(cases: string): string {
  const name = basename(resolve(cases));
  return join(cases, '..', name === 'cases' ? 'corpus' : `${name}-corpus`);
}

export async function fuzzCommand(named: string | undefined, given: Flags): Promise<number> {
  const flags = await withConfig(given);
  // A config file's seed, count and `suiteOnly` are there to make `check` repeatable.
  const fresh = { seed: given.seed ?? randomInt(2 ** 32), runs: given.runs ?? Number.POSITIVE_INFINITY };
  return search(targetsFrom([named], flags).slice(0, 1), {
    jobs: availableParallelism(),
    corpus: flags.cases && corpusBeside(flags.cases),
    ...flags,
    ...fresh,
    suiteOnly: false,
  });
}

export async function replayCommand(
  paths: string[],
  given: Flags & { target?: string; shrink?: boolean; asIs?: boolean },
): Promise<number> {
  const flags = await withConfig(given);
  const [target] = targetsFrom([flags.target], flags);
  checkOutputs(given, [...paths, ...paths.map((path) => path.replace(/#[0-9a-f]+$/, ''))]);
  const display = new Display(given);
  const onCase = ({ path, status, detail }: CaseResult): void => {
    if (status === 'refused') display.notice(`dictconform: ${detail}`);
    else display.print(oneLine(`${statusMarks[status]} ${path}: ${status}${detail && ` (${detail})`}`));
  };
  // It runs code, so only the command line can ask for it.
  const options = {
    ...flags,
    asIs: given.asIs,
    ...listeners(display),
    signal: interruption(),
    onRead: display.read,
    onCase,
  };
  const { replay } = await import('../harness/replay.ts');
  const { report, cases } = await display.progress.during(`replaying on ${oneLine(target)}`, () =>
    replay(paths, target, options),
  );
  const count = (status: string): number => cases.filter((result) => result.status === status).length;
  const statuses = ['conforms', 'diverges', 'partial', 'not tested', 'refused'].filter(count);
  display.print(
    `\n${oneLine(target)}, ${plural(cases.length, 'case')}: ${statuses.map((status) => `${status} ${count(status)}`).join(', ')}`,
  );
  for (const [name, reason] of Object.entries(report.runs[0].byDesign ?? {}))
    display.print(oneLine(byDesignText(name, reason)));
  display.annotate(report);
  await writeOutputs(report, given);
  return count('refused') > 0 ? exitCodes.badInput : exitCodeOf(report);
}
