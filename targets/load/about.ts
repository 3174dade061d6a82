import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt } from '../adapter/attempt.ts';
import type { Target } from '../adapter/target.ts';

/** What a target says of itself. */
export type About = Pick<Target, 'version' | 'byDesign'>;

/** That of the nearest package around a file that has one. */
export function versionOf(file: string | undefined): string | undefined {
  if (file === undefined || dirname(file) === file) return undefined;
  const manifest = join(dirname(file), 'package.json');
  const version = existsSync(manifest) && attempt(() => JSON.parse(readFileSync(manifest, 'utf8')).version);
  return typeof version === 'string' ? version : versionOf(dirname(file));
}
