/** Node's hooks for `import`. They give a promise only where the next hook does, so they suit both of Node's ways. */
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compile, isTypeScript } from './compile.ts';
import { FROM_PROJECT, findFirst, findInProject, findSource } from './resolve.ts';

export interface ImportHooks {
  resolve: ResolveHook;
  load: LoadHook;
}

const pathOf = (url?: string): string | undefined => (url?.startsWith('file:') ? fileURLToPath(url) : undefined);

/** `module.registerHooks` shows its hooks every `require` too, which has hooks of its own. */
const isRequire = ({ conditions = [] }: { conditions?: string[] }): boolean => [...conditions].includes('require');

const resolve: ResolveHook = (specifier, context, next) => {
  if (specifier.startsWith(FROM_PROJECT))
    return resolve(
      specifier.slice(FROM_PROJECT.length),
      { ...context, parentURL: pathToFileURL('index.js').href },
      next,
    );
  const importer = pathOf(context.parentURL);
  if (!importer || isRequire(context)) return next(specifier, context);
  const findElsewhere = (error: unknown) => {
    // A package's `imports` and `exports` may name a file that is not built yet.
    const unbuilt = pathOf((error as { url?: string }).url);
    const found = findInProject(specifier, importer) ?? (unbuilt && findSource(unbuilt));
    if (!found) throw error;
    return next(pathToFileURL(found).href, context);
  };
  const first = findFirst(specifier, importer);
  try {
    const resolved = next(first ? pathToFileURL(first).href : specifier, context);
    return resolved instanceof Promise ? resolved.catch(findElsewhere) : resolved;
  } catch (error) {
    return findElsewhere(error);
  }
};

/** `onFile` hears of each file that is imported, also if that fails. */
export function createImportHooks(onFile: (file: string) => void): ImportHooks {
  const load: LoadHook = (url, context, next) => {
    const file = pathOf(url);
    if (!file || isRequire(context)) return next(url, context);
    try {
      if (isTypeScript(file)) return { format: 'module', source: compile(file, 'esm'), shortCircuit: true };
      return next(url, file.endsWith('.json') ? { ...context, importAttributes: { type: 'json' } } : context);
    } finally {
      onFile(file);
    }
  };
  return { resolve, load };
}
