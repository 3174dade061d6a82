/** A baseline's entries: the findings that it knows. They explain its failing tests, and excuse what the search meets. */
import { isAbove } from '../../program/levels.ts';
import { toPython } from '../../program/print.ts';
import type { Divergence } from '../../reports/report.ts';
import { mismatchKindOf } from '../compare/diff.ts';
import { type Comparison, isCrash, type Mismatch, mismatchOf } from '../compare/mismatch.ts';
import { differsAsPrinted, showsAsPrinted } from '../compare/printed.ts';
import type { BaselineEntry, Form } from '../files/formats.ts';
import { hasOracleChanged } from '../files/oracle-change.ts';
import { causeOf } from '../findings/cause.ts';
import { describeMismatch } from '../findings/describe.ts';
import { failsButByDesign } from '../findings/set-aside.ts';
import { addForm } from '../findings/symptoms.ts';
import type { TargetRun } from '../run/target-run.ts';

/** A saved program that fails as it did. */
interface Known {
  finding: Divergence;
  mismatch: Mismatch;
  isForm?: boolean;
}

function stillFailsSo(
  mismatch: Mismatch,
  { program, actual }: Form,
  expected = mismatch.expected.at(-1) ?? '',
): boolean {
  if (mismatch.program.length !== program.length) return false;
  return mismatch.isFatal
    ? actual[0] === '@'
    : actual === mismatch.actual.at(-1) || mismatch.mismatchKind === mismatchKindOf(expected, actual);
}

/** Runs saved programs. One that an interpreter does not fail as it did when it is data may still do so as source. */
async function rerun({ investigator: { comparer } }: TargetRun, saved: readonly Form[]): Promise<Comparison[]> {
  const expectations = await comparer.expect(saved.map(({ program }) => program));
  const comparisons: Comparison[] = [];
  let open = [...saved.keys()];
  for (const asSource of comparer.target.driver === 'source' ? [false, true] : [false]) {
    const together = open.filter((at) => !isCrash(saved[at].actual));
    const results = await comparer.with({ asSource }).testAll(together.map((at) => expectations[at]));
    for (const [index, at] of together.entries()) comparisons[at] = results[index];
    for (const at of open.filter((index) => isCrash(saved[index].actual))) {
      // A hang was confirmed when it was written down, and need not be waited out in every run.
      const timed = saved[at].actual.startsWith('@hangs') ? comparer.waiting(0.2) : comparer;
      [comparisons[at]] = await timed.with({ asSource }).test([expectations[at]]);
    }
    open = open.filter((at) => {
      const mismatch = mismatchOf(comparisons[at]);
      return !mismatch || !stillFailsSo(mismatch, saved[at]);
    });
  }
  return comparisons;
}

function asSaved(entry: BaselineEntry, mismatch?: Mismatch): Divergence {
  const { id, title, note, level, flaky, outside, program, feature = 'core', explanation = '', cause = [] } = entry;
  const { severity, printed } = entry;
  const { expected, actual } = mismatch ?? { expected: [entry.expected], actual: [entry.actual] };
  const shown = { python: `${entry.python.join('\n')}\n`, steps: program.length, program, expected, actual };
  return { id, title, severity, ...shown, printed, level, feature, explanation, cause, note, flaky, outside };
}

/** Works out each cause, so that mismatches can be put down to it. `isInFull` describes each finding anew, which is slow. */
async function learn({ investigator }: TargetRun, known: readonly Known[], isInFull: boolean): Promise<void> {
  const { comparer, findings } = investigator;
  const mismatches = await comparer.withFacts(known.map(({ mismatch }) => mismatch));
  for (const [index, { finding, isForm }] of known.entries()) {
    const mismatch = mismatches[index];
    const cause = await causeOf(comparer, mismatch);
    if (isInFull && isForm && (await showsAsPrinted(comparer, mismatch)))
      await addForm(comparer, finding, mismatch, cause);
    if (isInFull && !isForm)
      Object.assign(finding, await describeMismatch(comparer, mismatch, cause), { id: finding.id });
    findings.excuse(finding, cause, mismatch);
  }
}

/** An entry is stale only if its printed Python conforms. One that this run cannot compare is left alone. */
async function judgePassing(run: TargetRun, entry: BaselineEntry, comparison: Comparison): Promise<void> {
  const { id, title, level, oracle, program } = entry;
  const { comparer } = run.investigator;
  if (isAbove(level, comparer.settings.level) || (await failsButByDesign(comparer, program))) return;
  if (hasOracleChanged(entry, comparison)) return run.noteOracleChange({ id, title, was: oracle });
  if (comparison.ended !== undefined || comparison.verdicts.at(-1) === 'aboveLevel') return;
  // It is printed afresh, because the file's own text is for people and must never be run.
  const python = toPython(program, { expected: comparison.expected, actual: entry.actual });
  const isCompiledOtherwise =
    comparer.target.driver === 'source' &&
    comparison.verdicts.at(-1) === 'same' &&
    (await differsAsPrinted(comparer, python));
  if (isCompiledOtherwise) run.known.push(asSaved(entry));
  else run.stale.push({ id, title });
}

/**
 * Replays each entry and its forms. Gives the mismatches that are not as the baseline has them, which are new.
 * A flaky entry is listed for its note, and excuses nothing.
 */
export async function replayEntries(run: TargetRun, all: readonly BaselineEntry[]): Promise<Mismatch[]> {
  const known: Known[] = [];
  const others: Mismatch[] = [];
  run.known.push(...all.filter(({ flaky }) => flaky).map((entry) => asSaved(entry)));
  const entries = all.filter(({ flaky }) => !flaky);
  for (const [index, comparison] of (await rerun(run, entries)).entries()) {
    const [entry, mismatch] = [entries[index], mismatchOf(comparison)];
    if (!mismatch) await judgePassing(run, entry, comparison);
    else if (stillFailsSo(mismatch, entry, entry.expected)) known.push({ finding: asSaved(entry, mismatch), mismatch });
    else others.push(mismatch);
  }
  run.known.push(...known.map(({ finding }) => finding));
  const forms = known.flatMap(({ finding }) =>
    (entries.find(({ id }) => id === finding.id)?.forms ?? []).map((form) => ({ finding, ...form })),
  );
  for (const [index, comparison] of (await rerun(run, forms)).entries()) {
    const mismatch = mismatchOf(comparison);
    if (mismatch && stillFailsSo(mismatch, forms[index]))
      known.push({ finding: forms[index].finding, mismatch, isForm: true });
    else if (mismatch) others.push(mismatch);
  }
  let learning: Promise<void> | undefined;
  const isOfFormat1 = entries.some(({ id, feature }) => !feature && known.some(({ finding }) => finding.id === id));
  run.investigator.prepare = () => (learning ??= learn(run, known, isOfFormat1 || !run.settings.suiteOnly));
  if (isOfFormat1) await run.investigator.prepare();
  return run.investigator.comparer.withFacts(others);
}
