import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Oracle } from '../../oracle/client.ts';
import { readSnippet } from '../../oracle/snippet.ts';
import { InputError } from '../../program/errors.ts';
import type { Level } from '../../program/levels.ts';
import { limits } from '../../program/limits.ts';
import type { Program } from '../../program/types.ts';
import { readDocument } from './read.ts';
import { readText } from './text.ts';

/** A saved case, or a Python snippet. */
export interface CaseFile {
  path: string;
  program: Program;
  /** For a snippet, the source line of each step. */
  lines?: number[];
  /** For a saved case. */
  id?: string;
  title?: string;
  level?: Level;
}

/** Files as they are; folders as the cases and snippets anywhere in them. */
export function expandPaths(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    if (!existsSync(path) || !statSync(path).isDirectory()) return path;
    const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) => /\.(json|py)$/i.test(name));
    if (names.length === 0) throw new InputError(`The folder ${path} has no .json cases and no .py snippets.`);
    return names.sort().map((name) => join(path, name));
  });
}

export async function readCaseFile(path: string, oracle: Oracle): Promise<CaseFile> {
  if (!/\.json$/i.test(path))
    return { path, ...(await readSnippet(oracle, readText(path, limits.snippetBytes), path)) };
  const { program, id, title, level } = await readDocument(path, 'case');
  return { path, program, id, title, level };
}

export const placeOfStep = ({ path, lines }: CaseFile, step: number): string =>
  lines ? `${path}, line ${lines[step]}` : `${path}, step ${step + 1}`;
