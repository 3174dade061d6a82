import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf } from '../../program/errors.ts';

const scratchFor = (path: string): string => join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);

/** A pipe or a device such as /dev/stdout is written to, never replaced. */
const isStream = (path: string): boolean => existsSync(path) && !statSync(path).isFile();

/** Fails now if a file could not be written at `path` later, and creates its folder. */
export function ensureWritable(path: string): void {
  try {
    if (existsSync(path) && statSync(path).isDirectory()) throw new Error('it is a folder');
    if (existsSync(path)) accessSync(path, constants.W_OK);
    if (isStream(path)) return;
    makeFolder(dirname(path));
    writeFileSync(scratchFor(path), '');
    rmSync(scratchFor(path));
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
export function writeText(path: string, text: string): void {
  if (isStream(path)) {
    writeFileSync(path, text);
    return;
  }
  const real = existsSync(path) ? realpathSync(path) : path;
  writeFileSync(scratchFor(real), text);
  renameSync(scratchFor(real), real);
}

/** Indented JSON with each step of a program, and each further form of a finding, on one line, which is what reads well in a diff. */
function formatJson(value: unknown, indent: string, isOneALine: boolean): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const lines = Array.isArray(value)
    ? value.map((item) => (isOneALine ? JSON.stringify(item) : formatJson(item, inner, false)))
    : Object.entries(value).flatMap(([key, item]) =>
        item === undefined
          ? []
          : `${JSON.stringify(key)}: ${formatJson(item, inner, key === 'program' || key === 'forms')}`,
      );
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
}

export const writeJson = (path: string, value: unknown): void => writeText(path, `${formatJson(value, '', false)}\n`);
