/** What a path means when it is written to. */
import {
  existsSync,
  fstatSync,
  lstatSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  statSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isatty } from 'node:tty';

export type Destination =
  | { kind: 'descriptor'; descriptor: number }
  /** A device, a pipe, or the summary that the steps of a GitHub job share. */
  | { kind: 'appended'; file: string }
  | { kind: 'replaced'; file: string };

const STANDARD_STREAMS = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];
const DESCRIPTOR = new RegExp(`^/(?:dev|proc/(?:self|${process.pid})(?:/task/\\d+)?)/fd/(\\d+)$`);
const WINDOWS_DEVICE = /^(?:nul|con|\\\\\.\\.*)$/i;
const MOST_LINKS = 40;
const FULL_PIPE_PAUSE = 5;

function namedDescriptor(path: string): number | undefined {
  if (STANDARD_STREAMS.includes(path)) return STANDARD_STREAMS.indexOf(path);
  const match = DESCRIPTOR.exec(path);
  return match ? Number(match[1]) : undefined;
}

/** Follows links one at a time: the real path of a descriptor is the file behind it, which must not be replaced. */
function follow(path: string): string {
  let current = resolve(path);
  for (let links = 0; links < MOST_LINKS && existsSync(dirname(current)); links++) {
    current = join(realpathSync(dirname(current)), basename(current));
    if (namedDescriptor(current) !== undefined || !statSync(dirname(current)).isDirectory()) break;
    if (!lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    current = resolve(dirname(current), readlinkSync(current));
  }
  return current;
}

/** Stdout or stderr, if the shell has redirected it to this very file. */
function redirectedTo(file: string): number | undefined {
  if (!existsSync(file)) return undefined;
  const stats = statSync(file, { bigint: true });
  return [1, 2].find((descriptor) => {
    const { dev, ino } = fstatSync(descriptor, { bigint: true });
    return stats.isFile() && stats.dev === dev && stats.ino === ino;
  });
}

export function destinationOf(path: string): Destination {
  if (process.platform === 'win32' && WINDOWS_DEVICE.test(path))
    return { kind: 'appended', file: path.startsWith('\\') ? path : `\\\\.\\${path}` };
  const file = follow(path);
  const descriptor = path === '-' ? 1 : (namedDescriptor(path) ?? namedDescriptor(file) ?? redirectedTo(file));
  if (descriptor !== undefined) return { kind: 'descriptor', descriptor };
  const summary = process.env.GITHUB_STEP_SUMMARY;
  const isShared = summary ? follow(summary) === file : false;
  return { kind: isShared || (existsSync(file) && !statSync(file).isFile()) ? 'appended' : 'replaced', file };
}

export function isStdout(path: string): boolean {
  const destination = destinationOf(path);
  return destination.kind === 'descriptor' && destination.descriptor === 1;
}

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

function isFileOrDevice(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return !isatty(descriptor) && (stats.isFile() || stats.isCharacterDevice());
}

export function writeToDescriptor(descriptor: number, text: string): void {
  if ((descriptor === 1 || descriptor === 2) && !isFileOrDevice(descriptor)) {
    // Node's stream may still hold earlier text. On a file it holds none, and would not notice a short write.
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
