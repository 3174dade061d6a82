import { existsSync, fstatSync, readdirSync, writeSync } from 'node:fs';

const FULL_PIPE_PAUSE = 5;

function isReadEndOf(pipe: number, descriptor: number): boolean {
  let isSamePipe = false;
  try {
    const stats = fstatSync(descriptor);
    isSamePipe = stats.isFIFO() && stats.ino === pipe;
    if (isSamePipe) writeSync(descriptor, '');
    return false;
  } catch {
    return isSamePipe;
  }
}

/** Throws unless the shell opened it for writing. A number that it left alone may be one of Node's own pipes. */
export function requireWritable(descriptor: number): void {
  if (descriptor === 1 || descriptor === 2) return;
  writeSync(descriptor, '');
  const { ino } = fstatSync(descriptor);
  if (existsSync('/dev/fd') && readdirSync('/dev/fd').some((other) => isReadEndOf(ino, Number(other))))
    throw new Error('it was not opened for this command');
}

export function writeToDescriptor(descriptor: number, text: string): void {
  if (descriptor === 1 || descriptor === 2) {
    // Node's own streams may still hold earlier text.
    (descriptor === 1 ? process.stdout : process.stderr).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      // A copy of stdout, as from `3>&1`, does not wait for its reader.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_PAUSE);
    }
  }
}
