/** Node's hooks for `import`. They run on a thread of their own. */
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { compile, isTypeScript } from './compile.ts';
import { FROM_PROJECT, findFirst, findInProject, findSource } from './resolve.ts';
import { tsconfigsRead } from './tsconfig.ts';

let filesRead: MessagePort;

export const initialize: InitializeHook<MessagePort> = (port) => {
  filesRead = port;
};

const pathOf = (url?: string): string | undefined => (url?.startsWith('file:') ? fileURLToPath(url) : undefined);

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier.startsWith(FROM_PROJECT))
    return resolve(
      specifier.slice(FROM_PROJECT.length),
      { ...context, parentURL: pathToFileURL('index.js').href },
      next,
    );
  const importer = pathOf(context.parentURL);
  if (!importer) return next(specifier, context);
  const first = findFirst(specifier, importer);
  try {
    return await next(first ? pathToFileURL(first).href : specifier, context);
  } catch (error) {
    // A package's `imports` and `exports` may name a file that is not built yet.
    const unbuilt = pathOf((error as { url?: string }).url);
    const found = findInProject(specifier, importer) ?? (unbuilt && findSource(unbuilt));
    if (!found) throw error;
    return next(pathToFileURL(found).href, context);
  }
};

export const load: LoadHook = (url, context, next) => {
  const file = pathOf(url);
  if (!file) return next(url, context);
  try {
    if (isTypeScript(file)) return { format: 'module', source: compile(file, 'esm'), shortCircuit: true };
    return next(url, file.endsWith('.json') ? { ...context, importAttributes: { type: 'json' } } : context);
  } finally {
    filesRead.postMessage([file, ...tsconfigsRead()]);
  }
};
