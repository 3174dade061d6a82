/** Stryker's mutants of some TypeScript files, each as a plain patch. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import type ts from 'typescript';
import { scratchFolder } from './builds.ts';
import type { Fault } from './patched-copy.ts';
import { enclosing, linesOf, parse } from './syntax.ts';

/** It brings all of Babel, and nothing else needs it, so it is fetched and is no dependency. */
const [INSTRUMENTER, VERSION] = ['@stryker-mutator/instrumenter', '9.6.1'];

interface Mutant {
  fileName: string;
  mutatorName: string;
  replacement: string;
  /** Lines and columns count from 0. */
  location: Record<'start' | 'end', { line: number; column: number }>;
}

function toFault({ fileName: file, mutatorName, replacement, location }: Mutant, source: ts.SourceFile): Fault {
  const [start, end] = [location.start, location.end].map((at) =>
    source.getPositionOfLineAndCharacter(at.line, at.column),
  );
  // The new operator binds differently, and `??` may not stand beside `&&` at all.
  const code = mutatorName === 'LogicalOperator' ? `(${replacement})` : replacement;
  return {
    id: `${file}:${location.start.line + 1}:${location.start.column + 1}`,
    file,
    place: { file, lines: linesOf(enclosing(source, start, end)) },
    patch: (text) => text.slice(0, start) + code + text.slice(end),
  };
}

export async function mutantsOf(files: Readonly<Record<string, string>>): Promise<Fault[]> {
  const folder = scratchFolder();
  await execa('npm', ['install', '--prefix', folder, '--ignore-scripts', '--no-audit', `${INSTRUMENTER}@${VERSION}`]);
  const entry = createRequire(join(folder, 'index.js')).resolve(INSTRUMENTER);
  const { Instrumenter } = await import(pathToFileURL(entry).href);
  const silent = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };
  const { mutants }: { mutants: Mutant[] } = await new Instrumenter(silent).instrument(
    Object.entries(files).map(([name, content]) => ({ name, content, mutate: true })),
    { plugins: null, excludedMutations: [], ignorers: [] },
  );
  const seen = new Map<string, number>();
  return Object.entries(files).flatMap(([name, text]) => {
    const source = parse(text);
    return mutants
      .filter(({ fileName }) => fileName === name)
      .map((mutant) => {
        const fault = toFault(mutant, source);
        seen.set(fault.id, (seen.get(fault.id) ?? 0) + 1);
        return { ...fault, id: `${fault.id}:${seen.get(fault.id)}` };
      });
  });
}
