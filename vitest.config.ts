import { relative, resolve, sep } from 'node:path';
import { defineConfig } from 'vitest/config';

/**
 * Tests name the source, and get the build that the command line runs too. Node loads that once for each worker and
 * runs it at full speed, which vitest's own module runner does not.
 */
const useBuild = {
  name: 'use-build',
  enforce: 'pre',
  resolveId(specifier, importer) {
    if (!importer || !specifier.startsWith('.') || !specifier.endsWith('.ts')) return undefined;
    const path = relative(import.meta.dirname, resolve(importer, '..', specifier));
    if (['test', '..'].includes(path.split(sep)[0])) return undefined;
    return resolve(import.meta.dirname, 'dist', path.replace(/\.ts$/, '.js'));
  },
};

export default defineConfig({
  plugins: [useBuild],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/long/**'],
    globalSetup: 'test/support/setup.ts',
    server: { deps: { external: [/\/dist\//] } },
    isolate: false,
    testTimeout: 240_000,
    hookTimeout: 400_000,
    maxWorkers: 2,
  },
});
