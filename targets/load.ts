import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../program/errors.ts';
import { packagePath } from '../wire/paths.ts';
import { bundledNames, loadBundled } from './bundled/index.ts';
import { classTarget, type DictClass } from './convention.ts';
import type { Target } from './target.ts';

export type ValueStyle = 'plain' | 'bigint';

const MODULE_FILE = /^(.*\.(?:[mc]?[jt]s))(?:#(.+))?$/s;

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

async function importFile(path: string): Promise<Record<string, unknown>> {
  if (/\.[mc]js$/.test(path)) {
    const native = await import(pathToFileURL(path).href).catch((error) => {
      if (!/^ERR_(MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION)$/.test(error?.code)) throw error;
    });
    if (native) return native;
  }
  const { createJiti } = await import('jiti');
  // The aliases let an adapter import this package even where it is run through npx and not installed.
  const alias = {
    'dictconform/reference': packagePath('dist/targets/reference/index.js'),
    dictconform: packagePath('dist/targets/index.js'),
  };
  return createJiti(path, { alias, interopDefault: false, tsconfigPaths: true }).import(path);
}

async function loadFile(file: string, exportName: string, values: ValueStyle | undefined): Promise<Target> {
  const path = resolve(file);
  if (!existsSync(path)) throw new InputError(`The target file ${file} does not exist.`);
  const module = await importFile(path).catch((error) => {
    throw new InputError(`${file} could not be imported: ${messageOf(error)}`);
  });
  // CommonJS gives `module.exports`, either bare or as the default export.
  const inner = Object(module.default);
  const bare = typeof module === 'function' || 'dict' in module || 'run' in module ? module : undefined;
  const exported =
    exportName === 'default' ? (inner.default ?? module.default ?? bare) : (module[exportName] ?? inner[exportName]);
  if (exported === undefined) {
    const names = Object.keys(module).filter((name) => name !== 'default');
    const hint = names.length > 0 ? ` It exports ${names.join(', ')}; name one as ${file}#${names[0]}.` : '';
    throw new InputError(
      `${file} has no ${exportName === 'default' ? 'default export' : `export '${exportName}'`}.${hint}`,
    );
  }
  return toTarget(exported, values, `The ${exportName} export of ${file}`);
}

/** Loads `name`, `name=path/to/build`, `file` or `file#Export`. */
export async function loadTarget(specifier: string, values?: ValueStyle): Promise<Target> {
  const [name, ...build] = specifier.split('=');
  if (bundledNames.includes(name)) return loadBundled(name, build.join('=') || undefined, values);
  const [, file, exportName = 'default'] = MODULE_FILE.exec(specifier) ?? [];
  if (file) return loadFile(file, exportName, values);
  throw new InputError(
    `Unknown target '${specifier}'. Give a .ts, .mts, .js, .mjs or .cjs file, python:<interpreter>, or one of: ${bundledNames.join(', ')}.`,
  );
}
