import { HarnessError, messageOf } from '../program/errors.ts';
import { type Divergence, REPORT_FORMAT, type Report } from '../reports/report.ts';
import { Processes } from './compare/processes.ts';
import { nameOf, type TargetInput } from './compare/running-target.ts';
import { applyBaseline, entriesFor, openBaseline, updateBaseline } from './files/baseline.ts';
import { SavedCases } from './files/saved-cases.ts';
import { type CheckOptions, resolveOptions, type Settings } from './options.ts';
import { type Capabilities, probeCapabilities } from './search/capabilities.ts';
import { search } from './search/pipeline.ts';
import { Plan, paceOf } from './search/plan.ts';
import { TargetRun } from './search/target-run.ts';

const plannedRuns = ({ runs, time }: Settings, { comparers }: TargetRun): number =>
  runs ?? (time === undefined ? paceOf(comparers[0].target.driver).runs : Number.POSITIVE_INFINITY);

/** Sessions whose targets get the same programs, and so share the oracle's traces. */
function alike(runs: readonly TargetRun[]): TargetRun[][] {
  const groups = new Map<string, TargetRun[]>();
  for (const run of runs) {
    const key = `${run.capabilities?.signature}${run.comparers[0].settings.version}`;
    groups.set(key, [...(groups.get(key) ?? []), run]);
  }
  return [...groups.values()];
}

async function searchGroup(group: readonly TargetRun[], settings: Settings): Promise<void> {
  const [first] = group;
  const { profile, features } = first.capabilities as Capabilities;
  if (Object.values(features).every(({ supported }) => supported === 0)) return;
  const plan = new Plan(
    profile,
    first.comparers[0].target.driver,
    settings.seed,
    plannedRuns(settings, first),
    settings.shard,
  );
  const start = performance.now();
  const before = group.map(({ seconds }) => seconds);
  await search(group, plan, {
    isOver: () =>
      settings.signal?.aborted ||
      group.every(({ hasEnough }) => hasEnough) ||
      performance.now() - start > (settings.time ?? Number.POSITIVE_INFINITY),
    afterBatch() {
      for (const [index, run] of group.entries()) {
        run.seconds = before[index] + (performance.now() - start) / 1000;
        // What follows the planned programs is not counted, and has no rate to show.
        if (run.tally.programs < plan.ownRuns) settings.onProgress?.(run.snapshot(), plan.ownRuns);
      }
    },
  });
}

async function runAll(
  targets: readonly TargetInput[],
  settings: Settings,
  processes: Processes,
  runs: TargetRun[],
): Promise<void> {
  const baseline = await openBaseline(settings);
  const savedCases = await SavedCases.open(settings.cases, settings.onNotice);
  const announce = (finding: Divergence, run: TargetRun): void => {
    savedCases?.save(finding, run.name, settings);
    settings.onFinding?.(finding, run.snapshot());
  };
  // Every target is loaded before any is run, so that a broken one is refused at once.
  const firstComparers = await Promise.all(targets.map((target) => processes.comparer(target)));
  runs.push(
    ...targets.map((target, index) => new TargetRun(nameOf(target), [firstComparers[index]], settings, announce)),
  );

  for (const run of runs) {
    const start = performance.now();
    await applyBaseline(run, entriesFor(baseline, run.name, runs.length));
    await savedCases?.replay(run);
    const probe = run.investigator.runSafely.bind(run.investigator);
    run.capabilities = await probeCapabilities(probe, run.comparers[0].target.driver, settings.features);
    run.seconds = (performance.now() - start) / 1000;
  }
  for (const group of alike(runs)) {
    for (const run of group) {
      const target = targets[runs.indexOf(run)];
      const jobs = Array.from({ length: settings.jobs - 1 }, (_, job) => job + 1);
      run.comparers.push(...(await Promise.all(jobs.map((job) => processes.comparer(target, job)))));
    }
    await searchGroup(group, settings);
    settings.signal?.throwIfAborted();
    for (const run of group) {
      await run.investigator.confirmInFreshProcess(run.divergences);
      run.status = 'complete';
      await Promise.all(run.comparers.map(({ target }) => target.stop()));
    }
  }
  if (settings.updateBaseline) updateBaseline(settings.baseline as string, baseline, runs);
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
    await runAll([target].flat(), settings, processes, runs);
  } catch (error) {
    if (!settings.signal?.aborted) {
      if (runs.length === 0 || !(error instanceof HarnessError)) throw error;
      for (const run of runs.filter(({ status }) => status !== 'complete')) {
        run.status = 'failed';
        run.failure = messageOf(error);
      }
    }
  } finally {
    processes.close();
  }
  return { formatVersion: REPORT_FORMAT, runs: runs.map((run) => run.snapshot()) };
}
