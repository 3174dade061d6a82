/** Which tsconfig.json governs a file, and what it says. */
import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import {
  createFilesMatcher,
  createPathsMatcher,
  findTsconfig,
  parseTsconfig,
  type TsConfigJson,
  type TsConfigResult,
} from 'get-tsconfig';

interface Project extends TsConfigResult {
  includes(file: string): unknown;
  paths: ((specifier: string) => string[]) | null;
}

const projects = new Map<string, Project>();

/** The tsconfig files that have been read. */
export const tsconfigsRead = (): string[] => [...projects.keys()];

function readProject(path: string): Project {
  const found = { path, config: parseTsconfig(path) };
  return { ...found, includes: createFilesMatcher(found), paths: createPathsMatcher(found) };
}

/** Adds the project at `path` and all that it refers to. */
function gather(path: string, found: Set<Project>): void {
  const project = projects.get(path) ?? readProject(path);
  projects.set(path, project);
  if (found.has(project)) return;
  found.add(project);
  for (const reference of project.config.references ?? []) {
    const fileOrFolder = resolve(dirname(path), reference.path);
    const file = statSync(fileOrFolder, { throwIfNoEntry: false })?.isDirectory()
      ? join(fileOrFolder, 'tsconfig.json')
      : fileOrFolder;
    if (existsSync(file)) gather(file, found);
  }
}

/** The one project that includes `file`. For a file in none, such as an adapter, all those near it. */
function projectsOf(file: string): Project[] {
  const found = new Set<Project>();
  for (let folder = dirname(file); ; ) {
    const path = findTsconfig(folder);
    if (!path) break;
    gather(resolve(path), found);
    const owner = [...found].find((project) => project.includes(file));
    if (owner) return [owner];
    folder = resolve(path, '../..');
    if (folder === resolve(path, '..')) break;
  }
  return [...found];
}

/** Where `paths` and `baseUrl` say that `specifier` may be. */
export const aliasesOf = (specifier: string, importer: string): string[] =>
  projectsOf(importer).flatMap(({ paths }) => paths?.(specifier) ?? []);

/** With no `target`, TypeScript compiled for ES5 until version 6. */
function defaultTarget(file: string): 'es5' | 'esnext' {
  try {
    return Number.parseInt(createRequire(file)('typescript/package.json').version, 10) < 6 ? 'es5' : 'esnext';
  } catch {
    return 'es5';
  }
}

export function compilerOptionsOf(file: string): TsConfigJson.CompilerOptions {
  // A tsconfig that only lists references compiles nothing itself.
  const project = projectsOf(file).find(({ config }) => config.files?.length !== 0 || config.include);
  if (!project) return {};
  const options = project.config.compilerOptions;
  return { ...options, target: options?.target ?? defaultTarget(file) };
}
