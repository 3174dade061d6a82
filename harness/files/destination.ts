/** What a path means when it is written to. */
import { existsSync, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

export type Destination =
  | { kind: 'descriptor'; descriptor: number }
  /** A device, a pipe, or the summary that the steps of a GitHub job share. */
  | { kind: 'appended'; file: string }
  | { kind: 'replaced'; file: string };

const STANDARD_STREAMS = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];
const DESCRIPTOR = new RegExp(`^/(?:dev|proc/(?:self|${process.pid})(?:/task/\\d+)?)/fd/(\\d+)$`);
const WINDOWS_DEVICE = /^(?:nul|con|\\\\\.\\.*)$/i;
const MOST_LINKS = 40;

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
