/**
 * A target's process writes which program of a batch it is on into a file, so that the supervisor can read it however
 * the process ends. It costs about a microsecond a program.
 */
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const NO_PROGRAM = -1;

export interface ProgressReader {
  path: string;
  /** Once the target's process has the file open, nothing needs its name. */
  unlink(): void;
  /** The index of the program that was running. Only the first call can tell. */
  finish(): number | undefined;
}

/** `undefined` where there is no folder to write in. */
export function createProgress(): ProgressReader | undefined {
  const path = join(tmpdir(), `dictconform-${randomUUID()}`);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'wx+', 0o600);
  } catch {
    return undefined;
  }
  return {
    path,
    unlink: () => rmSync(path, { force: true }),
    finish() {
      if (descriptor === undefined) return undefined;
      const index = Int32Array.of(NO_PROGRAM);
      readSync(descriptor, index, 0, index.byteLength, 0);
      closeSync(descriptor);
      descriptor = undefined;
      return index[0] === NO_PROGRAM ? undefined : index[0];
    },
  };
}

/** Gives the function to call with each program's index, and with none after the last. */
export function progressWriter(path: string): (index?: number) => void {
  const descriptor = openSync(path, 'r+');
  const cell = new Int32Array(1);
  return (index = NO_PROGRAM) => {
    cell[0] = index;
    writeSync(descriptor, cell, 0, cell.byteLength, 0);
  };
}
