import { existsSync } from 'node:fs';
import { InputError } from '../../program/errors.ts';
import type { Baseline, Section } from '../files/formats.ts';
import { readDocument } from '../files/read.ts';
import { ensureWritable } from '../files/write.ts';
import type { Settings } from '../run/settings.ts';
import { migrate } from './migrate.ts';

export const readBaseline = async (path: string): Promise<Baseline> =>
  migrate(await readDocument(path, 'baseline'), path);

export async function openBaseline({ baseline: path, updateBaseline }: Settings): Promise<Baseline | undefined> {
  if (path === undefined) return undefined;
  if (updateBaseline) ensureWritable(path);
  if (existsSync(path)) return readBaseline(path);
  if (updateBaseline) return undefined;
  throw new InputError(`The baseline ${path} does not exist. Write it with --baseline ${path} --update-baseline.`);
}

/** A baseline of one target serves a run of one target under any name, so that a file can be moved or renamed. */
export function sectionFor(baseline: Baseline | undefined, target: string, targetCount: number): Section | undefined {
  const sections = baseline?.targets ?? [];
  return (
    sections.find(({ name }) => name === target) ??
    (sections.length === 1 && targetCount === 1 ? sections[0] : undefined)
  );
}
