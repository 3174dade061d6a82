import { readdirSync, type Stats, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const SHORTEST_PAUSE = 50;
/** Looking takes at most a tenth of the time. */
const PAUSE_FACTOR = 9;
/** A file's time comes from a coarser clock than ours. */
const CLOCK_LAG = 20;
const MOST_FOLDERS = 2000;
const CODE = /\.(?:[cm]?[jt]sx?|py|wasm)$|^(?:[tj]sconfig.*|package)\.json$/;

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The files among `paths`, present or not, and the code in the folders among them, nearest first. */
function filesIn(paths: readonly string[]): Set<string> {
  const folders = new Set(paths.filter((path) => statOf(path)?.isDirectory()));
  const files = new Set(paths.filter((path) => !folders.has(path)));
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (!entry.isDirectory() && CODE.test(entry.name)) files.add(join(folder, entry.name));
        if (entry.isDirectory() && folders.size < MOST_FOLDERS) folders.add(join(folder, entry.name));
      }
    } catch {
      // It is gone, or is not ours to read.
    }
  }
  return files;
}

/** Polls by path, which outlives a save by rename, a deleted folder, and a mount that sends no events. */
export class FileWatcher {
  readonly #stamps = new Map<string, string>();
  #since = Date.now();

  constructor(private readonly paths: () => readonly string[]) {
    this.#look();
  }

  /** The files that changed since the last look. One that is new to it counts if it changed since the last rest. */
  #look(): string[] {
    return [...filesIn(this.paths().map((path) => resolve(path)))].filter((file) => {
      const stats = statOf(file);
      const [before, now] = [
        this.#stamps.get(file),
        `${stats?.ino} ${stats?.size} ${stats?.ctimeMs} ${stats?.mtimeMs}`,
      ];
      this.#stamps.set(file, now);
      return before === undefined ? (stats?.ctimeMs ?? 0) > this.#since - CLOCK_LAG : before !== now;
    });
  }

  /** The next file to change, or nothing if the signal fires first. */
  async change(signal: AbortSignal): Promise<string | undefined> {
    while (!signal.aborted) {
      const start = performance.now();
      const [file] = this.#look();
      if (file) return file;
      await sleep(Math.max(SHORTEST_PAUSE, PAUSE_FACTOR * (performance.now() - start)));
    }
    return undefined;
  }

  /** Waits for a save of several steps, or of several files, to end. */
  async rest(): Promise<void> {
    do await sleep(SHORTEST_PAUSE);
    while (this.#look().length > 0);
    this.#since = Date.now();
  }
}
