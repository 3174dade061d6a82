import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../program/errors.ts';
import { REPORT_FORMAT, type Report } from '../../reports/report.ts';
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
  if (!existsSync(path) || !statSync(path).isFile()) return false;
  return (
    Number(/"formatVersion"\s*:\s*(\d+)/.exec(readFileSync(path, 'latin1').slice(0, 1000).replaceAll('\0', ''))?.[1]) >
    REPORT_FORMAT
  );
}

/** Fails before a run, not after it, if a report could not be written or would replace one of `inputs`. */
export function checkOutputs(outputs: Outputs, inputs: readonly (string | undefined)[] = []): void {
  const taken = inputs.flatMap((input) => (input === undefined ? [] : resolve(input)));
  for (const path of [outputs.json, ...FORMATS.map((format) => outputs[format])]) {
    if (path === undefined) continue;
    if (taken.includes(resolve(path)))
      throw new InputError(`${path} is named for two purposes, and one would overwrite the other.`);
    if (isFromNewerRelease(path))
      throw new InputError(`${path}, at /formatVersion: a newer dictconform wrote it, so it is not overwritten.`);
    taken.push(resolve(path));
    ensureWritable(path);
  }
}

export async function writeOutputs(report: Report, outputs: Outputs): Promise<void> {
  if (outputs.json !== undefined) writeJson(outputs.json, report);
  for (const format of FORMATS) {
    const path = outputs[format];
    if (path !== undefined) writeText(path, (await renderers[format]())(report));
  }
}
