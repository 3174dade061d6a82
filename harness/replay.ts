import { AS_IS_HINT, type ReadLine } from '../oracle/snippet.ts';
import { InputError } from '../program/errors.ts';
import { describeObservation, marks } from '../program/trace.ts';
import { shellWord } from '../reports/escape.ts';
import { oracleChangeText } from '../reports/remarks.ts';
import { replayCommand } from '../reports/replay-command.ts';
import { type Divergence, REPORT_FORMAT, type Report, type Run } from '../reports/report.ts';
import { withVerdicts } from '../reports/summary.ts';
import { type Comparer, type Comparison, type Mismatch, mismatchOf } from './compare/comparer.ts';
import type { StepVerdict } from './compare/diff.ts';
import { showsAsPrinted } from './compare/printed.ts';
import { Processes } from './compare/processes.ts';
import { nameOf, type TargetInput } from './compare/running-target.ts';
import {
  type CaseFile,
  type CaseOutcome,
  expandPaths,
  linesOfSaved,
  locationOfStep,
  readCaseFile,
} from './files/case-files.ts';
import { hasOracleChanged } from './files/oracle-change.ts';
import { SavedCases } from './files/saved-cases.ts';
import { causeOf } from './findings/cause.ts';
import { describeMismatch, featureOfComparison } from './findings/describe.ts';
import { findOutside } from './findings/outside.ts';
import { plainestForm } from './findings/signature/plainest-form.ts';
import { idOf, signatureOf } from './findings/signature/signature.ts';
import { type CheckOptions, resolveOptions, type Settings } from './options.ts';
import { startAsIs } from './replay-as-is.ts';
import { originOf } from './run/origin.ts';
import { shrink } from './shrink/index.ts';
import { replayTest } from './suite/python/replay.ts';

const UNCONFIRMED = 'not compared: it differs as we record it, but not when its Python is run as printed';

export interface CaseResult extends Pick<CaseOutcome, 'status' | 'detail'> {
  path: string;
}

export interface ReplayOptions
  extends Pick<
    CheckOptions,
    'level' | 'python' | 'values' | 'timeout' | 'byDesign' | 'failOn' | 'cases' | 'signal' | 'onFinding' | 'onNotice'
  > {
  /** Minimise what diverges. With `cases`, the smaller case is saved there; the original is left as it is. */
  shrink?: boolean;
  /** Run each snippet as code, unchanged, on CPython and on an interpreter. Only for snippets that you trust. */
  asIs?: boolean;
  /** Hears what became of each line of a snippet, or the Python of a saved program, before it is run. */
  onRead?(path: string, lines: ReadLine[]): void;
  onCase?(result: CaseResult): void;
}

/** What to do with a snippet that no program can express. */
function asIsHint(path: string, target: TargetInput, { driver }: Comparer['target']): string {
  if (driver === 'library' || typeof target !== 'string') return AS_IS_HINT;
  const command = ['dictconform', 'replay', path, '--target', target, '--as-is'].map(shellWord).join(' ');
  return `If you trust the snippet, this runs it unchanged: ${command}`;
}

