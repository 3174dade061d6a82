import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Config } from '../harness/files/formats.ts';
import { readDocument } from '../harness/files/read.ts';
import { InputError } from '../program/errors.ts';

const DEFAULT_FILE = 'dictconform.config.json';
const PATHS = ['baseline', 'cases', 'arbitraries', 'json', 'html', 'markdown', 'junit', 'badge'] as const;

export interface Flags extends Config {
  corpus?: string;
  config?: string;
  shard?: string;
  updateBaseline?: boolean;
  verbose?: boolean;
}

/** The file that a target such as `./my-dict.ts#Name` would be. A bundled name or a package gives none. */
export function fileOfTarget(target: string): string | undefined {
  const path = target.replace(/#[^#/\\]*$/, '');
  return /^python:|^[\w-]+=/.test(path) || !/\.[mc]?[jt]sx?$|^\.|^\//.test(path) ? undefined : path;
}

/** The config file's options, overridden by the flags. Paths in the file are relative to it. */
export async function withConfig<Given extends Flags>(flags: Given): Promise<Given> {
  const path = flags.config ?? (existsSync(DEFAULT_FILE) ? DEFAULT_FILE : undefined);
  const config: Flags = path === undefined ? {} : await readDocument(path, 'config');
  const folder = dirname(path ?? '.');
  const locate = (file: string): string =>
    folder === '.' || file === '-' || isAbsolute(file) ? file : join(folder, file);
  for (const name of PATHS) if (config[name]) config[name] = locate(config[name]);
  if (config.source) config.source = config.source.map(locate);
  config.targets &&= config.targets.map((target) =>
    /^[^=:]*\.[mc]?[jt]sx?(#.+)?$/.test(target) ? locate(target) : target,
  );
  return { cases: '.dictconform/cases', ...config, ...flags };
}

export function targetsFrom(named: readonly (string | undefined)[], { targets = [] }: Flags): string[] {
  const given = named.filter((target) => target !== undefined);
  if (given.length + targets.length === 0)
    throw new InputError('Name a target, such as ./my-dict.ts or map, or list "targets" in the config file.');
  return given.length > 0 ? given : targets;
}
