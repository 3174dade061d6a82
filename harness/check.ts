import { availableParallelism } from 'node:os';
import { ordinaryPrograms } from '../generators/suite/index.ts';
import { mostTelling, NO_HINTS } from '../generators/values/hints.ts';
import { HarnessError, InputError } from '../program/errors.ts';
import { type Divergence, REPORT_FORMAT, type Report } from '../reports/report.ts';
import { loadArbitraries } from './arbitraries.ts';
import { applyEntries, openBaseline, sectionFor } from './baseline/entries.ts';
import { compareSupport, readSuiteRecord } from './baseline/record.ts';
import { updateBaseline } from './baseline/update.ts';
import { Processes } from './compare/processes.ts';
import { mergeCoverage, nameOf, type RunningTarget, type TargetInput } from './compare/running-target.ts';
import { openCorpus } from './files/corpus.ts';
import type { Section } from './files/formats.ts';
import { SavedCases } from './files/saved-cases.ts';
import { findBrokenBasics } from './findings/basics.ts';
import { type CheckOptions, resolveOptions, type Settings } from './options.ts';
import { probeCapabilities } from './search/capabilities.ts';
import { Plan } from './search/plan.ts';
import { Search } from './search/search.ts';
import { TargetRun } from './search/target-run.ts';

const PROGRESS_INTERVAL = 200;

/** Each job compiles its own driver, which pays only for an interpreter, on two cores or more. */
const defaultJobs = ({ driver }: RunningTarget): number => (driver === 'source' && availableParallelism() >= 2 ? 2 : 1);

async function applyBaseline(run: TargetRun, section: Section): Promise<void> {
  run.doing('replaying the baseline');
  const { outcomes, shortfall } = readSuiteRecord(run, section);
  run.baselineOutcomes = outcomes;
  if (shortfall) {
    run.notes.baselineAdvice = `${run.settings.baseline} ${shortfall}, so this search may find more than it holds. Run the same command with --update-baseline: its entries keep their ids and notes.`;
  }
  await applyEntries(run, section.known);
}

/** A baseline does not hold CPython's answers for what passed, so it cannot tell which side has changed. */
function noteOtherOracle(run: TargetRun, { oracle }: Section): void {
  if (!run.hasFailed || oracle === undefined || oracle === run.oracleVersion) return;
  run.notes.baselineAdvice = `${run.settings.baseline} was written against CPython ${oracle}, and this is ${run.oracleVersion}. A new divergence may be a change in CPython's answer, and no regression: run with ${oracle} to tell, or accept it with --update-baseline.`;
}

/** Finds out what the target has, and what its source hints at. */
async function planFor(run: TargetRun): Promise<Plan> {
  const { investigator, settings } = run;
  const { comparer } = investigator;
  run.doing('finding out what the target supports');
  const broken = await findBrokenBasics(investigator);
  if (broken) run.notes.broken = broken;
  const probe = investigator.runSafely.bind(investigator);
  const capabilities = await probeCapabilities(probe, comparer.target.driver, settings.features);
  run.capabilities = capabilities;
  run.doing("reading the target's source");
  const all = (await comparer.target.inspector?.hints()) ?? NO_HINTS;
  const isInterpreter = comparer.target.driver === 'source';
  const hints = isInterpreter ? mostTelling(all) : all;
  investigator.thresholds = hints.numbers.filter((number) => Number.isInteger(number) && number > 0);
  await investigator.reviewAll(await comparer.withTraits(capabilities.blockers));
  const profile = { ...capabilities.profile, hints, arbitraries: await loadArbitraries(settings.arbitraries) };
  const runs = settings.runs ?? (settings.time === undefined ? undefined : Number.POSITIVE_INFINITY);
  return new Plan(profile, capabilities, run.ledger, { runs, shard: settings.shard, isInterpreter });
}

async function noteCoverage(run: TargetRun): Promise<void> {
  run.doing('working out which lines ran');
  const jobs = await Promise.all(run.comparers.flatMap(({ target }) => target.inspector?.coverage() ?? []));
  if (jobs.length > 0) run.notes.coverage = mergeCoverage(jobs);
}

interface Surroundings {
  /** Starts the target once more, for a further job. */
  addJob(job: number): Promise<TargetRun['comparers'][number]>;
  section?: Section;
  savedCases?: SavedCases;
  /** When this target's time began. */
  start: number;
}

async function checkOne(run: TargetRun, { addJob, section, savedCases, start }: Surroundings): Promise<void> {
  const { settings, investigator } = run;
  let planned = Number.POSITIVE_INFINITY;
  const tick = (): void => {
    run.seconds = (performance.now() - start) / 1000;
    settings.onProgress?.(run.snapshot(), planned, run.activity);
  };
  const ticker = setInterval(tick, PROGRESS_INTERVAL);
  try {
    investigator.ordinary = () => ordinaryPrograms(run.capabilities?.profile);
    const files = settings.onSources && (await investigator.comparer.target.inspector?.files());
    if (files) settings.onSources?.(files);
    const stillFailing = (await savedCases?.replay(run)) ?? [];
    if (section) await applyBaseline(run, section);
    const plan = await planFor(run);
    planned = plan.ownRuns;
    // The probe may have been cut short.
    if (section && !run.hasEnough) compareSupport(run, section);
    await savedCases?.announce(run, stillFailing);
    const jobs = settings.jobs ?? (plan.isLong ? defaultJobs(investigator.comparer.target) : 1);
    run.comparers.push(...(await Promise.all(Array.from({ length: jobs - 1 }, (_, job) => addJob(job + 1)))));
    const search = new Search(run, plan, await openCorpus(run.name, settings));
    if ((run.capabilities?.supported.size ?? 0) > 0) await search.all();
    run.isOutOfTime = search.isOutOfTime;
    settings.signal?.throwIfAborted();
    await savedCases?.settle(run, stillFailing);
    await noteCoverage(run);
    run.doing('confirming the findings in a fresh process');
    await investigator.confirmInFreshProcess(run.divergences);
    if (section) noteOtherOracle(run, section);
    run.status = 'complete';
    await Promise.all(run.comparers.map(({ target }) => target.stop()));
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
    savedCases?.save(finding, run);
    settings.onFinding?.(finding, run.snapshot());
  };
  // Every target is loaded before any is run, so that a broken one is refused at once.
  const comparers = await Promise.all(targets.map((target) => processes.comparer(target)));
  runs.push(...targets.map((target, index) => new TargetRun(nameOf(target), [comparers[index]], settings, announce)));
  for (const [index, run] of runs.entries()) {
    const addJob = (job: number) => processes.comparer(targets[index], job);
    await checkOne(run, { addJob, section: sectionFor(baseline, run.name, runs.length), savedCases, start });
    start = performance.now();
  }
  if (!settings.updateBaseline) return;
  await updateBaseline(settings.baseline as string, baseline, runs).catch((error) => {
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
