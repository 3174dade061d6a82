import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** What a module printed, and how it stopped. That matters only if it stopped before its end. */
export interface Ending {
  output: string;
  /** The interpreter's own words for an error that nothing caught. */
  thrown?: string;
  /** What became of the process, as in `hangs: …`. */
  crash?: string;
}

/** Something that runs whole Python modules. */
export interface Engine {
  /** `hashSeed` decides the order of sets, where that can be chosen. */
  run(source: string, hashSeed?: number): Promise<Ending>;
  /** For an engine that starts a process for each run: runs these in one, and keeps what they gave for `run`. */
  runAhead?(sources: readonly string[]): Promise<void>;
  /** The next run starts with nothing that earlier ones left in the interpreter. */
  forget(): Promise<void>;
}

export interface Engines {
  cpython: Engine;
  target: Engine;
}

export interface Limits {
  /** For one run. */
  milliseconds: number;
  /** Ends every process. */
  signal: AbortSignal;
  /** The code writes no files, so an interpreter stays in the working folder, where its adapter may look for its own. */
  isOurCode?: boolean;
}

/** The folder is new and empty, and has the same name in every run's output. */
export async function inScratchFolder(run: (folder: string) => Promise<Ending>): Promise<Ending> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'dictconform-as-is-')));
  try {
    const ending = await run(folder);
    return { ...ending, output: ending.output.replaceAll('\r\n', '\n').replaceAll(folder, '<scratch>') };
  } finally {
    try {
      rmSync(folder, { recursive: true, force: true });
    } catch {
      // The snippet may have locked it, and Windows keeps a folder that a live process is in.
    }
  }
}
