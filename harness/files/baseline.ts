import { existsSync } from 'node:fs';
import { InputError } from '../../program/errors.ts';
import { levels } from '../../program/levels.ts';
import type { Divergence } from '../../reports/report.ts';
import { sortFindings } from '../../reports/summary.ts';
import { type Failure, failureOf } from '../compare/comparer.ts';
import { mannerOf } from '../compare/diff.ts';
import { causeOf } from '../findings/cause.ts';
import { describeFailure } from '../findings/describe.ts';
import type { Settings } from '../search/settings.ts';
import type { TargetRun } from '../search/target-run.ts';
import { BASELINE_FORMAT, type Baseline, type BaselineEntry, type Form } from './formats.ts';
import { readDocument } from './read.ts';
import { ensureWritable, writeJson } from './write.ts';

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
  (failure.isFatal ? actual[0] === '@' : failure.manner === mannerOf(expected, actual));

/**
 * The search that wrote the baseline steered around every form, and so never met what lies behind one. This search has
 * to do the same. Gives the failures that are no longer a known entry's.
 */
async function adoptForms({ investigator, known }: TargetRun, entries: readonly BaselineEntry[]): Promise<Failure[]> {
  const forms = entries.flatMap(({ id, forms = [] }) => forms.map((form) => ({ id, form })));
  const comparisons = await investigator.comparer.run(forms.map(({ form }) => form.program));
  const others: Failure[] = [];
  for (const [index, { id, form }] of forms.entries()) {
    const failure = failureOf(comparisons[index]);
    const finding = known.find((one) => one.id === id);
    if (!failure) continue;
    if (finding && stillFailsSo(failure, form))
      investigator.adopt(finding, await causeOf(investigator.comparer, failure), failure);
    else others.push(failure);
  }
  return others;
}

/** Replays each entry. One that reproduces is known, and is kept out of the search; one that does not is stale. */
export async function applyBaseline(run: TargetRun, entries: readonly BaselineEntry[]): Promise<void> {
  const { investigator } = run;
  const { comparer } = investigator;
  const comparisons = await comparer.run(entries.map(({ program }) => program));
  const others: Failure[] = [];
  for (const [index, entry] of entries.entries()) {
    const { id, title, note, level, program, flaky } = entry;
    const comparison = comparisons[index];
    const failure = failureOf(comparison);
    const isBeyondThisRun =
      levels.indexOf(level) > levels.indexOf(comparer.settings.level) ||
      comparison.ended !== undefined ||
      comparison.verdicts.at(-1) === 'aboveLevel';
    if (failure && !flaky && stillFailsSo(failure, entry, entry.expected)) {
      const cause = await causeOf(comparer, failure);
      const finding: Divergence = { ...(await describeFailure(comparer, failure, cause)), id, note };
      investigator.adopt(finding, cause, failure);
      run.known.push(finding);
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
      investigator.adopt(finding, []);
      run.known.push(finding);
    } else {
      // An entry that another fault cuts short is not shown to be mended.
      const isCutShort = failure !== undefined && failure.program.length < program.length;
      if (failure) others.push(failure);
      if (!isBeyondThisRun && !isCutShort) run.stale.push({ id, title });
    }
  }
  await investigator.review([...others, ...(await adoptForms(run, entries))]);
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
export function updateBaseline(path: string, baseline: Baseline | undefined, runs: readonly TargetRun[]): void {
  const sections = new Map((baseline?.targets ?? []).map(({ name, known }) => [name, known]));
  for (const run of runs) {
    const old = entriesFor(baseline, run.name, runs.length);
    const kept = old.filter(({ id }) => ![...run.stale, ...run.divergences].some((other) => other.id === id));
    const added = sortFindings(run.divergences).map((finding) =>
      toEntry(finding, old.find(({ id }) => id === finding.id)?.note ?? ''),
    );
    sections.set(
      run.name,
      [...kept, ...added]
        .map((entry) => withForms(entry, run.changesBaseline ? run.investigator.formsOf(entry.id) : []))
        .sort((a, b) => a.id.localeCompare(b.id)),
    );
    run.settings.onNotice?.(
      `${path}: ${added.length} added, ${run.stale.length} dropped, ${kept.length} kept for ${run.name}.`,
    );
    run.known.push(...run.divergences.splice(0));
    run.stale.length = 0;
  }
  writeJson(path, {
    formatVersion: BASELINE_FORMAT,
    targets: Array.from(sections, ([name, known]) => ({ name, known })),
  });
}
