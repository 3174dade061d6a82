import { existsSync } from 'node:fs';
import { InputError } from '../program/errors.ts';
import { levels } from '../program/levels.ts';
import type { Divergence } from '../reports/report.ts';
import { sortFindings } from '../reports/summary.ts';
import { causeOf } from './cause.ts';
import { symptomOf } from './diff.ts';
import { BASELINE_FORMAT, type Baseline, type BaselineEntry, type Form } from './files/formats.ts';
import { readDocument } from './files/read.ts';
import { ensureWritable, writeJson } from './files/write.ts';
import { describeFailure } from './finding.ts';
import { type Failure, failureOf } from './lane.ts';
import type { Settings } from './options.ts';
import type { Session } from './session.ts';

export async function openBaseline({ baseline: path, updateBaseline }: Settings): Promise<Baseline | undefined> {
  if (path === undefined) return undefined;
  if (updateBaseline) ensureWritable(path);
  if (existsSync(path)) return readDocument(path, 'baseline');
  if (updateBaseline) return undefined;
  throw new InputError(`The baseline ${path} does not exist. Write it with --baseline ${path} --update-baseline.`);
}

/** A baseline of one target serves a run of one target under any name, so that a file can be moved or renamed. */
export function entriesFor(baseline: Baseline | undefined, target: string, targetCount: number): BaselineEntry[] {
  const sections = baseline?.targets ?? [];
  const named = sections.find(({ name }) => name === target);
  return (named ?? (sections.length === 1 && targetCount === 1 ? sections[0] : undefined))?.known ?? [];
}

const stillFailsSo = (
  failure: Failure,
  { program, actual }: Form,
  expected = failure.expected.at(-1) as string,
): boolean =>
  failure.program.length === program.length &&
  (failure.isFatal ? actual[0] === '@' : failure.symptom === symptomOf(expected, actual));

/**
 * The search that wrote the baseline steered around every form, and so never met what lies behind one. This search has
 * to do the same. Gives the failures that are no longer a known entry's.
 */
async function adoptForms({ explorer, known }: Session, entries: readonly BaselineEntry[]): Promise<Failure[]> {
  const forms = entries.flatMap(({ id, forms = [] }) => forms.map((form) => ({ id, form })));
  const trials = await explorer.lane.run(forms.map(({ form }) => form.program));
  const others: Failure[] = [];
  for (const [index, { id, form }] of forms.entries()) {
    const failure = failureOf(trials[index]);
    const finding = known.find((one) => one.id === id);
    if (!failure) continue;
    if (finding && stillFailsSo(failure, form)) explorer.adopt(finding, await causeOf(explorer.lane, failure), failure);
    else others.push(failure);
  }
  return others;
}

/** Replays each entry. One that reproduces is known, and is kept out of the search; one that does not is stale. */
export async function applyBaseline(session: Session, entries: readonly BaselineEntry[]): Promise<void> {
  const { explorer } = session;
  const { lane } = explorer;
  const trials = await lane.run(entries.map(({ program }) => program));
  const others: Failure[] = [];
  for (const [index, entry] of entries.entries()) {
    const { id, title, note, level, program, flaky } = entry;
    const trial = trials[index];
    const failure = failureOf(trial);
    const isBeyondThisRun =
      levels.indexOf(level) > levels.indexOf(lane.settings.level) ||
      trial.ended !== undefined ||
      trial.verdicts.at(-1) === 'aboveLevel';
    if (failure && !flaky && stillFailsSo(failure, entry, entry.expected)) {
      const cause = await causeOf(lane, failure);
      const finding: Divergence = { ...(await describeFailure(lane, failure, cause)), id, note };
      explorer.adopt(finding, cause, failure);
      session.known.push(finding);
    } else if (flaky) {
      const asSaved = {
        program,
        expected: [entry.expected],
        actual: [entry.actual],
        python: `${entry.python.join('\n')}\n`,
      };
      const finding: Divergence = {
        ...asSaved,
        id,
        title,
        note,
        level,
        flaky,
        steps: program.length,
        feature: 'core',
        explanation: '',
        cause: [],
      };
      explorer.adopt(finding, []);
      session.known.push(finding);
    } else {
      // An entry that another fault cuts short is not shown to be mended.
      const isCutShort = failure !== undefined && failure.program.length < program.length;
      if (failure) others.push(failure);
      if (!isBeyondThisRun && !isCutShort) session.stale.push({ id, title });
    }
  }
  await explorer.review([...others, ...(await adoptForms(session, entries))]);
}

function withForms(entry: BaselineEntry, found: readonly Failure[]): BaselineEntry {
  const all = [
    ...(entry.forms ?? []),
    ...found.map(({ actual, program }) => ({ actual: actual.at(-1) ?? '', program })),
  ];
  const forms = new Map(all.map((form) => [JSON.stringify(form.program), form]));
  forms.delete(JSON.stringify(entry.program));
  return forms.size > 0 ? { ...entry, forms: [...forms.values()] } : entry;
}

function toEntry(finding: Divergence, note: string): BaselineEntry {
  const { id, title, level, program, flaky } = finding;
  const [expected, actual] = [finding.expected.at(-1) ?? '', finding.actual.at(-1) ?? ''];
  return {
    id,
    title,
    note,
    level,
    ...(flaky && { flaky }),
    python: finding.python.trimEnd().split('\n'),
    expected,
    actual,
    program,
  };
}

/** Adds what is new, drops what is stale, and leaves every other entry as it is, but for forms that a change turned up. */
export function updateBaseline(path: string, baseline: Baseline | undefined, sessions: readonly Session[]): void {
  const sections = new Map((baseline?.targets ?? []).map(({ name, known }) => [name, known]));
  for (const session of sessions) {
    const old = entriesFor(baseline, session.name, sessions.length);
    const kept = old.filter(({ id }) => ![...session.stale, ...session.divergences].some((other) => other.id === id));
    const added = sortFindings(session.divergences).map((finding) =>
      toEntry(finding, old.find(({ id }) => id === finding.id)?.note ?? ''),
    );
    sections.set(
      session.name,
      [...kept, ...added]
        .map((entry) => withForms(entry, session.changesBaseline ? session.explorer.formsOf(entry.id) : []))
        .sort((a, b) => a.id.localeCompare(b.id)),
    );
    session.settings.onNotice?.(
      `${path}: ${added.length} added, ${session.stale.length} dropped, ${kept.length} kept for ${session.name}.`,
    );
    session.known.push(...session.divergences.splice(0));
    session.stale.length = 0;
  }
  writeJson(path, {
    formatVersion: BASELINE_FORMAT,
    targets: Array.from(sections, ([name, known]) => ({ name, known })),
  });
}
