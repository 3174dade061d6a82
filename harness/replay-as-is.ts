/** `replay --as-is`: runs snippets as code, on CPython and on an interpreter. */
import { join } from 'node:path';
import type { Oracle } from '../oracle/client.ts';
import { linesRead, type ReadLine, splitSnippet } from '../oracle/snippet.ts';
import { messageOf } from '../program/errors.ts';
import { replayCommand } from '../reports/replay-command.ts';
import type { Divergence } from '../reports/report.ts';
import { compareStatements, type Sides } from './as-is/compare.ts';
import { startEngines } from './as-is/engines.ts';
import { findingOf, withoutNeedless } from './as-is/finding.ts';
import { nameOf, type TargetInput } from './compare/running-target.ts';
import { type CaseOutcome, readCaseSource } from './files/case-files.ts';
import { ensureWritable, writeText } from './files/write.ts';
import type { Settings } from './options.ts';

/** As Python, which a later replay reads and does not run, unless it is given the flag too. */
function save({ id, python }: Divergence, { cases, onNotice }: Settings): string | undefined {
  if (cases === undefined) return undefined;
  const file = join(cases, `${id}.py`);
  try {
    ensureWritable(file);
    writeText(file, python);
    return file;
  } catch (error) {
    onNotice?.(`The case was not saved: ${messageOf(error)}`);
    return undefined;
  }
}

/** Gives the function that replays one path. `signal` ends every process. */
export async function startAsIs(
  oracle: Oracle,
  input: TargetInput,
  settings: Settings & { shrink?: boolean; onRead?(path: string, lines: ReadLine[]): void },
  signal: AbortSignal,
): Promise<(path: string) => Promise<CaseOutcome>> {
  const { cpython, target } = await startEngines(oracle, input, { milliseconds: settings.timeout, signal });
  return async (path) => {
    const file = await readCaseSource(path, nameOf(input));
    const split = await splitSnippet(oracle, file.source, path);
    const { statements, unrun } = split;
    settings.onRead?.(path, linesRead(file.source, split));
    const sides: Sides = {
      cpython,
      target,
      level: [file.level, settings.level].includes('exact') ? 'exact' : 'cpython',
    };
    await Promise.all([cpython.forget(), target.forget()]);
    const { compared: steps, difference, gap } = await compareStatements(statements, sides);
    if (difference) {
      const finding = findingOf(settings.shrink ? await withoutNeedless(difference, sides) : difference);
      const saved = settings.shrink ? save(finding, settings) : undefined;
      finding.replay = `${replayCommand(saved ?? path, nameOf(input), finding, {})} --as-is`;
      const detail = `${finding.id} at line ${difference.statements.at(-1)?.line}`;
      return { status: 'diverges', detail, finding, feature: 'core', steps };
    }
    const { line, reason } = gap ?? { line: unrun[0]?.line, reason: `nothing calls ${unrun[0]?.name}` };
    if (line === undefined) return { status: 'conforms', detail: '', feature: 'core', steps };
    const detail = `${path}, line ${line}: ${reason}`;
    return gap?.isFinal || steps === 0
      ? { status: 'not tested', detail }
      : { status: 'partial', detail, feature: 'core', steps };
  };
}
