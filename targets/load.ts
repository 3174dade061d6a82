import { existsSync, realpathSync } from 'node:fs';
import { InputError, messageOf } from '../program/errors.ts';
import { packagePath } from '../wire/paths.ts';
import { bundledFiles, bundledNames, loadBundled } from './bundled/index.ts';
import { classTarget, type DictClass } from './convention.ts';
import type { Exports } from './import/index.ts';
import type { Target } from './target.ts';

export type ValueStyle = 'plain' | 'bigint';

const MODULE_FILE = /^(.*\.(?:[mc]?[jt]s|tsx))(?:#(.+))?$/s;
const PACKAGE = /^([@\w][\w@./-]*)(?:#(.+))?$/s;
const INSTALLED_PACKAGE = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+[\\/]/s;

/** A class becomes a target by convention; an adapter is one already. */
export function toTarget(exported: unknown, values: ValueStyle | undefined, label: string): Target {
  if (typeof exported === 'object' && exported !== null && ('dict' in exported || 'run' in exported)) {
    return exported as Target;
  }
  if (typeof exported !== 'function') {
    throw new InputError(
      `${label} must be a class or the result of defineTarget, but is ${exported === null ? 'null' : typeof exported}.`,
    );
  }
  try {
    return classTarget(exported as DictClass, values);
  } catch (error) {
    throw new InputError(`${label} cannot be constructed with no arguments: ${messageOf(error)}`);
  }
}

function pickExport(module: Exports, file: string, exportName: string): unknown {
  // Node gives a CommonJS file's `module.exports` as its default export.
  const inner = Object(module.default);
  const bare = 'dict' in module || 'run' in module ? module : undefined;
  const exported =
    exportName === 'default' ? (inner.default ?? module.default ?? bare) : (module[exportName] ?? inner[exportName]);
  if (exported !== undefined) return exported;
  const names = Object.keys(module).filter((name) => name !== 'default');
  const hint = names.length > 0 ? ` It exports ${names.join(', ')}; name one as ${file}#${names[0]}.` : '';
  throw new InputError(
    `${file} has no ${exportName === 'default' ? 'default export' : `export '${exportName}'`}.${hint}`,
  );
}

let listFiles = (): string[] => [];

/**
 * The target's own files, as absolute paths: what it has read outside node_modules, tsconfig.json and JSON included,
 * or the files of the package that it names. It also answers after `loadTarget` has failed.
 */
export const targetFiles = (): string[] => listFiles();

/** Loads `name`, `name=path/to/build`, or a file or a package, with or without `#Export`. Once in a process. */
export async function loadTarget(specifier: string, values?: ValueStyle): Promise<Target> {
  const [name, ...build] = specifier.split('=');
  if (bundledNames.includes(name)) {
    listFiles = bundledFiles;
    return toTarget(await loadBundled(name, build.join('=') || undefined, values), values, name);
  }
  const [, file, exportName = 'default'] = MODULE_FILE.exec(specifier) ?? PACKAGE.exec(specifier) ?? [];
  const { filesRead, importFile, isInstalled, resolvePackage } = await import('./import/index.ts');
  const isFile = MODULE_FILE.test(specifier) && existsSync(file);
  const path = isFile ? realpathSync(file) : PACKAGE.test(specifier) && resolvePackage(file);
  if (!path || !existsSync(path)) {
    if (MODULE_FILE.test(specifier)) throw new InputError(`The target file ${file} does not exist.`);
    throw new InputError(
      `Unknown target '${specifier}'. Give a .ts, .mts, .js, .mjs or .cjs file, an installed package, python:<interpreter>, or one of: ${bundledNames.join(', ')}.`,
    );
  }
  const [home] = INSTALLED_PACKAGE.exec(path) ?? [];
  const isOwn = (read: string): boolean =>
    home ? read.startsWith(home) : !isInstalled(read) && !read.startsWith(packagePath('dist/'));
  listFiles = () => [...new Set([path, ...filesRead().filter(isOwn)])];
  const module = await importFile(path).catch((error) => {
    throw new InputError(`${file} could not be imported: ${messageOf(error)}`);
  });
  return toTarget(pickExport(module, file, exportName), values, `The ${exportName} export of ${file}`);
}
