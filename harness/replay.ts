import { InputError } from '../program/errors.ts';
import type { Feature } from '../program/features.ts';
import { describeObservation, marks } from '../program/trace.ts';
import { type Divergence, REPORT_FORMAT, type Report } from '../reports/report.ts';
import { type Comparer, type Comparison, type Failure, failureOf } from './compare/comparer.ts';
import { Processes } from './compare/processes.ts';
import { nameOf, type TargetInput } from './compare/running-target.ts';
import { type CaseFile, expandPaths, placeOfStep, readCaseFile } from './files/case-files.ts';
import { replayCommand, SavedCases } from './files/saved-cases.ts';
import { causeOf } from './findings/cause.ts';
import { describeFailure, featureOfComparison } from './findings/describe.ts';
import { type CheckOptions, resolveOptions, type Settings } from './options.ts';
import { TargetRun } from './search/target-run.ts';
import { shrink } from './shrink/index.ts';

export interface CaseResult {
  path: string;
  status: 'conforms' | 'diverges' | 'not tested' | 'refused';
  detail: string;
}

export interface ReplayOptions
  extends Pick<
    CheckOptions,
    'level' | 'python' | 'values' | 'timeout' | 'cases' | 'signal' | 'onFinding' | 'onNotice'
  > {
  /** Minimise what diverges. With `cases`, the smaller case is saved there; the original is left as it is. */
  shrink?: boolean;
  onCase?(result: CaseResult): void;
}

/** Why some of a case was not compared, and whether what is left still says anything. */
function findGap(
  file: CaseFile,
  { program, verdicts, expected, actual, ended }: Comparison,
): { reason: string; isTested: boolean } | undefined {
  const skipped = verdicts.findIndex((verdict) => verdict === 'unsupported' || verdict === 'aboveLevel');
  if (skipped < 0 && ended === undefined) return undefined;
  const step = skipped < 0 ? program.length : skipped;
  const mark =
    skipped < 0
      ? marks.ended + ended
      : verdicts[step] === 'aboveLevel' && expected[step][0] === marks.leftOut
        ? expected[step]
        : actual[step];
  // A saved case is there for its last step.
  const reachesItsPoint = file.lines ? verdicts.includes('same') : verdicts[file.program.length - 1] === 'same';
  return {
    reason: `${placeOfStep(file, step)}: ${describeObservation(mark ?? '')}`,
    isTested: reachesItsPoint && !verdicts.includes('unsupported'),
  };
}

async function smallestOf(comparer: Comparer, failure: Failure): Promise<Failure> {
  const { failure: smallest, isConfirmed } = await shrink(comparer, failure);
  return isConfirmed ? smallest : ((await comparer.failure(smallest.program)) ?? failure);
}

async function findingFor(comparer: Comparer, failure: Failure, shouldShrink: boolean): Promise<Divergence> {
  const shown = shouldShrink ? await smallestOf(comparer, failure) : failure;
  return describeFailure(comparer, shown, await causeOf(comparer, shown));
}

async function replayOne(
  path: string,
  run: TargetRun,
  options: ReplayOptions,
  savedCases: SavedCases | undefined,
): Promise<CaseResult> {
  const file = await readCaseFile(path, run.comparers[0].oracle);
  const comparer = run.comparers[0].with({ level: options.level ?? (file.level === 'exact' ? 'exact' : 'cpython') });
  const [comparison] = await comparer.run([file.program]);
  if (/^(limit|unsupported|no dict operation)/.test(comparison.ended ?? '')) {
    throw new InputError(
      `${placeOfStep(file, comparison.program.length)}: ${comparison.ended?.replace('limit:', 'this is past the limit, with')}.`,
    );
  }
  const failure = failureOf(comparison);
  const gap = failure ? undefined : findGap(file, comparison);
  run.tally.programs++;
  if (gap && !gap.isTested) return { path, status: 'not tested', detail: gap.reason };
  const feature = featureOfComparison(comparison);
  run.tally.count({ program: file.program, features: file.program.map((): Feature => feature) }, comparison.verdicts);
  if (!failure) return { path, status: 'conforms', detail: gap ? `in part; ${gap.reason}` : '' };

  const finding = await findingFor(comparer, failure, options.shrink === true);
  if (savedCases) savedCases.save(finding, run.name, run.settings);
  else finding.replay = replayCommand(path, run.name, finding, run.settings);
  run.found(finding);
  return {
    path,
    status: 'diverges',
    detail: `${finding.id} at ${placeOfStep(file, failure.program.length - 1).slice(path.length + 2)}`,
  };
}

/** Runs saved cases, Python snippets and folders of them on a target. A file that is refused does not stop the others. */
export async function replay(
  paths: readonly string[],
  target: TargetInput,
  options: ReplayOptions = {},
): Promise<{ report: Report; cases: CaseResult[] }> {
  const settings: Settings = resolveOptions(options);
  const files = expandPaths(paths);
  const processes = new Processes(settings);
  try {
    const start = performance.now();
    const savedCases = options.shrink ? await SavedCases.open(settings.cases, settings.onNotice) : undefined;
    const run = new TargetRun(nameOf(target), [await processes.comparer(target)], settings, (finding) =>
      settings.onFinding?.(finding, run.snapshot()),
    );
    const cases: CaseResult[] = [];
    for (const path of files) {
      const result = await replayOne(path, run, options, savedCases).catch((error): CaseResult => {
        if (error instanceof InputError) return { path, status: 'refused', detail: error.message };
        throw error;
      });
      cases.push(result);
      options.onCase?.(result);
    }
    run.status = 'complete';
    run.seconds = (performance.now() - start) / 1000;
    // A replay runs none of a feature's own checks, so it earns no score.
    const features = Object.fromEntries(
      Array.from(run.tally.steps, ([feature, steps]) => [feature, { steps, supported: 0, checks: 1 }]),
    );
    return { report: { formatVersion: REPORT_FORMAT, runs: [{ ...run.snapshot(), features }] }, cases };
  } finally {
    processes.close();
  }
}
