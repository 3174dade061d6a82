import { existsSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../../program/errors.ts';
import { installCommand } from '../../wire/paths.ts';

/** Gives the path of the package's main file, which lies at `main` within it. */
export type Locate = (main: string) => string;

export const require = createRequire(import.meta.url);

const located: { file: string; folder: string }[] = [];

/** Each main file that was asked for, and what has been required from its package. */
export function locatedFiles(): string[] {
  const required = Object.keys(require.cache);
  const within = (folder: string) => required.filter((file) => file.startsWith(folder + sep));
  return [...new Set(located.flatMap(({ file, folder }) => [file, ...within(folder)]))];
}

/** A package's `exports` may hide its files from `require.resolve`, so its folder is looked for. */
function findFolder(packageName: string): string | undefined {
  const here = process.cwd() + sep;
  if (process.versions.pnp) {
    try {
      return createRequire(here)('pnpapi').resolveToUnqualified(packageName, here);
    } catch {
      return undefined;
    }
  }
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', packageName);
    if (existsSync(candidate)) return candidate;
    if (folder === dirname(folder)) return undefined;
  }
}

function findInstalled(name: string, packageName: string): string {
  const folder = findFolder(packageName);
  if (folder) return folder;
  throw new InputError(`The target '${name}' needs its package. Install it with: ${installCommand(packageName)}`);
}

export function locator(name: string, packageName: string | undefined, build: string | undefined): Locate {
  if (build && !packageName) throw new InputError(`'${name}' is built in, so it cannot be pointed at a build.`);
  return (main) => {
    const fileOrFolder = build ? resolve(build) : findInstalled(name, packageName as string);
    const file =
      existsSync(fileOrFolder) && statSync(fileOrFolder).isDirectory() ? join(fileOrFolder, main) : fileOrFolder;
    if (!existsSync(file))
      throw new InputError(`The target '${name}' was looked for at ${file}, which does not exist.`);
    located.push({
      file: realpathSync(file),
      folder: realpathSync(file === fileOrFolder ? dirname(file) : fileOrFolder),
    });
    return file;
  };
}
