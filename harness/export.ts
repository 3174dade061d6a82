import { relative, resolve, sep } from 'node:path';
import { InputError } from '../program/errors.ts';
import type { Level } from '../program/levels.ts';
import { toPython } from '../program/print.ts';
import type { Program, Trace } from '../program/types.ts';
import { oneLine } from '../reports/escape.ts';
import { importLines, type Reproduction } from '../targets/explain/reproduce/module.ts';
import type { Comparer } from './compare/comparer.ts';
import { Processes } from './compare/processes.ts';
import { type CaseFile, expandPaths, readCaseFile } from './files/case-files.ts';
import { type CheckOptions, resolveOptions } from './options.ts';

/** A program, and what CPython did with it. */
export interface Regression {
  level: Level;
  program: Program;
  expected: Trace;
}

/** A test file finds its target from its own place, wherever vitest is started. */
function targetExpression(target: string, folder: string): string {
  const [, file, exportName = ''] = /^(.*\.[mc]?[jt]s)(#.+)?$/s.exec(target) ?? [];
  if (!file || /^\w+=/.test(target)) return JSON.stringify(target);
  return `join(import.meta.dirname, ${JSON.stringify(relative(folder, resolve(file)).split(sep).join('/') + exportName)})`;
}

interface Exported extends Regression {
  path: string;
  title: string;
}

interface ExportOptions extends Pick<CheckOptions, 'level' | 'python' | 'values' | 'onNotice'> {
  /** The tests call the target's class directly, and import nothing of dictconform's. */
  plain?: boolean;
}

async function toRegression(file: CaseFile, comparer: Comparer, options: ExportOptions): Promise<Exported> {
  const { path } = file;
  const level = options.level ?? (file.level === 'exact' ? 'exact' : 'cpython');
  const [{ program, expected, ended }] = await comparer.with({ level }).explain([file.program]);
  if (ended !== undefined) throw new InputError(`${path} cannot be compared to its end at level ${level}: ${ended}.`);
  return { path, title: file.title ?? path, level, program, expected };
}

function pythonComment({ program, expected }: Regression): string[] {
  const lines = toPython(program, { expected }).trimEnd().split('\n');
  return ['', ...lines.map((line) => `// ${oneLine(line)}`)];
}

function harnessTests(cases: readonly Exported[], target: string, folder: string, { values }: ExportOptions): string[] {
  const located = targetExpression(target, folder);
  return [
    ...(located.startsWith('join') ? ["import { join } from 'node:path';"] : []),
    "import { expectPythonBehaviour } from 'dictconform/vitest';",
    "import { test } from 'vitest';",
    '',
    `const target = ${located};`,
    ...cases.flatMap(({ title, level, program, expected }) => [
      ...pythonComment({ level, program, expected }),
      `test(${JSON.stringify(title)}, () =>`,
      `  expectPythonBehaviour(target, {`,
      ...Object.entries({ level, values, program, expected }).flatMap(([name, value]) =>
        value ? `    ${name}: ${JSON.stringify(value)},` : [],
      ),
      '  }), 120_000);',
    ]),
  ];
}

async function reproduce({ path, level, program, expected }: Exported, comparer: Comparer): Promise<Reproduction> {
  const [comparison] = await comparer.with({ level }).run([program]);
  const test = { diverges: comparison.verdicts.includes('different') };
  const reproduced = await comparer.target.reproduce({ program, expected, level, test });
  if ('reproduction' in reproduced) return reproduced.reproduction;
  throw new InputError(
    `${path} cannot be written as plain JavaScript, because of ${reproduced.refusal}. Export it without --plain.`,
  );
}

async function plainTests(cases: readonly Exported[], folder: string, comparer: Comparer): Promise<string[]> {
  const reproductions: Reproduction[] = [];
  for (const one of cases) reproductions.push(await reproduce(one, comparer));
  return [
    ...importLines(reproductions, folder, ["import { test } from 'vitest';"]),
    ...cases.flatMap((one, index) => [
      ...pythonComment(one),
      `test(${JSON.stringify(one.title)}, () => {`,
      ...reproductions[index].lines.map((line) => line && `  ${line}`),
      '});',
    ]),
  ];
}

/** The source of a vitest file that holds CPython's answers, and so needs no Python. `folder` is where it will be. */
export async function exportRegressions(
  paths: readonly string[],
  target: string,
  folder: string,
  options: ExportOptions,
): Promise<string> {
  const processes = new Processes(resolveOptions(options));
  try {
    const comparer = await processes.comparer(target);
    const cases: Exported[] = [];
    for (const path of expandPaths(paths, target)) {
      const file = await readCaseFile(path, comparer.oracle, target);
      if (file.test === undefined) cases.push(await toRegression(file, comparer, options));
      else options.onNotice?.(`${path} is left out, because it has no program. \`check --only ${file.test}\` runs it.`);
    }
    if (cases.length === 0) throw new InputError('None of the cases has a program to export.');
    const lines = options.plain
      ? await plainTests(cases, folder, comparer)
      : harnessTests(cases, target, folder, options);
    return [
      `// The expected observations are those of CPython ${comparer.oracle.interpreter.version}.`,
      ...lines,
      '',
    ].join('\n');
  } finally {
    processes.close();
  }
}
