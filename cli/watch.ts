import { existsSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { CheckOptions } from '../harness/options.ts';
import { HarnessError, InputError } from '../program/errors.ts';
import { oneLine } from '../reports/escape.ts';
import type { Report } from '../reports/report.ts';
import { Changes } from './changes.ts';
import { type Flags, fileOfTarget } from './config.ts';
import type { Display } from './display.ts';
import { FileWatcher } from './file-watcher.ts';

/** Runs one check, and gives its report unless it was abandoned. `signal` fires at the next save. */
export type Round = (options: CheckOptions & { signal: AbortSignal }) => Promise<Report | undefined>;

/** Runs a round now and after each save, until `stop` fires. */
export async function watch(
  targets: readonly string[],
  flags: Flags,
  display: Display,
  stop: AbortSignal,
  round: Round,
): Promise<void> {
  const named = [...targets.flatMap((target) => fileOfTarget(target) ?? []), ...(flags.source ?? [])];
  const sources = new Set(named);
  // A target that does not load cannot say what it imports, so any code near it may be what is mended next.
  let nearby: string[] = [];
  const watcher = new FileWatcher(() => [...sources, ...nearby, ...(flags.baseline ? [flags.baseline] : [])]);
  const changes = new Changes(display);
  const onSources = (files: readonly string[]): void => {
    for (const file of files) sources.add(file);
  };

  for (let isFirst = true; !stop.aborted; isFirst = false) {
    const over = new AbortController();
    const signal = AbortSignal.any([stop, over.signal]);
    const change = watcher.change(signal).finally(() => over.abort());
    try {
      const report = await round({ ...changes.listeners, onSources, signal });
      for (const run of report?.runs ?? []) changes.conclude(run);
    } catch (error) {
      const canBeMended = !isFirst || named.some((path) => existsSync(path));
      if (!canBeMended || !(error instanceof InputError || error instanceof HarnessError)) {
        over.abort();
        throw error;
      }
      display.notice(`dictconform: ${error.message}`);
      nearby = [...new Set([...Array.from(sources, (file) => dirname(file)), '.'])];
    }
    if (!signal.aborted)
      display.print(
        sources.size > 0 ? 'Watching for changes; Ctrl-C ends it.' : 'No file to watch; name one with --source.',
      );
    const file = await change;
    if (file === undefined) return;
    await watcher.rest();
    nearby = [];
    display.print(display.colours.bold(`\n${oneLine(relative('.', file))} changed\n`));
  }
}
