import { relative, resolve, sep } from 'node:path';
import { InputError } from '../program/errors.ts';
import type { Level } from '../program/levels.ts';
import { toPython } from '../program/print.ts';
import type { Program, Trace } from '../program/types.ts';
import { oneLine } from '../reports/escape.ts';
import { Processes } from './compare/processes.ts';
import { expandPaths, readCaseFile } from './files/case-files.ts';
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

/** The source of a vitest file that holds CPython's answers, and so needs no Python. `folder` is where it will be. */
export async function exportRegressions(
  paths: readonly string[],
  target: string,
  folder: string,
  options: Pick<CheckOptions, 'level' | 'python' | 'values' | 'onNotice'>,
): Promise<string> {
  const processes = new Processes(resolveOptions(options));
  try {
    const comparer = await processes.comparer(target);
    const tests: string[] = [];
    for (const path of expandPaths(paths)) {
      const file = await readCaseFile(path, comparer.oracle);
      const level = options.level ?? (file.level === 'exact' ? 'exact' : 'cpython');
      const [{ program, expected, ended }] = await comparer.with({ level }).explain([file.program]);
      if (ended !== undefined)
        throw new InputError(`${path} cannot be compared to its end at level ${level}: ${ended}.`);
      tests.push(
        ...[
          '',
          ...toPython(program, { expected })
            .trimEnd()
            .split('\n')
            .map((line) => `// ${oneLine(line)}`),
        ],
        `test(${JSON.stringify(file.title ?? path)}, () =>`,
        `  expectPythonBehaviour(target, {`,
        ...Object.entries({ level, values: options.values, program, expected }).flatMap(([name, value]) =>
          value ? `    ${name}: ${JSON.stringify(value)},` : [],
        ),
        '  }), 120_000);',
      );
    }
    const located = targetExpression(target, folder);
    return [
      `// The expected observations are those of CPython ${comparer.oracle.interpreter.version}.`,
      ...(located.startsWith('join') ? ["import { join } from 'node:path';"] : []),
      "import { expectPythonBehaviour } from 'dictconform/vitest';",
      "import { test } from 'vitest';",
      '',
      `const target = ${located};`,
      ...tests,
      '',
    ].join('\n');
  } finally {
    processes.close();
  }
}
