/** The commands that run a target: check, fuzz and replay. */
import { randomInt } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { check } from '../harness/check.ts';
import { checkOutputs, writeOutputs } from '../harness/files/outputs.ts';
import { type CheckOptions, resolveOptions } from '../harness/options.ts';
import { type CaseResult, replay } from '../harness/replay.ts';
import { InputError } from '../program/errors.ts';
import { oneLine } from '../reports/escape.ts';
import { exitCodeOf, exitCodes, plural, statusMarks } from '../reports/summary.ts';
import { renderFinding, renderSummary } from '../reports/terminal.ts';
import { type Flags, withConfig } from './config.ts';
import { Display } from './display.ts';

const GRACE_MILLISECONDS = 5000;

/** Fires at Ctrl-C, so that the run can end with its summary. Repeats are ignored, because npx passes each one on too. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => controller.abort());
  controller.signal.addEventListener('abort', () =>
    setTimeout(() => process.exit(exitCodes.interrupted), GRACE_MILLISECONDS).unref(),
  );
  return controller.signal;
}

const listeners = (display: Display): Pick<CheckOptions, 'signal' | 'onFinding' | 'onProgress' | 'onNotice'> => ({
  signal: interruption(),
  onFinding: (finding, run) => display.print(renderFinding(finding, run, display.colours)),
  onProgress: display.progress,
  onNotice: display.notice,
});

export function targetsFrom(named: readonly (string | undefined)[], { targets = [] }: Flags): string[] {
  const given = named.filter((target) => target !== undefined);
  if (given.length + targets.length === 0)
    throw new InputError('Name a target, such as ./my-dict.ts or map, or list "targets" in the config file.');
  return given.length > 0 ? given : targets;
}

async function search(targets: string[], flags: Flags): Promise<number> {
  const display = new Display();
  const options = { ...flags, ...listeners(display) };
  const { seed, level } = resolveOptions(options);
  checkOutputs(flags, [flags.baseline, flags.config]);
  display.print(`seed ${seed} · level ${level}${flags.shard ? ` · shard ${flags.shard}` : ''}\n`);
  const report = await check(targets, options);
  for (const run of report.runs) display.print(renderSummary(run, display.colours));
  await writeOutputs(report, flags);
  return options.signal?.aborted ? exitCodes.interrupted : exitCodeOf(report);
}

export async function checkCommand(named: string[], given: Flags): Promise<number> {
  const flags = await withConfig(given);
  return search(targetsFrom(named, flags), flags);
}

function corpusBeside(cases: string): string {
  const name = basename(resolve(cases));
  return join(cases, '..', name === 'cases' ? 'corpus' : `${name}-corpus`);
}

export async function fuzzCommand(named: string | undefined, given: Flags): Promise<number> {
  const flags = await withConfig(given);
  // A config file's seed and count are there to make `check` repeatable.
  const fresh = { seed: given.seed ?? randomInt(2 ** 32), runs: given.runs ?? Number.POSITIVE_INFINITY };
  return search(targetsFrom([named], flags).slice(0, 1), {
    jobs: availableParallelism(),
    corpus: flags.cases && corpusBeside(flags.cases),
    ...flags,
    ...fresh,
  });
}

export async function replayCommand(
  paths: string[],
  given: Flags & { target?: string; shrink?: boolean; asIs?: boolean },
): Promise<number> {
  const flags = await withConfig(given);
  const [target] = targetsFrom([flags.target], flags);
  checkOutputs(given, paths);
  const display = new Display();
  const onCase = ({ path, status, detail }: CaseResult): void => {
    if (status === 'refused') display.notice(`dictconform: ${detail}`);
    else display.print(oneLine(`${statusMarks[status]} ${path}: ${status}${detail && ` (${detail})`}`));
  };
  // It runs code, so only the command line can ask for it.
  const options = { ...flags, asIs: given.asIs, ...listeners(display), onCase };
  const { report, cases } = await replay(paths, target, options);
  const count = (status: CaseResult['status']): number => cases.filter((result) => result.status === status).length;
  const statuses = (['conforms', 'diverges', 'not tested', 'refused'] as const).filter(count);
  display.print(
    `\n${oneLine(target)}, ${plural(cases.length, 'case')}: ${statuses.map((status) => `${status} ${count(status)}`).join(', ')}`,
  );
  await writeOutputs(report, given);
  return count('refused') > 0 ? exitCodes.badInput : exitCodeOf(report);
}
