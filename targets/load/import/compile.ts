import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TransformFailure, TransformOptions } from 'esbuild';
import { compilerOptionsOf } from './tsconfig.ts';

export type Format = 'cjs' | 'esm';

export const isTypeScript = (file: string): boolean => /\.([mc]?ts|tsx)$/.test(file);

/** The code of the error for a file that has to be an ES module. */
export const NEEDS_ESM = 'ERR_NEEDS_ESM';

/** Each format gets the other's names, because the user's own tools may provide either. */
function namesFor(file: string, format: Format): Pick<TransformOptions, 'define' | 'banner'> {
  const [url, filename, folder] = [pathToFileURL(file).href, file, dirname(file)].map((text) => JSON.stringify(text));
  if (format === 'cjs')
    return { define: { 'import.meta.url': url, 'import.meta.filename': filename, 'import.meta.dirname': folder } };
  return {
    define: { __filename: filename, __dirname: folder, require: 'import.meta.require' },
    banner: `import.meta.require = process.getBuiltinModule('module').createRequire(${url});`,
  };
}

function firstCause(file: string, failure: TransformFailure): Error {
  if (!failure.errors?.length) return failure;
  const needsEsm = ({ id, text }: { id: string; text: string }) => id === 'empty-import-meta' || text.includes('"cjs"');
  const { text, location } = failure.errors.find((error) => !needsEsm(error)) ?? failure.errors[0];
  const where = [relative('.', file), ...(location ? [location.line, location.column + 1] : [])].join(':');
  return Object.assign(new Error(`${where}: ${text}`), failure.errors.every(needsEsm) && { code: NEEDS_ESM });
}

/** One file as its tsconfig would have it compiled, with an inline source map. */
export function compile(file: string, format: Format): string {
  // Required late, so that a target in plain JavaScript does not wait for it.
  const esbuild: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');
  const loader = file.endsWith('x') ? 'tsx' : isTypeScript(file) ? 'ts' : 'js';
  const options = loader === 'js' ? {} : compilerOptionsOf(file);
  try {
    return esbuild.transformSync(readFileSync(file, 'utf8'), {
      ...namesFor(file, format),
      format,
      loader,
      target: `node${process.versions.node}`,
      // Modules are strict, also when they are compiled to CommonJS.
      tsconfigRaw: JSON.stringify({ compilerOptions: { ...options, alwaysStrict: true } }),
      // An exception is known by its class's name.
      keepNames: true,
      sourcefile: file,
      sourcemap: 'inline',
      logOverride: { 'empty-import-meta': 'error' },
    }).code;
  } catch (failure) {
    throw firstCause(file, failure as TransformFailure);
  }
}
