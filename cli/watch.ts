import { existsSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { CheckOptions } from '../harness/options.ts';
import { HarnessError, InputError } from '../program/errors.ts';
import { oneLine } from '../reports/escape.ts';
import { mendedText } from '../reports/remarks.ts';
import { renderRemark } from '../reports/terminal-summary.ts';
import { type Flags, fileOfTarget } from './config.ts';
import type { Display } from './display.ts';
import { FileWatcher } from './file-watcher.ts';

/** Runs one check. `signal` fires at the next save. */
export type Round = (options: CheckOptions & { signal: AbortSignal }) => Promise<void>;

/** Says that a finding is mended once, and again only after it has come back. */
function mendedListeners(display: Display): CheckOptions {
  const announced = new Set<string>();
  const announce = (id: string, text: string): void => {
    if (!announced.has(id)) display.print(renderRemark({ tone: 'good', text }, display.colours));
    announced.add(id);
  };
  return {
    onMended: (saved) => announce(saved.id, mendedText(saved)),
    onFinding(finding, run) {
      announced.delete(finding.id);
      display.finding(finding, run);
    },
    onProgress(run, ...rest) {
      for (const { id } of run.known) announced.delete(id);
      for (const { id, title } of run.stale) announce(id, `Baseline entry ${id} no longer reproduces: ${title}`);
      display.update(run, ...rest);
    },
  };
}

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
  const listeners = mendedListeners(display);
  const onSources = (files: readonly string[]): void => {
    for (const file of files) sources.add(file);
  };

  for (let isFirst = true; !stop.aborted; isFirst = false) {
    const over = new AbortController();
    const signal = AbortSignal.any([stop, over.signal]);
    const change = watcher.change(signal).finally(() => over.abort());
    try {
      await round({ ...listeners, onSources, signal });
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
