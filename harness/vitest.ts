import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, type TestContext, test } from 'vitest';
import { select } from '../generators/suite/selection.ts';
import type { Feature } from '../program/features.ts';
import { toPython } from '../program/print.ts';
import { describeObservation, STEP_SEPARATOR } from '../program/trace.ts';
import { visible } from '../reports/escape.ts';
import { changeLines } from '../reports/remarks.ts';
import type { Divergence, Run } from '../reports/report.ts';
import {
  areTestsDecisive,
  comparedNothing,
  evidenceOf,
  exitCodeOfRun,
  exitCodes,
  failingChanges,
  failsRun,
  featuresHitBy,
  featuresWith,
  gapsOf,
  limitsOf,
  statusOf,
  verdictOf,
  whyPartial,
} from '../reports/summary.ts';
import { renderFinding } from '../reports/terminal.ts';
import { check } from './check.ts';
import { diffTraces } from './compare/diff.ts';
import { nameOf, startTarget, type TargetInput } from './compare/running-target.ts';
import type { Regression } from './export.ts';
import { type ImportedTarget, isImportedTarget, specifierOf } from './imported-target.ts';
import type { CheckOptions } from './options.ts';

/** A check bounds itself, by its number of programs and its own timeouts. */
const NO_TIMEOUT = 2 ** 31 - 1;
const REGRESSION_TIMEOUT = 30_000;
const IMPORT_TIMEOUT = 10_000;

export type TestTarget = TargetInput | ImportedTarget;

const inputOf = (target: TestTarget): TargetInput =>
  isImportedTarget(target) ? specifierOf(target, expect.getState().testPath ?? resolve('test')) : target;

/** Watch mode learns what the target's file imports only by running it. A failure is for the check to report. */
async function showToWatcher(target: TestTarget): Promise<void> {
  if (process.env.VITEST_MODE !== 'WATCH' || !isImportedTarget(target)) return;
  await Promise.race([target().catch(() => {}), setTimeout(IMPORT_TIMEOUT, undefined, { ref: false })]);
}

/** Why a feature with no new finding is no pass. */
function reasonToSkip(run: Run, feature: Feature): string | undefined {
  const status = statusOf(run, feature);
  if (status === 'not tested') return `not tested: ${gapsOf(run, feature)}`;
  if (status === 'diverges') return `below ${run.failOn}: ${evidenceOf(run, feature)}`;
  return status === 'partial' ? `partial: ${whyPartial(run, feature)}` : undefined;
}

/** The findings that are of a feature, or that fail tests of it. */
const findingsIn = (findings: readonly Divergence[], feature: Feature): Divergence[] =>
  findings.filter(
    (finding) =>
      featuresHitBy(finding).includes(feature) || finding.tests?.some((name) => name.startsWith(`${feature}/`)),
  );

function failureOf(run: Run, feature: Feature): string | undefined {
  const changes = changeLines(failingChanges(run).filter(({ name }) => name.startsWith(`${feature}/`)));
  const findings = findingsIn(run.divergences, feature)
    .filter((finding) => failsRun(run, finding))
    .map((finding) => renderFinding(finding, run));
  const all = [...findings, ...changes];
  if (all.length > 0) return all.join('\n');
  return statusOf(run, feature) === 'diverges' && areTestsDecisive(run) ? evidenceOf(run, feature) : undefined;
}

/** What a pass leaves out. */
async function showCaveats(run: Run, feature: Feature, context: TestContext): Promise<void> {
  const known = findingsIn(run.known, feature).map(
    ({ id, title, note }) => `known divergence ${id}: ${title}${note ? `\n${note}` : ''}`,
  );
  const limits = limitsOf(run, feature);
  for (const text of [...known, ...(limits ? [`${limits}; not tested: ${gapsOf(run, feature)}`] : [])].map(visible)) {
    // Annotations came with vitest 3.2.
    await (context.annotate ? context.annotate(text) : console.log(text));
  }
}

