import { beforeAll, describe, test } from 'vitest';
import { selectFeatures } from '../program/features.ts';
import { toPython } from '../program/print.ts';
import { describeObservation, STEP_SEPARATOR } from '../program/trace.ts';
import { visible } from '../reports/escape.ts';
import type { Run } from '../reports/report.ts';
import { comparedNothing, findingsOf, gapsOf, statusOf } from '../reports/summary.ts';
import { renderFinding } from '../reports/terminal.ts';
import { check } from './check.ts';
import { diffTraces } from './compare/diff.ts';
import { nameOf, startTarget, type TargetInput } from './compare/running-target.ts';
import type { Regression } from './export.ts';
import type { CheckOptions } from './options.ts';

/** A check bounds itself, by its number of programs and its own timeouts. */
const NO_TIMEOUT = 2 ** 31 - 1;
const REGRESSION_TIMEOUT = 30_000;

/** Declares one test for each feature. A feature that the target lacks, or whose divergences are all in the baseline, is skipped. */
export function testConformance(target: TargetInput, options: CheckOptions = {}): void {
  describe(`${nameOf(target)} against Python's dict`, () => {
    let run: Run;

    beforeAll(async () => {
      [run] = (await check(target, options)).runs;
      if (run?.status !== 'complete') throw new Error(run?.failure ?? 'The check was interrupted.');
      if (comparedNothing(run))
        throw new Error('Nothing was compared: the target supports none of the selected features.');
    }, NO_TIMEOUT);

    const features = selectFeatures(options.only, options.skip);
    for (const feature of features) {
      test(feature, ({ skip }) => {
        // Every feature stands on core operations, so a finding outside the selection fails the first test.
        const strays =
          feature === features[0] ? run.divergences.filter((finding) => !features.includes(finding.feature)) : [];
        const findings = [...findingsOf(run.divergences, feature), ...strays];
        if (findings.length > 0) throw new Error(findings.map((finding) => renderFinding(finding, run)).join('\n'));
        const status = statusOf(run, feature);
        skip(status === 'not tested', `not tested: ${visible(gapsOf(run, feature))}`);
        skip(
          status === 'known',
          `known divergences: ${findingsOf(run.known, feature)
            .map(({ id }) => id)
            .join(', ')}`,
        );
      });
    }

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
  target: TargetInput,
  regression: Regression & Pick<CheckOptions, 'values'>,
): Promise<void> {
  const { level, program, expected, values } = regression;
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
  }
}
