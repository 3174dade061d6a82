import {
  accessSync,
  appendFileSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { HarnessError, InputError, messageOf } from '../../program/errors.ts';
import { destinationOf, requireWritable, writeToDescriptor } from './destination.ts';

const scratchFor = (path: string): string => join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);

/** Fails now if a file could not be written at `path` later, and creates its folder. */
export function ensureWritable(path: string): void {
  try {
    const destination = destinationOf(path);
    if (destination.kind === 'descriptor') {
      requireWritable(destination.descriptor);
      return;
    }
    const { kind, file } = destination;
    if (path.endsWith('/') || (existsSync(file) && statSync(file).isDirectory())) throw new Error('it is a folder');
    if (existsSync(file)) accessSync(file, constants.W_OK);
    if (kind === 'appended') return;
    makeFolder(dirname(file));
    writeFileSync(scratchFor(file), '');
    rmSync(scratchFor(file));
  } catch (error) {
    throw new InputError(`${path} cannot be written: ${messageOf(error)}.`);
  }
}

// mkdir's own `recursive` never returns under /proc.
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

/** The file is whole at every moment: it is written beside its place and then renamed. */
function replaceFile(file: string, text: string): void {
  const scratch = scratchFor(file);
  const mode = statSync(file, { throwIfNoEntry: false })?.mode;
  try {
    writeFileSync(scratch, text, { mode });
    // The umask applies to a new file's mode.
    if (mode !== undefined) chmodSync(scratch, mode);
    renameSync(scratch, file);
  } finally {
    rmSync(scratch, { force: true });
  }
}

export function writeText(path: string, text: string): void {
  try {
    const destination = destinationOf(path);
    if (destination.kind === 'descriptor') writeToDescriptor(destination.descriptor, text);
    else if (destination.kind === 'appended') appendFileSync(destination.file, text);
    else replaceFile(destination.file, text);
  } catch (error) {
    throw new HarnessError(`${path === '-' ? 'stdout' : path} could not be written: ${messageOf(error)}.`);
  }
}

const ONE_A_LINE = ['program', 'forms', 'failing'];

/** Indented JSON with each step, each further form of a finding and each test on one line, which reads well in a diff. */
function formatJson(value: unknown, indent: string, isOneALine: boolean): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const format = (item: unknown, hasOneALine: boolean): string =>
    isOneALine ? JSON.stringify(item) : formatJson(item, inner, hasOneALine);
  const lines = Array.isArray(value)
    ? value.map((item) => format(item, false))
    : Object.entries(value).flatMap(([key, item]) =>
        item === undefined ? [] : `${JSON.stringify(key)}: ${format(item, ONE_A_LINE.includes(key))}`,
      );
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
}

export const writeJson = (path: string, value: unknown): void => writeText(path, `${formatJson(value, '', false)}\n`);
