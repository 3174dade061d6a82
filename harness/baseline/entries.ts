import { existsSync } from 'node:fs';
import { InputError } from '../../program/errors.ts';
import { isAbove } from '../../program/levels.ts';
import type { Divergence } from '../../reports/report.ts';
import { mannerOf } from '../compare/diff.ts';
import { type Comparison, type Failure, failureOf } from '../compare/failure.ts';
import type { Baseline, BaselineEntry, Form, Section } from '../files/formats.ts';
import { hasOracleChanged } from '../files/oracle-change.ts';
import { readDocument } from '../files/read.ts';
import { ensureWritable } from '../files/write.ts';
import { causeOf } from '../findings/cause.ts';
import { describeFailure } from '../findings/describe.ts';
import type { Settings } from '../search/settings.ts';
import type { TargetRun } from '../search/target-run.ts';

export async function openBaseline({ baseline: path, updateBaseline }: Settings): Promise<Baseline | undefined> {
  if (path === undefined) return undefined;
  if (updateBaseline) ensureWritable(path);
  if (existsSync(path)) return readDocument(path, 'baseline');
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

function stillFailsSo(
  failure: Failure,
  { program, actual }: Form,
  expected = failure.expected.at(-1) as string,
): boolean {
  if (failure.program.length !== program.length) return false;
  return failure.isFatal
    ? actual[0] === '@'
    : actual === failure.actual.at(-1) || failure.manner === mannerOf(expected, actual);
}

/** Runs saved programs. One that an interpreter passes as data may still fail as source. */
async function rerun({ investigator: { comparer } }: TargetRun, saved: readonly Form[]): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const expectation of await comparer.explain(saved.map(({ program }) => program))) {
    // A hang was confirmed when it was written down, and need not be waited out in every run.
    const patient = saved[comparisons.length].actual.startsWith('@hangs') ? comparer.waiting(0.2) : comparer;
    const [asData] = await patient.test([expectation]);
    const needsSource = comparer.target.driver === 'source' && !failureOf(asData);
    comparisons.push(needsSource ? (await patient.with({ asSource: true }).test([expectation]))[0] : asData);
  }
  return comparisons;
}

/** Gives the failures that are no longer a known entry's. */
async function excuseForms(run: TargetRun, entries: readonly BaselineEntry[]): Promise<Failure[]> {
  const { comparer, findings } = run.investigator;
  const forms = entries.flatMap(({ id, forms = [] }) => forms.map((form) => ({ id, ...form })));
  const others: Failure[] = [];
  for (const [index, comparison] of (await rerun(run, forms)).entries()) {
    const failure = failureOf(comparison);
    const finding = findings.get(forms[index].id);
    if (!failure) continue;
    if (!finding || !stillFailsSo(failure, forms[index])) {
      others.push(failure);
      continue;
    }
    const cause = await causeOf(comparer, failure);
    await findings.addSymptom(comparer, finding, cause, failure);
    findings.excuse(finding, cause, failure);
  }
  return others;
}

function asSaved({ id, title, note, level, flaky, program, expected, actual, python }: BaselineEntry): Divergence {
  const shown = { program, expected: [expected], actual: [actual], python: `${python.join('\n')}\n` };
  return {
    ...shown,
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
}

/** Replays each entry. One that reproduces is known; one that does not is stale. */
export async function applyEntries(run: TargetRun, entries: readonly BaselineEntry[]): Promise<void> {
  const { comparer, findings } = run.investigator;
  const others: Failure[] = [];
  for (const [index, comparison] of (await rerun(run, entries)).entries()) {
    const entry = entries[index];
    const { id, title, note, level, program, flaky } = entry;
    const failure = failureOf(comparison);
    if (flaky) {
      run.known.push(asSaved(entry));
      findings.excuse(run.known[run.known.length - 1], []);
    } else if (failure && stillFailsSo(failure, entry, entry.expected)) {
      const cause = await causeOf(comparer, failure);
      run.known.push({ ...(await describeFailure(comparer, failure, cause)), id, note });
      findings.excuse(run.known[run.known.length - 1], cause, failure);
    } else if (!isAbove(level, comparer.settings.level) && hasOracleChanged(entry, comparison)) {
      run.noteOracleChange({ id, title, was: entry.oracle });
    } else {
      const isBeyondThisRun =
        isAbove(level, comparer.settings.level) ||
        comparison.ended !== undefined ||
        comparison.verdicts.at(-1) === 'aboveLevel';
      // An entry that another fault cuts short is not shown to be mended.
      const isCutShort = failure !== undefined && failure.program.length < program.length;
      if (failure) others.push(failure);
      if (!isBeyondThisRun && !isCutShort) run.stale.push({ id, title });
    }
  }
  await run.investigator.reviewAll([...others, ...(await excuseForms(run, entries))]);
}
