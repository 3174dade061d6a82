import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// This file runs from wire/ in a checkout's tests, and from dist/wire/ everywhere else.
const root = new URL(import.meta.url.endsWith('.ts') ? '../' : '../../', import.meta.url);

export const packagePath = (relative: string): string => fileURLToPath(new URL(relative, root));

export const packageVersion = (): string => JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;

/** How to install a package with the package manager that started this process. */
export function installCommand(name: string): string {
  const manager = process.versions.pnp ? 'yarn' : process.env.npm_config_user_agent?.split('/')[0];
  if (manager === 'yarn') return `yarn add --dev ${name}`;
  return `${manager === 'pnpm' ? 'pnpm add' : 'npm install'} --save-dev --ignore-scripts ${name}`;
}
