import { HarnessError, messageOf } from '../program/errors.ts';
import { type Divergence, REPORT_FORMAT, type Report } from '../reports/report.ts';
import { applyBaseline, entriesFor, openBaseline, updateBaseline } from './baseline.ts';
import { type Capabilities, probeCapabilities } from './capabilities.ts';
import { Corpus } from './corpus.ts';
import { type CheckOptions, resolveOptions, type Settings } from './options.ts';
import { Plan, paceOf } from './plan.ts';
import { search } from './search.ts';
import { Session } from './session.ts';
import { nameOf, type TargetInput } from './subject.ts';
import { Workbench } from './workbench.ts';

const plannedRuns = ({ runs, time }: Settings, { lanes }: Session): number =>
  runs ?? (time === undefined ? paceOf(lanes[0].subject.driver).runs : Number.POSITIVE_INFINITY);

/** Sessions whose targets get the same programs, and so share the oracle's traces. */
function alike(sessions: readonly Session[]): Session[][] {
  const groups = new Map<string, Session[]>();
  for (const session of sessions) {
    const key = `${session.capabilities?.signature}${session.lanes[0].settings.version}`;
    groups.set(key, [...(groups.get(key) ?? []), session]);
  }
  return [...groups.values()];
}

async function searchGroup(group: readonly Session[], settings: Settings): Promise<void> {
  const [first] = group;
  const { profile, features } = first.capabilities as Capabilities;
  if (Object.values(features).every(({ supported }) => supported === 0)) return;
  const plan = new Plan(
    profile,
    first.lanes[0].subject.driver,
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
      for (const [index, session] of group.entries()) {
        session.seconds = before[index] + (performance.now() - start) / 1000;
        // What follows the planned programs is not counted, and has no rate to show.
        if (session.tally.programs < plan.ownRuns) settings.onProgress?.(session.snapshot(), plan.ownRuns);
      }
    },
  });
}

async function runSessions(
  targets: readonly TargetInput[],
  settings: Settings,
  workbench: Workbench,
  sessions: Session[],
): Promise<void> {
  const baseline = await openBaseline(settings);
  const corpus = await Corpus.open(settings.cases, settings.onNotice);
  const announce = (finding: Divergence, session: Session): void => {
    corpus?.save(finding, session.name, settings);
    settings.onFinding?.(finding, session.snapshot());
  };
  // Every target is loaded before any is run, so that a broken one is refused at once.
  const firstLanes = await Promise.all(targets.map((target) => workbench.lane(target)));
  sessions.push(
    ...targets.map((target, index) => new Session(nameOf(target), [firstLanes[index]], settings, announce)),
  );

  for (const session of sessions) {
    const start = performance.now();
    await applyBaseline(session, entriesFor(baseline, session.name, sessions.length));
    await corpus?.replay(session);
    const probe = session.explorer.runSafely.bind(session.explorer);
    session.capabilities = await probeCapabilities(probe, session.lanes[0].subject.driver, settings.features);
    session.seconds = (performance.now() - start) / 1000;
  }
  for (const group of alike(sessions)) {
    for (const session of group) {
      const target = targets[sessions.indexOf(session)];
      const jobs = Array.from({ length: settings.jobs - 1 }, (_, job) => job + 1);
      session.lanes.push(...(await Promise.all(jobs.map((job) => workbench.lane(target, job)))));
    }
    await searchGroup(group, settings);
    settings.signal?.throwIfAborted();
    for (const session of group) {
      await session.explorer.confirmInFreshProcess(session.divergences);
      session.status = 'complete';
      await Promise.all(session.lanes.map(({ subject }) => subject.stop()));
    }
  }
  if (settings.updateBaseline) updateBaseline(settings.baseline as string, baseline, sessions);
}

/**
 * Compares one target, or several, with CPython. Rejects for bad options, a broken adapter or a missing oracle; if
 * the oracle fails later on, the report keeps what was finished, and its runs have the status `failed`.
 */
export async function check(target: TargetInput | readonly TargetInput[], options: CheckOptions = {}): Promise<Report> {
  const settings = resolveOptions(options);
  const workbench = new Workbench(settings);
  const sessions: Session[] = [];
  try {
    await runSessions([target].flat(), settings, workbench, sessions);
  } catch (error) {
    if (!settings.signal?.aborted) {
      if (sessions.length === 0 || !(error instanceof HarnessError)) throw error;
      for (const session of sessions.filter(({ status }) => status !== 'complete')) {
        session.status = 'failed';
        session.failure = messageOf(error);
      }
    }
  } finally {
    workbench.close();
  }
  return { formatVersion: REPORT_FORMAT, runs: sessions.map((session) => session.snapshot()) };
}
