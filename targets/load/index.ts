import { existsSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { InputError, messageOf } from '../../program/errors.ts';
import { packagePath } from '../../wire/paths.ts';
import { argumentsToMake, classTarget, type DictClass } from '../adapter/classes.ts';
import { adaptFunctions, isFunctionModule } from '../adapter/functions.ts';
import { normalise } from '../adapter/normalise/index.ts';
import type { Native, Target } from '../adapter/target.ts';
import { bundledFiles, bundledNames, loadBundled } from '../bundled/index.ts';
import type { Exports } from './import/index.ts';

export type ValueStyle = 'plain' | 'bigint';

const MODULE_FILE = /^(.*\.(?:[mc]?[jt]s|tsx))(?:#(.+))?$/s;
const PACKAGE = /^([@\w][\w@./-]*)(?:#(.+))?$/s;
const INSTALLED_PACKAGE = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+[\\/]/s;

const isAdapter = (exported: Native): boolean =>
  typeof exported.run === 'function' || ('dict' in exported && typeof exported.dict !== 'function');

/** The target as its author wrote it: a class or a module of functions becomes one by convention. */
function asWritten(exported: unknown, values: ValueStyle | undefined, label: string): Target {
  const isObject = typeof exported === 'object' && exported !== null;
  if (isObject && isFunctionModule(exported) && !isAdapter(exported)) return { values, dict: adaptFunctions(exported) };
  if (isObject && ('dict' in exported || 'run' in exported)) return exported as Target;
  if (typeof exported !== 'function') {
    throw new InputError(
      `${label} must be a class or the result of defineTarget, but is ${exported === null ? 'null' : typeof exported}.`,
    );
  }
  try {
    return classTarget(exported as DictClass, values);
  } catch (error) {
    const empty = argumentsToMake(exported as DictClass) || '/* what an empty one needs */';
    throw new InputError(`${label} cannot be constructed with no arguments: ${messageOf(error)}
Check an adapter in its place, which imports your class and says how to make one:
  import { adaptClass, defineTarget } from 'dictconform';
  export default defineTarget({ dict: adaptClass(() => new MyDict(${empty})) });`);
  }
}

/** A class, a module of functions or an adapter, ready to be run. */
export function toTarget(exported: unknown, values: ValueStyle | undefined, label: string): Target {
  const target = asWritten(exported, values, label);
  return 'run' in target ? target : normalise(target);
}

function pickExport(module: Exports, file: string, exportName: string): unknown {
  // Node gives a CommonJS file's `module.exports` as its default export.
  const inner = Object(module.default);
  const whole = isAdapter(module) || isFunctionModule(module) ? module : undefined;
  const exported =
    exportName === 'default' ? (inner.default ?? module.default ?? whole) : (module[exportName] ?? inner[exportName]);
  const isBundle =
    exportName === 'default' &&
    typeof exported === 'object' &&
    exported !== null &&
    !isAdapter(exported) &&
    !isFunctionModule(exported);
  const names = [...new Set([...Object.keys(module), ...Object.keys(inner)])].filter(
    (name) => !/^(default|__esModule|module\.exports)$/.test(name),
  );
  if (exported !== undefined && !(isBundle && names.length > 0)) return exported;
  const isLikely = (name: string): number => Number(/^(?!base|abstract).*(dict|map|counter)/i.test(name));
  const likely = names.toSorted((a, b) => isLikely(b) - isLikely(a));
  const listed = likely.slice(0, 12).join(', ') + (names.length > 12 ? ' and more' : '');
  const hint = names.length > 0 ? ` It exports ${listed}; name one as ${file}#${likely[0]}.` : '';
  const lacking =
    exportName === 'default'
      ? `default export${isBundle ? ' that is a class or an adapter' : ''}`
      : `export '${exportName}'`;
  throw new InputError(`${file} has no ${lacking}.${hint}`);
}

/** What an import threw, and in which of `files`. Lines are left out, because they may be those of compiled code. */
function causeOf(error: Native, files: readonly string[]): string {
  const [message] = messageOf(error).split('\nRequire stack:');
  const frames = String(error?.stack)
    .split('\n')
    .filter((line) => /^\s+at /.test(line));
  const inPackage = /(?<=[( ])(?!node:)[^( ]*[\\/]node_modules[\\/](?!dictconform)[^:]+/.exec(frames[0] ?? '')?.[0];
  const file =
    frames.flatMap((frame) => files.find((one) => frame.includes(one)) ?? [])[0] ?? inPackage?.replace('file://', '');
  return file ? `${message} (in ${relative('.', file)})` : message;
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
    throw new InputError(`${file} could not be imported: ${causeOf(error, listFiles())}`);
  });
  return toTarget(pickExport(module, file, exportName), values, `The ${exportName} export of ${file}`);
}
