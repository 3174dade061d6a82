import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Program } from '../../program/types.ts';
import type { Settings } from '../run/settings.ts';
import type { Corpus } from '../search/feedback.ts';
import { CASE_FORMAT } from './formats.ts';
import { readCases } from './saved-cases.ts';
import { ensureWritable, writeJson } from './write.ts';

const nameFor = (content: unknown): string =>
  createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 12);

/** A folder of cases for each target and selection of features. */
export async function openCorpus(target: string, { corpus, selection }: Settings): Promise<Corpus | undefined> {
  if (corpus === undefined) return undefined;
  const folder = join(corpus, nameFor([target, selection.searched]));
  const programs: Program[] = [...(await readCases(folder)).values()].map(({ program }) => program);
  const names = new Set(programs.map(nameFor));
  return {
    programs,
    add(program) {
      if (names.has(nameFor(program))) return;
      const file = join(folder, `${nameFor(program)}.json`);
      ensureWritable(file);
      writeJson(file, { formatVersion: CASE_FORMAT, target, program });
      names.add(nameFor(program));
      programs.push(program);
    },
  };
}
