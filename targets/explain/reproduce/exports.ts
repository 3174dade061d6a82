import { createRequire } from 'node:module';
import { importFile } from '../../load/import/index.ts';
import { targetFiles } from '../../load/index.ts';

/** Where a module can get a value from. */
export interface Export {
  file: string;
  /** For CommonJS, `undefined` is `module.exports` itself. */
  name?: string;
  isCommonJs: boolean;
}

const { cache } = createRequire(import.meta.url);

/** The classes and functions that the target's files export. The file that was loaded first has the first say. */
export async function findExports(): Promise<Map<unknown, Export>> {
  const found = new Map<unknown, Export>();
  for (const file of targetFiles().filter((path) => /(?<!\.d)\.[mc]?[jt]sx?$/.test(path))) {
    const isCommonJs = /\.c?js$/.test(file) && file in cache;
    const module = cache[file]?.exports ?? (await importFile(file).catch(() => ({})));
    const named = Object.keys(Object(module)).map((name) => [name, module[name]]);
    for (const [name, value] of [[undefined, module], ...named]) {
      if (typeof value === 'function' && !found.has(value)) found.set(value, { file, name, isCommonJs });
    }
  }
  return found;
}
