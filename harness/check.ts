import { availableParallelism } from 'node:os';
import { createProfile, type Hints, NO_HINTS, type Profile } from '../generators/profile.ts';
import { ordinaryPrograms, SUITE_FINGERPRINT } from '../generators/suite/index.ts';
import { isSearchable } from '../generators/suite/selection.ts';
import type { Arbitraries } from '../generators/values/open.ts';
import { HarnessError, InputError } from '../program/errors.ts';
import { type Divergence, REPORT_FORMAT, type Report } from '../reports/report.ts';
import { loadArbitraries } from './arbitraries.ts';
import { replayEntries } from './baseline/entries.ts';
import { confirmFailures, type NewFailures } from './baseline/new-record.ts';
import { openBaseline, sectionFor } from './baseline/open.ts';
import { RecordedOutcomes, whyIncomparable } from './baseline/record.ts';
import { compareSupport } from './baseline/support.ts';
import { updateBaseline } from './baseline/update.ts';
import { Processes } from './compare/processes.ts';
import { mergeCoverage, nameOf, type RunningTarget, type TargetInput } from './compare/running-target.ts';
import { openCorpus } from './files/corpus.ts';
import type { Section } from './files/formats.ts';
import { SavedCases } from './files/saved-cases.ts';
import { type CheckOptions, resolveOptions, type Settings } from './options.ts';
import { Pipeline } from './run/pipeline.ts';
import type { Capabilities } from './run/support/capabilities.ts';
import { TargetRun } from './run/target-run.ts';
import { isLong, Plan } from './search/plan.ts';
import { Search } from './search/search.ts';
import { steered } from './search/steering.ts';
import { PythonRun } from './suite/python/run.ts';
import { SuiteRun } from './suite/run.ts';

/** In milliseconds. Summing a run up takes a while, so the next time waits until that is a small share of the whole. */
const PROGRESS = { interval: 200, share: 0.03 };

/** Each job compiles its own driver, which pays only for an interpreter, on two cores or more. */
const defaultJobs = ({ driver }: RunningTarget): number => (driver === 'source' && availableParallelism() >= 2 ? 2 : 1);

/** Replays the baseline's entries, and gives what it says of the tests. */
async function applyBaseline(run: TargetRun, section: Section): Promise<RecordedOutcomes | undefined> {
  run.doing('replaying the baseline');
  await run.investigator.reviewAll(
    await replayEntries(
      run,
      section.known.filter(({ test }) => !test),
    ),
  );
  const obstacle = whyIncomparable(run, section);
  const isOtherSuite = section.suite?.fingerprint !== SUITE_FINGERPRINT;
  const shortfall = obstacle ?? (isOtherSuite ? 'was written with the suite of another release' : undefined);
  if (shortfall) {
    run.notes.baselineAdvice = `${run.settings.baseline} ${shortfall}, so this run may find more than it holds. Run the same command with --update-baseline: its entries keep their ids and notes.`;
  }
  return obstacle ? undefined : new RecordedOutcomes(run, section);
}

/** A baseline does not hold CPython's answers for what passed, so it cannot tell which side has changed. */
function noteOtherOracle(run: TargetRun, { oracle }: Section): void {
  const hasChanged = run.hasFailed || run.outcomes.changes.length > 0;
  if (!hasChanged || oracle === undefined || oracle === run.oracleVersion) return;
  run.notes.baselineAdvice = `${run.settings.baseline} was written against CPython ${oracle}, and this is ${run.oracleVersion}. A new divergence may be a change in CPython's answer, and no regression: run with ${oracle} to tell, or accept it with --update-baseline.`;
}

async function readHints({ comparers: [{ target }] }: TargetRun): Promise<Hints> {
  const { numbers, strings } = (await target.inspector?.hints()) ?? NO_HINTS;
  // Most of an interpreter's source is about other things than its dict.
  return target.driver === 'source'
    ? { numbers: numbers.slice(0, 12), strings: strings.slice(0, 30) }
    : { numbers, strings };
}

/** What the search's programs are made of. */
async function searchProfile(run: TargetRun, { profile }: Capabilities, arbitraries: Arbitraries): Promise<Profile> {
  const { settings, investigator } = run;
  run.doing("reading the target's source");
  // The hints depend on what has run.
  await investigator.findings.located;
  const hints = await readHints(run);
  investigator.thresholds = hints.numbers.filter((number) => Number.isInteger(number) && number > 0);
  await investigator.prepare();
  const { offered, hasLiteral } = profile;
  const features = settings.selection.searched;
  const isNarrower = features !== settings.selection.usable;
  const searched = isNarrower
    ? createProfile({ features, hasLiteral, hasOperation: (operation) => offered.has(operation) })
    : profile;
  return steered({ ...searched, hints, arbitraries }, run);
}

async function noteCoverage(run: TargetRun): Promise<void> {
  run.doing('working out which lines ran');
  const jobs = await Promise.all(run.comparers.flatMap(({ target }) => target.inspector?.coverage() ?? []));
  if (jobs.length > 0) run.notes.coverage = mergeCoverage(jobs);
}

interface Surroundings {
  input: TargetInput;
  processes: Processes;
  section?: Section;
  savedCases?: SavedCases;
  /** When this target's time began. */
  start: number;
}

