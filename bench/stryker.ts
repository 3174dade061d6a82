/** Stryker's mutants of some TypeScript files, each as a plain patch. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import ts from 'typescript';
import { scratchFolder } from './builds.ts';
import type { Fault } from './patched-copy.ts';

/** It brings all of Babel, and nothing else needs it, so it is fetched and is no dependency. */
const [INSTRUMENTER, VERSION] = ['@stryker-mutator/instrumenter', '9.6.1'];

interface Mutant {
  fileName: string;
  mutatorName: string;
  replacement: string;
  /** Lines and columns count from 0. */
  location: Record<'start' | 'end', { line: number; column: number }>;
}

const isNamedFunction = (node: ts.Node): boolean =>
  ts.isArrowFunction(node) || ts.isFunctionExpression(node)
    ? ts.isVariableDeclaration(node.parent) || ts.isPropertyAssignment(node.parent)
    : ts.isFunctionLike(node);

/** The innermost named function around a span, or else the statement of the module. */
function enclosing(source: ts.SourceFile, start: number, end: number): ts.Node {
  let found: ts.Node = source;
  function descend(node: ts.Node): void {
    if (node.getStart() > start || node.end < end) return;
    if (node.parent === source || isNamedFunction(node)) found = node;
    node.forEachChild(descend);
  }
  source.forEachChild(descend);
  return found;
}

function toFault({ fileName: file, mutatorName, replacement, location }: Mutant, source: ts.SourceFile): Fault {
  const [start, end] = [location.start, location.end].map((at) =>
    source.getPositionOfLineAndCharacter(at.line, at.column),
  );
  const lineOf = (offset: number): number => source.getLineAndCharacterOfPosition(offset).line + 1;
  const around = enclosing(source, start, end);
  // The new operator binds differently, and `??` may not stand beside `&&` at all.
  const code = mutatorName === 'LogicalOperator' ? `(${replacement})` : replacement;
  const brief = (text: string): string => text.replace(/\s+/g, ' ').slice(0, 50);
  return {
    id: `${file}:${location.start.line + 1}:${location.start.column + 1}`,
    about: `${brief(source.text.slice(start, end))} → ${brief(replacement)}`,
    file,
    lines: [lineOf(around.getStart()), lineOf(around.end)],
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
    const source = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
    return mutants
      .filter(({ fileName }) => fileName === name)
      .map((mutant) => {
        const fault = toFault(mutant, source);
        seen.set(fault.id, (seen.get(fault.id) ?? 0) + 1);
        return { ...fault, id: `${fault.id}:${seen.get(fault.id)}` };
      });
  });
}