/** What makes the command line fail, other than the findings and stale entries that have tests of their own. */
function otherFailure(run: Run, strays: readonly Divergence[]): string | undefined {
  const isShownElsewhere = featuresWith(run, 'diverges').length > 0 || run.stale.length > 0 || run.changedTests;
  const reasons = [
    ...(run.broken && run.known.length === 0 ? [`${run.broken.python.trimEnd()}\n${run.broken.result}`] : []),
    ...(run.lost?.length ? [`The baseline has operations that the target now lacks: ${run.lost.join(', ')}`] : []),
    ...(run.outOfTime ? ['Time ran out before every supported operation was compared.'] : []),
  ].map(visible);
  const all = [...reasons, ...strays.map((finding) => renderFinding(finding, run))];
  const fails = exitCodeOfRun(run) !== exitCodes.conforms && (all.length > 0 || !isShownElsewhere);
  return fails ? [visible(verdictOf(run)), ...all].join('\n') : undefined;
}

/**
 * Declares one test for each feature, and one for the run as a whole. A feature is skipped if the target lacks it,
 * or if too little of it was compared. One whose divergences are all in the baseline passes, and shows their notes.
 */
export function testConformance(target: TestTarget, options: CheckOptions = {}): void {
  const input = inputOf(target);
  describe(`${nameOf(input)} against Python's dict`, () => {
    let run: Run;

    beforeAll(async () => {
      [run] = (await check(input, options)).runs;
      if (run?.status !== 'complete') throw new Error(run?.failure ?? 'The check was interrupted.');
      if (comparedNothing(run) && !run.broken && !run.outOfTime && !run.lost?.length && run.divergences.length === 0)
        throw new Error('Nothing was compared: the target supports none of the selected features.');
    }, NO_TIMEOUT);
    afterAll(() => showToWatcher(target), NO_TIMEOUT);

    const { features } = select(options.only, options.skip);
    for (const feature of features) {
      test(feature, async (context) => {
        const failure = failureOf(run, feature);
        if (failure) throw new Error(failure);
        await showCaveats(run, feature, context);
        const reason = reasonToSkip(run, feature);
        // Vitest 3.0 takes no condition here.
        if (reason) context.skip(visible(reason));
      });
    }

    test('nothing else fails the run', () => {
      // Every feature stands on core operations, so a finding outside the selection counts too.
      const strays = run.divergences.filter((finding) => !featuresHitBy(finding).some((hit) => features.includes(hit)));
      const failure = otherFailure(
        run,
        strays.filter((finding) => failsRun(run, finding)),
      );
      if (failure) throw new Error(failure);
    });

    if (options.baseline) {
      test('the baseline has no stale entry', () => {
        if (run.stale.length === 0) return;
        const entries = run.stale.map(({ id, title }) => `${id} ${visible(title)}`).join('\n');
        throw new Error(
          `These no longer reproduce. Drop them with --update-baseline, or delete them from ${options.baseline}:\n${entries}`,
        );
      });
    }
  });
}

/** Throws unless the target does what CPython did. It needs no Python; `dictconform export` writes calls of it. */
export async function expectPythonBehaviour(
  given: TestTarget,
  regression: Regression & Pick<CheckOptions, 'values'>,
): Promise<void> {
  const { level, program, expected, values } = regression;
  const target = inputOf(given);
  const done = new AbortController();
  try {
    const subject = await startTarget(target, values, done.signal);
    const [trace] = await subject.run({ level, version: [3, 99] }, [program], { milliseconds: REGRESSION_TIMEOUT });
    const actual = trace.split(STEP_SEPARATOR);
    const step = diffTraces(program, expected, actual, level).findIndex(
      (verdict) => verdict === 'different' || verdict === 'unsupported',
    );
    if (step < 0) return;
    const python = toPython(program.slice(0, step + 1), {
      expected: expected.slice(0, step + 1),
      actual: actual[step],
    });
    throw new Error(
      visible(
        `${python}CPython: ${describeObservation(expected[step])}\n${nameOf(target)}: ${describeObservation(actual[step] ?? '')}`,
      ),
    );
  } finally {
    done.abort();
    await showToWatcher(given);
  }
}
