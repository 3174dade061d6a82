import { InputError } from '../program/errors.ts';
import type { Feature } from '../program/features.ts';
import { describeObservation, marks } from '../program/trace.ts';
import { type Divergence, REPORT_FORMAT, type Report } from '../reports/report.ts';
import { type CaseFile, expandPaths, placeOfStep, readCaseFile } from './case-files.ts';
import { causeOf } from './cause.ts';
import { Corpus, replayCommand } from './corpus.ts';
import { describeFailure, featureOfTrial } from './finding.ts';
import { type Failure, failureOf, type Lane, type Trial } from './lane.ts';
import { type CheckOptions, resolveOptions, type Settings } from './options.ts';
import { Session } from './session.ts';
import { shrink } from './shrink/index.ts';
import { nameOf, type TargetInput } from './subject.ts';
import { Workbench } from './workbench.ts';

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
  { program, verdicts, expected, actual, ended }: Trial,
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

async function smallestOf(lane: Lane, failure: Failure): Promise<Failure> {
  const { failure: smallest, isConfirmed } = await shrink(lane, failure);
  return isConfirmed ? smallest : ((await lane.failure(smallest.program)) ?? failure);
}

async function findingFor(lane: Lane, failure: Failure, shouldShrink: boolean): Promise<Divergence> {
  const shown = shouldShrink ? await smallestOf(lane, failure) : failure;
  return describeFailure(lane, shown, await causeOf(lane, shown));
}

async function replayOne(
  path: string,
  session: Session,
  options: ReplayOptions,
  corpus: Corpus | undefined,
): Promise<CaseResult> {
  const file = await readCaseFile(path, session.lanes[0].oracle);
  const lane = session.lanes[0].with({ level: options.level ?? (file.level === 'exact' ? 'exact' : 'cpython') });
  const [trial] = await lane.run([file.program]);
  if (/^(limit|unsupported|no dict operation)/.test(trial.ended ?? '')) {
    throw new InputError(
      `${placeOfStep(file, trial.program.length)}: ${trial.ended?.replace('limit:', 'this is past the limit, with')}.`,
    );
  }
  const failure = failureOf(trial);
  const gap = failure ? undefined : findGap(file, trial);
  session.tally.programs++;
  if (gap && !gap.isTested) return { path, status: 'not tested', detail: gap.reason };
  const feature = featureOfTrial(trial);
  session.tally.count({ program: file.program, features: file.program.map((): Feature => feature) }, trial.verdicts);
  if (!failure) return { path, status: 'conforms', detail: gap ? `in part; ${gap.reason}` : '' };

  const finding = await findingFor(lane, failure, options.shrink === true);
  if (corpus) corpus.save(finding, session.name, session.settings);
  else finding.replay = replayCommand(path, session.name, finding, session.settings);
  session.found(finding);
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
  const workbench = new Workbench(settings);
  try {
    const start = performance.now();
    const corpus = options.shrink ? await Corpus.open(settings.cases, settings.onNotice) : undefined;
    const session = new Session(nameOf(target), [await workbench.lane(target)], settings, (finding) =>
      settings.onFinding?.(finding, session.snapshot()),
    );
    const cases: CaseResult[] = [];
    for (const path of files) {
      const result = await replayOne(path, session, options, corpus).catch((error): CaseResult => {
        if (error instanceof InputError) return { path, status: 'refused', detail: error.message };
        throw error;
      });
      cases.push(result);
      options.onCase?.(result);
    }
    session.status = 'complete';
    session.seconds = (performance.now() - start) / 1000;
    // A replay runs none of a feature's own checks, so it earns no score.
    const features = Object.fromEntries(
      Array.from(session.tally.steps, ([feature, steps]) => [feature, { steps, supported: 0, checks: 1 }]),
    );
    return { report: { formatVersion: REPORT_FORMAT, runs: [{ ...session.snapshot(), features }] }, cases };
  } finally {
    workbench.close();
  }
}