/** Gives the failing tests that an update of the baseline has to record anew. */
async function checkOne(
  run: TargetRun,
  { input, processes, section, savedCases, start }: Surroundings,
): Promise<NewFailures> {
  const { settings, investigator } = run;
  let plan: Plan | undefined;
  let due = 0;
  const tick = (): void => {
    const now = performance.now();
    run.seconds = (now - start) / 1000;
    if (now < due) return;
    const planned = Math.ceil((plan?.runs ?? settings.runs ?? Number.POSITIVE_INFINITY) / (settings.shard?.count ?? 1));
    settings.onProgress?.(run.snapshot(), planned, run.activity);
    due = now + Math.min((performance.now() - now) / PROGRESS.share, 1000);
  };
  const ticker = setInterval(tick, PROGRESS.interval);
  try {
    investigator.ordinary = () => ordinaryPrograms(run.capabilities?.profile);
    const arbitraries = await loadArbitraries(settings.arbitraries);
    const jobs = settings.jobs ?? (isLong(settings) ? defaultJobs(investigator.comparer.target) : 1);
    const starting = Promise.all(Array.from({ length: jobs - 1 }, (_, job) => processes.comparer(input, job + 1)));
    starting.catch(() => {});
    const files = settings.onSources && (await investigator.comparer.target.inspector?.files());
    if (files) settings.onSources?.(files);
    const stillFailing = (await savedCases?.replay(run, section?.known)) ?? [];
    const recorded = section && (await applyBaseline(run, section));
    await savedCases?.announce(run, stillFailing);
    run.comparers.push(...(await starting));
    const pipeline = new Pipeline(run);
    const suite = new SuiteRun(run, pipeline, recorded);
    const capabilities = await suite.probe();
    run.capabilities = capabilities;
    const wasProbeCutShort = run.hasEnough;
    pipeline.startClock();
    const entries = section?.known.filter(({ test }) => test);
    const isLibrary = investigator.comparer.target.driver === 'library';
    investigator.findings.locatesLater = !isLibrary;
    await suite.all(
      capabilities,
      isLibrary ? undefined : new PythonRun(run, pipeline, input, processes.signal, entries, recorded),
    );
    if (section && !wasProbeCutShort) compareSupport(run, section);
    if (!settings.signal?.aborted) savedCases?.noteMended(run);
    // The suite gives a broken dict its score; a search would only find the same again.
    const hasNothingToSearch =
      run.notes.broken || capabilities.supported.size === 0 || !isSearchable(settings.selection);
    run.isSearching = !settings.suiteOnly && !hasNothingToSearch;
    if (run.isSearching && !pipeline.isOver) {
      const profile = await searchProfile(run, capabilities, arbitraries);
      plan = new Plan(profile, settings, suite.programs, investigator.comparer.target.driver === 'source');
      await new Search(run, pipeline, plan).all(profile, await openCorpus(run.name, settings));
    }
    run.isOutOfTime = pipeline.isOutOfTime;
    settings.signal?.throwIfAborted();
    await savedCases?.settle(run, stillFailing);
    await investigator.findings.located;
    if (!settings.suiteOnly) await noteCoverage(run);
    run.doing('confirming the findings in a fresh process');
    await investigator.confirmInFreshProcess(run.divergences);
    const failures = await confirmFailures(run, settings.updateBaseline ? suite.newFailures : []);
    settings.signal?.throwIfAborted();
    if (section) noteOtherOracle(run, section);
    run.status = 'complete';
    await Promise.all(run.comparers.map(({ target }) => target.stop()));
    return failures;
  } finally {
    clearInterval(ticker);
    run.seconds = (performance.now() - start) / 1000;
  }
}

async function checkAll(
  targets: readonly TargetInput[],
  settings: Settings,
  processes: Processes,
  runs: TargetRun[],
): Promise<void> {
  let start = performance.now();
  const baseline = await openBaseline(settings);
  const savedCases = await SavedCases.open(settings.cases, settings.onNotice);
  const announce = (finding: Divergence, run: TargetRun): void => {
    savedCases?.saveUnlessFailing(finding, run);
    void run.investigator.findings.afterLocating(() => void settings.onFinding?.(finding, run.snapshot()));
  };
  // Every target is loaded before any is run, so that a broken one is refused at once.
  const comparers = await Promise.all(targets.map((target) => processes.comparer(target)));
  runs.push(...targets.map((target, index) => new TargetRun(nameOf(target), [comparers[index]], settings, announce)));
  const failures = new Map<TargetRun, NewFailures>();
  for (const [index, run] of runs.entries()) {
    const section = sectionFor(baseline, run.name, runs.length);
    failures.set(run, await checkOne(run, { input: targets[index], processes, section, savedCases, start }));
    start = performance.now();
  }
  if (!settings.updateBaseline) return;
  await updateBaseline(settings.baseline as string, baseline, failures).catch((error) => {
    if (!(error instanceof HarnessError || error instanceof InputError)) throw error;
    for (const run of runs) run.fail(`The baseline was not updated. ${error.message}`);
  });
}

/**
 * Compares one target, or several, with CPython. Rejects for bad options, a broken adapter or a missing oracle; if
 * the oracle fails later on, the report keeps what was finished, and its runs have the status `failed`.
 */
export async function check(target: TargetInput | readonly TargetInput[], options: CheckOptions = {}): Promise<Report> {
  const settings = resolveOptions(options);
  const processes = new Processes(settings);
  const runs: TargetRun[] = [];
  try {
    await checkAll([target].flat(), settings, processes, runs);
  } catch (error) {
    if (!settings.signal?.aborted) {
      if (runs.length === 0 || !(error instanceof HarnessError)) throw error;
      for (const run of runs.filter(({ status }) => status !== 'complete')) run.fail(error.message);
    }
  } finally {
    processes.close();
  }
  return { formatVersion: REPORT_FORMAT, runs: runs.map((run) => run.snapshot()) };
}
