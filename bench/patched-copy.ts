import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import type { Level } from '../index.ts';
import { type Build, scratchFolder } from './builds.ts';

/** A dict with no fault. */
export interface Subject {
  /** Where its folder lies in a checkout, which is what its imports are relative to. */
  home: string;
  /** The text of each file, by its name in that folder. */
  files: Readonly<Record<string, string>>;
  adapter: string;
  /** The build's reference is its own code too. */
  wrapsReference?: boolean;
}

export interface Fault {
  id: string;
  /** The level that it needs, if the default does not show it. */
  level?: Level;
  /** The first and the last line of the faulty function. */
  place: { file: string; lines: readonly [number, number] };
  /** The file that `patch` is for. */
  file: string;
  patch(text: string): string;
}

export function readSources(folder: string): Record<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  return Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

/** Writes the subject with these faults. What it imports from the rest of the checkout comes from the build. */
export function writeCopy(build: Build, { home, files, adapter, wrapsReference }: Subject, faults: readonly Fault[]) {
  const root = scratchFolder();
  function write(path: string, text: string): void {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  write('package.json', '{ "type": "module" }');
  for (const [name, sound] of Object.entries(files)) {
    const text = faults.reduce((patched, { file, patch }) => (file === name ? patch(patched) : patched), sound);
    write(join(home, name), text);
    for (const [, specifier] of text.matchAll(/from ['"](\.\.\/[^'"]+)\.ts['"]/g)) {
      const module = posix.join(home, posix.dirname(name), specifier);
      const built = JSON.stringify(join(build.root, 'dist', `${module}.js`));
      if (!module.startsWith(`${home}/`)) write(`${module}.ts`, `export * from ${built};`);
    }
  }
  const folder = join(root, home);
  const reference = ['targets/reference', 'dist/targets/reference'].map((path) => join(build.root, path));
  return { folder, target: join(folder, adapter), source: [folder, ...(wrapsReference ? reference : [])] };
}
