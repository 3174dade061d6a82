import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

// This file runs from wire/ in a checkout's tests, and from dist/wire/ everywhere else.
const root = new URL(import.meta.url.endsWith('.ts') ? '../' : '../../', import.meta.url);

export const packagePath = (relative: string): string => fileURLToPath(new URL(relative, root));

/** For a program other than Node: Yarn's Plug'n'Play gives this package a path that only Node can follow. */
export function pathOnDisk(relative: string): string {
  const path = packagePath(relative);
  return (process.versions.pnp && createRequire(import.meta.url)('pnpapi').resolveVirtual(path)) || path;
}

export const packageVersion = (): string => JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;

/** How to install a package with the package manager that started this process. */
export function installCommand(name: string): string {
  const manager = process.versions.pnp ? 'yarn' : process.env.npm_config_user_agent?.split('/')[0];
  if (manager === 'yarn') return `yarn add --dev ${name}`;
  return `${manager === 'pnpm' ? 'pnpm add' : 'npm install'} --save-dev --ignore-scripts ${name}`;
}
