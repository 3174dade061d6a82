import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { InputError } from '../../../program/errors.ts';
import { packagePath } from '../../../wire/paths.ts';
import { bundledNames } from '../../bundled/index.ts';

/** Which files are a target's own. It is plain data, because the target's process needs it too. */
export interface OwnCode {
  /** These files and folders alone. Without them, it is whatever the target loads from outside node_modules. */
  roots?: string[];
  /** How the name of the one installed package that counts begins. */
  package?: string;
}

/** Their dicts are the engine's, or are compiled from another language: the JavaScript around those says nothing. */
const OPAQUE = ['map', 'object', 'monty', 'micropython'];
const HARNESS =
  /^(dist\/)?((program|wire|generators|oracle|reports|harness|cli)\/|targets\/(?!reference\/)|index\.[jt]s$)/;
/** Yarn's Plug'n'Play loads these into every process, from the project's own folder. */
const PACKAGE_LOADER = /[\\/]\.pnp\.(cjs|js|loader\.mjs)$/;

const slashed = (path: string): string => path.split(sep).join('/');
const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
const packageOf = (path: string): string | undefined =>
  /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/s.exec(slashed(path))?.[1];

/** How a file is named in a report. */
export const shownPath = (path: string): string => slashed(relative(process.cwd(), path));

export const isHarness = (path: string): boolean => HARNESS.test(slashed(relative(packagePath('.'), path)));

function isWithin(root: string, path: string): boolean {
  const way = relative(root, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function isOwnByDefault(own: OwnCode, path: string): boolean {
  if (isHarness(path) || PACKAGE_LOADER.test(path)) return false;
  const installed = packageOf(path);
  return !installed || (own.package !== undefined && installed.startsWith(own.package));
}

export const isOwn = (own: OwnCode, path: string): boolean =>
  own.roots ? own.roots.some((root) => isWithin(root, path)) : isOwnByDefault(own, path);

/** A script that lies elsewhere may have been built from the target's files. */
export const mayHoldOwn = (own: OwnCode, path: string): boolean => isOwn(own, path) || isOwnByDefault(own, path);

export function resolveSource(source: readonly string[] = []): string[] | undefined {
  const missing = source.find((path) => !existsSync(path));
  if (missing !== undefined) throw new InputError(`The source '${missing}' does not exist.`);
  return source.length > 0 ? source.map(real) : undefined;
}

/** `undefined` for a target that has no code to look into. */
export function ownCodeOf(specifier: string, roots: string[] | undefined): OwnCode | undefined {
  const [name, ...build] = specifier.split('=');
  if (!bundledNames.includes(name)) {
    const file = specifier.replace(/#[^#/]*$/, '');
    const isFile = /\.[mc]?[jt]sx?$/.test(file) && existsSync(file);
    return { roots, package: packageOf(isFile ? real(file) : `/node_modules/${file}`) };
  }
  if (name === 'reference') return { roots: roots ?? ['dist/targets/reference', 'targets/reference'].map(packagePath) };
  if (OPAQUE.includes(name) && !roots) return undefined;
  return { roots, package: (build.length > 0 ? packageOf(real(build.join('='))) : undefined) ?? name };
}
