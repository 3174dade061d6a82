import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../program/errors.ts';

/**
 * `() => import('./dict.ts')`, or with `.then((module) => module.Name)`. It only names the file, in the one way that
 * lets vitest see that the test depends on it; the target still runs in a process of its own.
 */
export type ImportedTarget = () => Promise<unknown>;

// Vite has renamed `import` by now, and put the file's place in its root for the path.
const IMPORT = /import_*\(\s*(["'`])(.+?)(?:\?.*?)?\1\s*\)/;
const PICK = /\.then\(\s*\(?\s*(?:(\w+)\s*\)?\s*=>\s*\1\.([\w$]+)|\{\s*([\w$]+)\s*\}\s*\)\s*=>\s*\3)\s*,?\s*\)/;

export const isImportedTarget = (target: unknown): target is ImportedTarget =>
  typeof target === 'function' && !target.prototype && IMPORT.test(String(target));

/** Vite's root is one of the folders above the test, and seldom any but the working directory. */
function locate(url: string, testFile: string): string | undefined {
  if (url.startsWith('.')) return resolve(dirname(testFile), url);
  if (url.startsWith('/@fs/')) return resolve(url.replace(/^\/@fs(\/(?=\w:))?/, ''));
  const folders = dirname(resolve(testFile)).split(sep);
  const above = folders.map((_, index) => folders.slice(0, folders.length - index).join(sep) + sep);
  const root = [...above.filter((folder) => folder === process.cwd() + sep), ...above].find((folder) =>
    existsSync(join(folder, url)),
  );
  return root && join(root, url);
}

/** The target as the command line would name it. */
export function specifierOf(target: ImportedTarget, testFile: string): string {
  const source = String(target);
  const url = IMPORT.exec(source)?.[2] ?? '';
  const [, , member, destructured] = PICK.exec(source) ?? [];
  const name = member ?? destructured;
  if (!name && source.includes('.then'))
    throw new InputError("Name the export as in () => import('./dict.ts').then((module) => module.Name).");
  const file = /^[./]/.test(url) ? locate(url, testFile) : undefined;
  const path = file
    ? relative('.', file)
        .split(sep)
        .join('/')
        .replace(/^(?!\.\.\/|\w:)/, './')
    : url;
  return name ? `${path}#${name}` : path;
}
