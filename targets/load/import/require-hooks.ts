/** Node 20 has no public hooks for `require`, so these replace the members that every TypeScript runner does. */
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { packagePath } from '../../../wire/paths.ts';
import { compile, isTypeScript } from './compile.ts';
import { findFirst, findInProject, isInstalled } from './resolve.ts';

type Load = (module: { _compile(code: string, file: string, format: string): void }, file: string) => void;

const internals = Module as unknown as {
  _extensions: Record<string, Load>;
  _resolveFilename(specifier: string, parent?: { filename?: string }, ...rest: unknown[]): string;
};

const MODULE_SYNTAX = /^\s*(import\s*[\w{*'"]|export\s*[{*]|export\s+\w)/m;

/** `onFile` hears of each file before it is read, and `onDynamicImport` of compiled code that may call `import()`. */
export function hookRequire(onFile: (file: string) => void, onDynamicImport: () => void): void {
  const { _resolveFilename: resolveNatively, _extensions: loaders } = internals;
  internals._resolveFilename = (specifier, parent, ...rest) => {
    const importer = parent?.filename;
    const natively = (request: string): string => resolveNatively.call(Module, request, parent, ...rest);
    if (!importer || Module.isBuiltin(specifier)) return natively(specifier);
    try {
      return natively(findFirst(specifier, importer) ?? specifier);
    } catch (error) {
      const found = findInProject(specifier, importer);
      if (!found) throw error;
      return natively(found);
    }
  };
  // Node gives this loader every extension that it does not know.
  const loadNatively = loaders['.js'];
  loaders['.js'] = (module, file) => {
    onFile(file);
    const isOwnModule = () =>
      !isInstalled(file) && !file.endsWith('.cjs') && MODULE_SYNTAX.test(readFileSync(file, 'utf8'));
    if (!isTypeScript(file) && (file.startsWith(packagePath('dist/')) || !isOwnModule()))
      return loadNatively(module, file);
    const code = compile(file, 'cjs');
    if (code.includes('import(')) onDynamicImport();
    module._compile(code, file, 'commonjs');
  };
}
