/** Writes what a run found into a baseline, and keeps all else that the file holds by then. */
import { existsSync } from 'node:fs';
import { toPython } from '../../program/print.ts';
import { ranked } from '../../reports/rank.ts';
import type { Divergence } from '../../reports/report.ts';
import { plural } from '../../reports/summary.ts';
import type { Mismatch } from '../compare/mismatch.ts';
import { BASELINE_FORMAT, type Baseline, type BaselineEntry, type Form, type Section } from '../files/formats.ts';
import { withLock } from '../files/lock.ts';
import { writeJson } from '../files/write.ts';
import type { TargetRun } from '../run/target-run.ts';
import { type NewFailures, suiteRecordOf } from './new-record.ts';
import { readBaseline, sectionFor } from './open.ts';
import { supportOf } from './support.ts';

function withForms(entry: BaselineEntry, found: readonly Mismatch[]): BaselineEntry {
  const forms = new Map<string, Form>(entry.forms?.map((form) => [JSON.stringify(form.program), form]));
  for (const { actual, program } of found) {
    const key = JSON.stringify(program);
    forms.set(key, {
      ...forms.get(key),
      python: toPython(program).trimEnd().split('\n'),
      actual: actual.at(-1) ?? '',
      program,
    });
  }
  forms.delete(JSON.stringify(entry.program));
  return forms.size > 0 ? { ...entry, forms: [...forms.values()] } : entry;
}

/** Of an entry that it replaces, the note stays, and any field that a user added. */
function toEntry(finding: Divergence, oracle: string, replaced: BaselineEntry | undefined): BaselineEntry {
  const { id, title, severity, level, printed, feature, explanation, cause, outside, program, test, flaky } = finding;
  const [expected, actual] = [finding.expected.at(-1) ?? '', finding.actual.at(-1) ?? ''];
  const python = finding.python.trimEnd().split('\n');
  const note = replaced?.note ?? '';
  const shown = { python, oracle, expected, actual, printed, feature, explanation, cause, outside, program, test };
  return { ...replaced, id, title, note, severity, level, flaky: flaky || undefined, ...shown };
}

/** An entry of format 1 gets what spares later runs from working it out. */
function completed(entry: BaselineEntry, run: TargetRun): BaselineEntry {
  const finding = run.investigator.findings.get(entry.id);
  if (entry.feature || !finding) return entry;
  const { feature, explanation, cause, outside } = finding;
  return { ...entry, feature, explanation, cause, outside };
}

function updatedSection(run: TargetRun, old: Section | undefined, failures: NewFailures): Section {
  const entries = old?.known ?? [];
  const suite = suiteRecordOf(run, old, failures);
  // A flaky entry cannot be shown to be stale, so it goes when nothing refers to it.
  const isInUse = (id: string): boolean => Object.values(suite.failing ?? {}).some(({ finding }) => finding === id);
  const kept = entries
    .filter(({ id }) => ![...run.stale, ...run.divergences].some((other) => other.id === id))
    .filter(({ id, flaky, note }) => !flaky || note || isInUse(id))
    .map((entry) => completed(entry, run));
  const added = run.divergences.map((finding) =>
    toEntry(
      finding,
      run.oracleVersion,
      entries.find(({ id }) => id === finding.id),
    ),
  );
  const known = [...kept, ...added]
    .map((entry) => withForms(entry, run.investigator.findings.mismatchesOf(entry.id)))
    .sort((a, b) => a.id.localeCompare(b.id));
  return { ...old, name: run.name, oracle: run.oracleVersion, known, supports: supportOf(run, old?.supports), suite };
}

function markAsKnown(run: TargetRun, { known, suite }: Section): void {
  const added = run.divergences.length;
  run.settings.onNotice?.(
    `${run.settings.baseline}: ${added} added, ${run.stale.length} dropped, ${known.length - added} kept for ${run.name}; ${plural(Object.keys(suite?.failing ?? {}).length, 'failing test')} recorded.`,
  );
  for (const { id, title } of ranked(run.divergences)) run.settings.onNotice?.(`  + ${id}  ${title}`);
  run.known.push(...run.divergences.splice(0).map(({ regression: _, ...finding }) => finding));
  run.stale.length = 0;
  for (const result of run.outcomes.results.values()) Object.assign(result, { isKnown: true, change: undefined });
  for (const settled of ['lost', 'gained', 'baselineAdvice'] as const) delete run.notes[settled];
}

/**
 * Adds what is new and drops what is stale. `opened` is the baseline as the runs saw it; the file is read again,
 * because a user or another run may have saved it since.
 */
export function updateBaseline(
  path: string,
  opened: Baseline | undefined,
  failures: ReadonlyMap<TargetRun, NewFailures>,
): Promise<void> {
  const runs = [...failures.keys()];
  return withLock(path, async () => {
    const current = existsSync(path) ? await readBaseline(path) : opened;
    const sections = new Map(current?.targets.map((section) => [section.name, section]));
    const updated = runs.map((run) => {
      const usedName = sectionFor(opened, run.name, runs.length)?.name ?? run.name;
      return updatedSection(run, sections.get(run.name) ?? sections.get(usedName), failures.get(run) as NewFailures);
    });
    for (const section of updated) sections.set(section.name, section);
    writeJson(path, { ...current, formatVersion: BASELINE_FORMAT, targets: [...sections.values()] });
    for (const [index, run] of runs.entries()) markAsKnown(run, updated[index]);
  });
}
