import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../../program/errors.ts';
import { REPORT_FORMAT, type Report } from '../../reports/report.ts';
import { destinationOf, isStdout } from './destination.ts';
import type { Config } from './formats.ts';
import { ensureWritable, writeJson, writeText } from './write.ts';

const renderers = {
  html: async () => (await import('../../reports/html/page.ts')).renderHtml,
  markdown: async () => (await import('../../reports/markdown.ts')).renderMarkdown,
  junit: async () => (await import('../../reports/junit.ts')).renderJunit,
  badge: async () => (await import('../../reports/badge.ts')).renderBadge,
};

export type Outputs = Pick<Config, 'json' | keyof typeof renderers>;

const FORMATS = Object.keys(renderers) as (keyof typeof renderers)[];

function isFromNewerRelease(path: string): boolean {
  if (!existsSync(path) || destinationOf(path).kind !== 'replaced') return false;
  return (
    Number(/"formatVersion"\s*:\s*(\d+)/.exec(readFileSync(path, 'latin1').slice(0, 1000).replaceAll('\0', ''))?.[1]) >
    REPORT_FORMAT
  );
}

const pathsOf = (outputs: Outputs): string[] =>
  [outputs.json, ...FORMATS.map((format) => outputs[format])].filter((path) => path !== undefined);

/** Whether a report goes to stdout, which then has nothing else. */
export const takesStdout = (outputs: Outputs): boolean => pathsOf(outputs).some(isStdout);

/** The same for two names of one place. A device, such as /dev/null, can be shared. */
function identityOf(path: string): unknown {
  const destination = destinationOf(path);
  if (destination.kind === 'descriptor') return destination.descriptor;
  return destination.kind === 'replaced' ? destination.file : {};
}

/** Fails before a run, not after it, if a report could not be written or would replace one of `inputs`. */
export function checkOutputs(outputs: Outputs, inputs: readonly (string | undefined)[] = []): void {
  const taken = inputs.filter((input) => input !== undefined).map(identityOf);
  for (const path of pathsOf(outputs)) {
    if (taken.includes(identityOf(path)))
      throw new InputError(`${path} is named for two purposes, and one would overwrite the other.`);
    taken.push(identityOf(path));
    ensureWritable(path);
    if (isFromNewerRelease(path))
      throw new InputError(`${path}, at /formatVersion: a newer dictconform wrote it, so it is not overwritten.`);
  }
}

/** One that cannot be written does not cost the others. `shown` is what people get, if it is not the report itself. */
export async function writeOutputs(report: Report, outputs: Outputs, shown = report): Promise<void> {
  const failures: unknown[] = [];
  for (const format of ['json', ...FORMATS] as const) {
    const path = outputs[format];
    if (path === undefined) continue;
    try {
      if (format === 'json') writeJson(path, report);
      else writeText(path, (await renderers[format]())(shown));
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}
