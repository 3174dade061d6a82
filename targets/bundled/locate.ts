import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../program/errors.ts';

/** Gives the path of the package's main file, which lies at `main` within it. */
export type Locate = (main: string) => string;

export const require = createRequire(import.meta.url);

function findInstalled(name: string, packageName: string): string {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', packageName);
    if (existsSync(candidate)) return candidate;
    if (folder === dirname(folder)) {
      throw new InputError(
        `The target '${name}' needs its package. Install it with: npm install --save-dev --ignore-scripts ${packageName}`,
      );
    }
  }
}

export function locator(name: string, packageName: string | undefined, build: string | undefined): Locate {
  if (build && !packageName) throw new InputError(`'${name}' is built in, so it cannot be pointed at a build.`);
  return (main) => {
    const place = build ? resolve(build) : findInstalled(name, packageName as string);
    const file = existsSync(place) && statSync(place).isDirectory() ? join(place, main) : place;
    if (!existsSync(file))
      throw new InputError(`The target '${name}' was looked for at ${file}, which does not exist.`);
    return file;
  };
}
