import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../wire/paths.ts';
import type { Target } from '../adapter/target.ts';
import { type Locate, locatedFiles, locator } from './locate.ts';

interface Bundled {
  /** The npm package that holds the dict, for those that are not built in. */
  package?: string;
  load(): Promise<{ create(locate: Locate, values?: 'plain' | 'bigint'): Target | Promise<Target> }>;
}

const bundled: Readonly<Record<string, Bundled>> = {
  reference: { load: () => import('./reference.ts') },
  map: { load: () => import('./map.ts') },
  object: { load: () => import('./object.ts') },
  skulpt: { package: 'skulpt', load: () => import('./skulpt.ts') },
  brython: { package: 'brython', load: () => import('./brython.ts') },
  monty: { package: '@pydantic/monty', load: () => import('./monty.ts') },
  micropython: { package: '@micropython/micropython-webassembly-pyscript', load: () => import('./micropython.ts') },
  rapydscript: { package: 'rapydscript-ng', load: () => import('./rapydscript.ts') },
  pycollections: { package: 'pycollections', load: () => import('./pycollections.ts') },
};

export const bundledNames = Object.keys(bundled);

function referenceFiles(): string[] {
  const folder = packagePath('dist/targets/reference');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.js'))
    .map((name) => join(folder, name));
}

let listFiles = locatedFiles;

/** The files that hold the dict of the bundled target that was loaded. */
export const bundledFiles = (): string[] => listFiles();

/** `build` is a maintainer's own copy: a folder laid out as the package is, or its main file. */
export async function loadBundled(
  name: string,
  build: string | undefined,
  values?: 'plain' | 'bigint',
): Promise<Target> {
  const { create } = await bundled[name].load();
  if (name === 'reference') listFiles = referenceFiles;
  return create(locator(name, bundled[name].package, build), values);
}
