import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// This file runs from program/ in a checkout's tests, and from dist/program/ everywhere else.
const root = new URL(import.meta.url.endsWith('.ts') ? '../' : '../../', import.meta.url);

export const packagePath = (relative: string): string => fileURLToPath(new URL(relative, root));

export const packageVersion = (): string => JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;
