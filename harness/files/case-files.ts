import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pythonTestNamed } from '../../generators/suite/python/index.ts';
import type { PythonTest } from '../../generators/suite/python/test.ts';
import type { Oracle } from '../../oracle/client.ts';
import { linesRead, type ReadLine, readSnippet, type Snippet } from '../../oracle/snippet.ts';
import { InputError } from '../../program/errors.ts';
import type { Feature } from '../../program/features.ts';
import type { Level } from '../../program/levels.ts';
import { limits } from '../../program/limits.ts';
import { toPython } from '../../program/print.ts';
import type { Program } from '../../program/types.ts';
import { AS_IS_CAUSE, type Divergence } from '../../reports/report.ts';
import type { Case } from './formats.ts';
import { findingIds, kindOf, readSaved } from './saved-findings.ts';
import { readText } from './text.ts';

/** A saved case, a finding of a report or a baseline, or a Python snippet. */
export interface CaseFile extends Omit<Case, 'formatVersion' | 'python'> {
  path: string;
  /** For a snippet, its own steps and then a look at each of its leftovers. */
  program: Program;
  snippet?: Snippet;
  read?: ReadLine[];
}

/** What came of replaying one. */
export interface CaseOutcome {
  /** `partial` is no difference in the part that could be compared. */
  status: 'conforms' | 'diverges' | 'partial' | 'not tested' | 'refused';
  detail: string;
  finding?: Divergence;
  feature?: Feature;
  /** How many were compared. */
  steps?: number;
  skipped?: { aboveLevel: number; unsupported: number };
}

function filesIn(path: string): string[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) => /\.(json|py)$/i.test(name));
  // A clean run's report may be kept beside the cases.
  const files = names
    .map((name) => join(path, name))
    .filter((file) => kindOf(file) === 'case' || findingIds(file, undefined).length > 0);
  if (files.length === 0) throw new InputError(`The folder ${path} has no .json cases and no .py snippets.`);
  return files.sort();
}

/** A file's name, and the id after its `#`, if it holds saved programs. */
function savedFileOf(path: string): [file: string, id?: string] | undefined {
  if (/\.json$/i.test(path)) return [path];
  const [, file, id] = /^(.*\.json)#([^#/\\]*)$/is.exec(path) ?? [];
  return file && !existsSync(path) ? [file, id] : undefined;
}

/**
 * Files as they are, folders as the files anywhere in them, and a report or a baseline as `<file>#<id>` for each of
 * its findings: those of `target`, if it has any.
 */
export const expandPaths = (paths: readonly string[], target?: string): string[] =>
  paths.flatMap(filesIn).flatMap((path) => {
    const ids = /\.json$/i.test(path) ? findingIds(path, target) : [];
    return ids.length > 0 ? ids.map((id) => `${path}#${id}`) : path;
  });

export async function readCaseFile(path: string, oracle: Oracle, target?: string, hint?: string): Promise<CaseFile> {
  const inFile = savedFileOf(path);
  if (!inFile) {
    const text = readText(path, limits.snippetBytes);
    const snippet = await readSnippet(oracle, text, path, hint);
    const program = [...snippet.program, ...snippet.leftovers.map(({ register }) => register)];
    return { path, snippet, program, read: linesRead(text, snippet) };
  }
  const { cause, python: _, ...saved } = await readSaved(inFile[0], inFile[1], target);
  if (!cause?.includes(AS_IS_CAUSE)) return { ...saved, path, snippet: undefined, read: undefined };
  throw new InputError(`${path} was found with --as-is. It is code, so only \`replay --as-is\` runs it.`);
}

/** What runs is the suite's own test of that name, and never the file's text. */
export function testOfCase(path: string, name: string): PythonTest {
  const test = pythonTestNamed(name);
  if (test) return test;
  throw new InputError(`${path} is about the test ${name}, which this release's suite does not have.`);
}

/** The Python that a saved case stands for. */
export function linesOfSaved({ path, program, test }: CaseFile): ReadLine[] {
  const source = test === undefined ? toPython(program) : testOfCase(path, test).source;
  return linesRead(source, { source });
}

/** For running as it is. Of a saved program that is the Python which we print for it, not what the file says it is. */
export async function readCaseSource(path: string, target: string): Promise<{ source: string; level?: Level }> {
  const inFile = savedFileOf(path);
  if (!inFile) return { source: readText(path, limits.snippetBytes) };
  const { program, python, level, cause, test } = await readSaved(inFile[0], inFile[1], target);
  if (test !== undefined) return { source: testOfCase(path, test).source, level };
  return { source: cause?.includes(AS_IS_CAUSE) ? String(python) : toPython(program), level };
}

/** As in `line 3`. */
export function locationOfStep({ snippet }: CaseFile, step: number): string {
  if (!snippet) return `step ${step + 1}`;
  const leftover = snippet.leftovers[step - snippet.lines.length];
  return leftover ? `the end, in what ${leftover.name} holds` : `line ${snippet.lines[step] ?? snippet.lines.at(-1)}`;
}
