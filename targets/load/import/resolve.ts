/** The imports that a TypeScript compiler or a bundler resolves, and Node does not. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { packagePath } from '../../../wire/paths.ts';
import * as adapterExports from '../../index.ts';
import { isTypeScript } from './compile.ts';
import { aliasesOf } from './tsconfig.ts';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.mts', '.mjs', '.cts', '.cjs', '.json'];
const NAMED_IMPORT = /import\s*(type\s*)?\{([^}]*)\}\s*from\s*['"]dictconform['"]/g;

/** Before a specifier, has it resolved from the working directory. */
export const FROM_PROJECT = 'dictconform-project:';

export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that `path` stands for. Source comes before what was once compiled from it. */
export function findSource(path: string): string | undefined {
  return [
    path.replace(/\.([mc]?)js$/, '.$1ts'),
    path.replace(/\.jsx?$/, '.tsx'),
    path,
    ...[path, join(path, 'index')].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension)),
  ].find(isFile);
}

/** Most adapters need none of the harness, which is slow to load. */
function needsHarness(importer: string): boolean {
  const source = readFileSync(importer, 'utf8');
  const names = [...source.matchAll(NAMED_IMPORT)].flatMap(([, onlyTypes, list]) => (onlyTypes ? [] : list.split(',')));
  return (
    /['"]dictconform['"]/.test(source.replace(NAMED_IMPORT, '')) ||
    names.some((entry) => !/^\s*(type\s|$)/.test(entry) && !(entry.trim().split(/\s/)[0] in adapterExports))
  );
}

/** The running copy of this package, so that an adapter finds it even where it is run through npx and not installed. */
export function findOwn(specifier: string, importer: string): string | undefined {
  if (!/^dictconform(\/|$)/.test(specifier)) return undefined;
  if (specifier === 'dictconform' && isFile(importer) && !needsHarness(importer))
    return packagePath('dist/targets/index.js');
  const { exports } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const file = exports[specifier.replace('dictconform', '.')]?.default;
  return file && packagePath(file);
}

export function findInProject(specifier: string, importer: string): string | undefined {
  if (/^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier)) return findSource(resolve(dirname(importer), specifier));
  if (isInstalled(importer) || /^(node|file|data):/.test(specifier)) return undefined;
  return aliasesOf(specifier, importer).map(findSource).find(Boolean);
}

/** In TypeScript the compiler's rules come first. In JavaScript they are tried where Node's find nothing. */
export const findFirst = (specifier: string, importer: string): string | undefined =>
  findOwn(specifier, importer) ?? (isTypeScript(importer) ? findInProject(specifier, importer) : undefined);
