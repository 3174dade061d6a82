/** Writes what a run found into a baseline, and keeps all else that the file holds by then. */
import { existsSync } from 'node:fs';
import type { Divergence } from '../../reports/report.ts';
import type { Failure } from '../compare/failure.ts';
import { BASELINE_FORMAT, type Baseline, type BaselineEntry, type Form, type Section } from '../files/formats.ts';
import { withLock } from '../files/lock.ts';
import { readDocument } from '../files/read.ts';
import { writeJson } from '../files/write.ts';
import type { TargetRun } from '../search/target-run.ts';
import { sectionFor } from './entries.ts';
import { suiteRecordOf, supportOf } from './record.ts';

function withForms(entry: BaselineEntry, found: readonly Failure[]): BaselineEntry {
  const forms = new Map<string, Form>(entry.forms?.map((form) => [JSON.stringify(form.program), form]));
  for (const { actual, program } of found) {
    const key = JSON.stringify(program);
    forms.set(key, { ...forms.get(key), actual: actual.at(-1) ?? '', program });
  }
  forms.delete(JSON.stringify(entry.program));
  return forms.size > 0 ? { ...entry, forms: [...forms.values()] } : entry;
}

/** Of an entry that it replaces, the note stays, and any field that a user added. */
function toEntry(finding: Divergence, oracle: string, replaced: BaselineEntry | undefined): BaselineEntry {
  const { id, title, level, program, flaky } = finding;
  const [expected, actual] = [finding.expected.at(-1) ?? '', finding.actual.at(-1) ?? ''];
  const python = finding.python.trimEnd().split('\n');
  const note = replaced?.note ?? '';
  return { ...replaced, id, title, note, level, flaky: flaky || undefined, python, oracle, expected, actual, program };
}

function updatedSection(run: TargetRun, old: Section | undefined): Section {
  const entries = old?.known ?? [];
  const kept = entries.filter(({ id }) => ![...run.stale, ...run.divergences].some((other) => other.id === id));
  const added = run.divergences.map((finding) =>
    toEntry(
      finding,
      run.oracleVersion,
      entries.find(({ id }) => id === finding.id),
    ),
  );
  const known = [...kept, ...added]
    .map((entry) => withForms(entry, run.changesBaseline ? run.investigator.findings.failuresOf(entry.id) : []))
    .sort((a, b) => a.id.localeCompare(b.id));
  const [supports, suite] = [supportOf(run, old?.supports), suiteRecordOf(run, old)];
  return { ...old, name: run.name, oracle: run.oracleVersion, known, supports, suite };
}

function markAsKnown(run: TargetRun, { known }: Section): void {
  const added = run.divergences.length;
  run.settings.onNotice?.(
    `${run.settings.baseline}: ${added} added, ${run.stale.length} dropped, ${known.length - added} kept for ${run.name}.`,
  );
  run.known.push(...run.divergences.splice(0).map(({ regression: _, ...finding }) => finding));
  run.stale.length = 0;
  for (const settled of ['lost', 'gained', 'baselineAdvice'] as const) delete run.notes[settled];
}

/**
 * Adds what is new and drops what is stale. `opened` is the baseline as the runs saw it; the file is read again,
 * because a user or another run may have saved it since.
 */
export function updateBaseline(path: string, opened: Baseline | undefined, runs: readonly TargetRun[]): Promise<void> {
  return withLock(path, async () => {
    const current = existsSync(path) ? await readDocument(path, 'baseline') : opened;
    const sections = new Map(current?.targets.map((section) => [section.name, section]));
    const updated = runs.map((run) => {
      const usedName = sectionFor(opened, run.name, runs.length)?.name ?? run.name;
      return updatedSection(run, sections.get(run.name) ?? sections.get(usedName));
    });
    for (const section of updated) sections.set(section.name, section);
    writeJson(path, { ...current, formatVersion: BASELINE_FORMAT, targets: [...sections.values()] });
    for (const [index, run] of runs.entries()) markAsKnown(run, updated[index]);
  });
}
