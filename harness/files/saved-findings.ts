/** Finds programs in the files that keep them: a case has one, and a report or a baseline has one for each finding. */
import { InputError } from '../../program/errors.ts';
import { limits } from '../../program/limits.ts';
import type { Divergence, Run } from '../../reports/report.ts';
import type { Case, Documents } from './formats.ts';
import { readDocument } from './read.ts';
import { readText } from './text.ts';

type Saved = Omit<Case, 'formatVersion' | 'python' | 'symptoms'> & {
  python?: string | string[];
  cause?: Divergence['cause'];
};
type Collection = Documents['report' | 'baseline'];

const findingsOf = ({ divergences, known, oracle }: Run): Saved[] =>
  [...divergences, ...known].map((finding) => ({
    ...finding,
    ...{ oracle: oracle.version, expected: finding.expected.at(-1), actual: finding.actual.at(-1) },
  }));

/** By id. Where several targets have the same one with another program, the later ones are `<id>.2` and so on. */
function findingsIn(document: Collection, target: string | undefined): { all: Map<string, Saved>; own: string[] } {
  const groups: { name: string; findings: Saved[] }[] =
    'runs' in document
      ? document.runs.map((run) => ({ name: run.target, findings: findingsOf(run) }))
      : document.targets.map(({ name, known }) => ({ name, findings: known }));
  const all = new Map<string, Saved>();
  const own: string[] = [];
  for (const { name, findings } of groups.toSorted((a, b) => Number(b.name === target) - Number(a.name === target))) {
    for (const finding of findings) {
      const isOther = (id: string): boolean =>
        all.has(id) && JSON.stringify(all.get(id)?.program) !== JSON.stringify(finding.program);
      let id = `${finding.id}`;
      for (let count = 2; isOther(id); count++) id = `${finding.id}.${count}`;
      if (!all.has(id)) all.set(id, finding);
      if (name === target) own.push(id);
    }
  }
  return { all, own };
}

/** Whatever is wrong with the file is told when it is read in earnest. */
function peek(file: string): { kind: 'case' | 'report' | 'baseline'; data?: Collection } {
  try {
    const data = JSON.parse(readText(file, limits.fileBytes));
    return { kind: 'runs' in data ? 'report' : 'targets' in data ? 'baseline' : 'case', data };
  } catch {
    return { kind: 'case' };
  }
}

export const kindOf = (file: string): keyof Documents => peek(file).kind;

/** None for a case, or for a file that cannot be read. */
export function findingIds(file: string, target: string | undefined): string[] {
  const { kind, data } = peek(file);
  try {
    const { all, own } = findingsIn(data as Collection, target);
    return kind === 'case' ? [] : own.length > 0 ? [...new Set(own)] : [...all.keys()];
  } catch {
    return [];
  }
}

export async function readSaved(file: string, id: string | undefined, target: string | undefined): Promise<Saved> {
  const { kind } = peek(file);
  if (kind === 'case') {
    const saved = await readDocument(file, kind);
    // Only a report may say that a finding is code to run as it is.
    if (id === undefined || id === saved.id) return { ...saved, cause: undefined };
    throw new InputError(`${file} is one case, and its id is not ${id}.`);
  }
  const { all } = findingsIn(await readDocument(file, kind), target);
  const finding = all.get(id ?? '');
  if (finding) return finding;
  if (all.size === 0) throw new InputError(`The ${kind} ${file} has no findings to replay.`);
  const listed = [...all.keys()].slice(0, 10).join(', ') + (all.size > 10 ? ', …' : '');
  throw new InputError(`The ${kind} ${file} has no finding '${id}'. It has ${listed}.`);
}