/** Why some of a case was not compared, and whether what is left still says anything. */
function findGap(file: CaseFile, comparison: Comparison): { reason: string; isTested: boolean } | undefined {
  const { program, verdicts, expected, actual, ended } = comparison;
  const skipped = verdicts.findIndex((verdict) => verdict !== 'same');
  if (skipped < 0 && ended === undefined) return undefined;
  const step = skipped < 0 ? program.length : skipped;
  const isLeftOut = expected[step]?.[0] === marks.leftOut;
  const mark = skipped < 0 ? marks.ended + ended : isLeftOut ? expected[step] : (actual[step] ?? '');
  const reason = /^[?#~]/.test(mark) ? describeObservation(mark) : 'not compared: Python leaves the result open';
  const own = verdicts.slice(0, file.snippet?.program.length);
  // A saved case is there for its last step.
  const reachesItsPoint = file.snippet ? own.includes('same') : verdicts[file.program.length - 1] === 'same';
  return {
    reason: `${locationOfStep(file, step)}: ${reason}`,
    isTested: reachesItsPoint && !own.includes('unsupported'),
  };
}

/** Where a snippet's step was compared, but not all that the snippet does there. */
function findBlur(file: CaseFile, { expected }: Comparison, isInterpreter: boolean): string | undefined {
  const { snippet } = file;
  const [respelled] = isInterpreter ? (snippet?.respelled ?? []) : [];
  if (respelled) return `line ${respelled.line}: ${respelled.how}`;
  const opaque = expected.slice(0, snippet?.program.length ?? 0).findIndex((seen) => seen.includes('<object>'));
  return opaque < 0 ? undefined : `${locationOfStep(file, opaque)}: not compared: what is in the object that it shows`;
}

async function smallestOf(comparer: Comparer, mismatch: Mismatch): Promise<Mismatch> {
  const { mismatch: smallest, isConfirmed } = await shrink(comparer, mismatch);
  return isConfirmed ? smallest : ((await comparer.mismatch(smallest.program)) ?? mismatch);
}

/** A crash does not say at which step it came, and mostly that is one of the last. */
async function toItsStep(comparer: Comparer, mismatch: Mismatch | undefined): Promise<Mismatch | undefined> {
  if (!mismatch?.isFatal) return mismatch;
  const starts = mismatch.program
    .map((_, length) => mismatch.program.slice(0, length))
    .slice(1)
    .slice(-30);
  const shorter = mismatchOf((await comparer.test(await comparer.explain(starts))).at(-1));
  // In a batch a leak is not waited out, so how it dies is taken from the whole case.
  return shorter?.isFatal
    ? { ...shorter, actual: shorter.actual.with(-1, mismatch.actual.at(-1) as string) }
    : mismatch;
}

/** The fault with no dict, if it needs none. A whole case may hold an unrelated fault too, so its smallest form decides. */
async function outsideOf(comparer: Comparer, mismatch: Mismatch, isSmallest: boolean): Promise<Mismatch | undefined> {
  const outside = await findOutside(comparer, mismatch);
  if (!outside || outside === mismatch || isSmallest) return outside;
  return findOutside(comparer, await smallestOf(comparer, mismatch));
}

/** Gives nothing if no form of the mismatch shows when its printed Python is run. */
async function findingFor(
  comparer: Comparer,
  mismatch: Mismatch,
  shouldShrink: boolean,
): Promise<Divergence | undefined> {
  const inDict = shouldShrink ? await smallestOf(comparer, mismatch) : mismatch;
  for (const shown of new Set([await outsideOf(comparer, inDict, shouldShrink), inDict, mismatch])) {
    if (!shown || !(await showsAsPrinted(comparer, shown))) continue;
    const finding = await describeMismatch(comparer, shown, await causeOf(comparer, shown));
    if (!shouldShrink || finding.outside) return finding;
    return {
      ...finding,
      id: idOf(signatureOf((await plainestForm(comparer, { mismatch: shown, passing: [] })).mismatch)),
    };
  }
  return undefined;
}

async function replayProgram(
  file: CaseFile,
  comparer: Comparer,
  shouldShrink: boolean,
  hint: string,
): Promise<CaseOutcome> {
  const [comparison] = await comparer.run([file.program]);
  const mismatch = await toItsStep(comparer, mismatchOf(comparison));
  const count = (wanted: StepVerdict): number => comparison.verdicts.filter((verdict) => verdict === wanted).length;
  const counted = {
    feature: featureOfComparison(comparison),
    steps: count('same') + count('different'),
    skipped: { aboveLevel: count('aboveLevel'), unsupported: count('unsupported') },
  };
  if (mismatch) {
    const finding = await findingFor(comparer, mismatch, shouldShrink);
    const location = locationOfStep(file, mismatch.program.length - 1);
    const isAsSaved = !shouldShrink && mismatch.program.length === file.program.length;
    if (finding && isAsSaved && /^[0-9a-f]+$/.test(file.id ?? '')) finding.id = file.id as string;
    if (finding) return { status: 'diverges', detail: `${finding.id} at ${location}`, finding, ...counted };
    return { status: 'partial', detail: `${file.path}, ${location}: ${UNCONFIRMED}`, ...counted };
  }
  if (/^(limit|unsupported|no dict operation)/.test(comparison.ended ?? '')) {
    const problem = comparison.ended?.replace('limit:', 'this is past the limit, with');
    throw new InputError(
      `${file.path}, ${locationOfStep(file, comparison.program.length)}: ${problem}.${file.snippet ? ` ${hint}` : ''}`,
    );
  }
  const gap = findGap(file, comparison);
  if (gap && !gap.isTested)
    return { status: 'not tested', detail: `${file.path}, ${gap.reason}`, skipped: counted.skipped };
  const reason = gap?.reason ?? findBlur(file, comparison, comparer.target.driver === 'source');
  if (reason) return { status: 'partial', detail: `${file.path}, ${reason}`, ...counted };
  const { version } = comparer.oracle.interpreter;
  const detail = hasOracleChanged(file, comparison) ? oracleChangeText(file.oracle, version) : '';
  return { status: 'conforms', detail, ...counted };
}

async function startPrograms(
  comparer: Comparer,
  target: TargetInput,
  settings: Settings,
  options: ReplayOptions,
  signal: AbortSignal,
): Promise<(path: string) => Promise<CaseOutcome>> {
  const savedCases = options.shrink ? await SavedCases.open(settings.cases, settings.onNotice) : undefined;
  const name = nameOf(target);
  return async (path) => {
    const hint = asIsHint(path, target, comparer.target);
    const file = await readCaseFile(path, comparer.oracle, name, hint);
    options.onRead?.(path, file.read ?? linesOfSaved(file));
    const level = options.level ?? (file.level === 'exact' ? 'exact' : 'cpython');
    const atLevel = comparer.with({ level, asSource: true });
    const outcome = await (file.test === undefined
      ? replayProgram(file, atLevel, options.shrink === true, hint)
      : replayTest(file, atLevel, target, settings.timeout, signal));
    const { finding } = outcome;
    if (finding) finding.replay = replayCommand(path, name, finding, settings);
    if (finding) savedCases?.save(finding, { name, settings, oracleVersion: comparer.oracle.interpreter.version });
    return outcome;
  };
}

/** A replay runs none of a feature's own tests, so no feature conforms by it, and it earns no score. */
function record(run: Run, path: string, { status, detail, finding, feature, steps = 0, skipped }: CaseOutcome): void {
  if (status !== 'refused') run.programs++;
  run.steps += steps;
  run.skipped.aboveLevel += skipped?.aboveLevel ?? 0;
  run.skipped.unsupported += skipped?.unsupported ?? 0;
  if (status !== 'conforms' && status !== 'diverges') {
    const lacking = /: not supported: /.test(detail) ? 'target' : 'oracle';
    run.notTested.push({ feature: feature ?? 'core', what: path, lacking, reason: detail });
  }
  if (feature) run.features[feature] = { steps: steps + (run.features[feature]?.steps ?? 0), supported: 0, checks: 1 };
  if (finding && !run.divergences.some(({ id }) => id === finding.id)) run.divergences.push(finding);
}

/**
 * Runs saved cases, the findings of reports and baselines, Python snippets, and folders of them on a target. A file
 * that is refused does not stop the others.
 */
export async function replay(
  paths: readonly string[],
  target: TargetInput,
  options: ReplayOptions = {},
): Promise<{ report: Report; cases: CaseResult[] }> {
  const settings = resolveOptions(options);
  const files = expandPaths(paths, nameOf(target));
  const processes = new Processes(settings);
  const closing = new AbortController();
  try {
    const start = performance.now();
    const signal = AbortSignal.any([closing.signal, ...(settings.signal ? [settings.signal] : [])]);
    const comparer = options.asIs === true ? undefined : await processes.comparer(target);
    const replayOne = comparer
      ? await startPrograms(comparer, target, settings, options, signal)
      : await startAsIs(await processes.oracle(), target, settings, signal);
    const { version, executable } = (await processes.oracle()).interpreter;
    const run: Run = {
      ...{ target: nameOf(target), level: settings.level, seed: settings.seed, programs: 0, steps: 0, seconds: 0 },
      // A snippet that runs as it is has nothing set aside.
      ...originOf(comparer?.target.about ?? {}, comparer ? settings : { ...settings, byDesign: {} }),
      ...{ oracle: { version, pyodide: executable === 'pyodide' }, status: 'complete', features: {}, notTested: [] },
      ...{ skipped: { aboveLevel: 0, unsupported: 0, masked: 0 }, divergences: [], known: [], stale: [] },
    };
    const cases: CaseResult[] = [];
    for (const path of files) {
      const outcome = await replayOne(path).catch((error): CaseOutcome => {
        if (error instanceof InputError) return { status: 'refused', detail: error.message };
        throw error;
      });
      record(run, path, outcome);
      if (outcome.finding && run.divergences.includes(outcome.finding)) settings.onFinding?.(outcome.finding, run);
      cases.push({ path, status: outcome.status, detail: outcome.detail });
      options.onCase?.(cases[cases.length - 1]);
    }
    const seconds = Math.round(performance.now() - start) / 1000;
    const runs = [withVerdicts({ ...run, seconds })];
    return { report: { formatVersion: REPORT_FORMAT, runs }, cases };
  } finally {
    closing.abort();
    processes.close();
  }
}
