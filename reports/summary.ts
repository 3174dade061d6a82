/** What every rendering says about a run, worked out once. */
import { type Feature, featureNames, isFamilyFeature } from '../program/features.ts';
import type { Counts, Divergence, FeatureVerdict, Report, Run, Unproven } from './report.ts';

export const statusMarks: Record<FeatureVerdict, string> = {
  conforms: '✓',
  diverges: '✗',
  known: '!',
  partial: '◐',
  'not tested': '–',
};

export const sortFindings = (findings: readonly Divergence[]): Divergence[] =>
  findings.toSorted(
    (a, b) =>
      Number(a.outside ?? false) - Number(b.outside ?? false) ||
      featureNames.indexOf(a.feature) - featureNames.indexOf(b.feature) ||
      a.steps - b.steps ||
      (a.id < b.id ? -1 : 1),
  );

/** The features that a finding counts against: those of all its symptoms, or none if it needs no dict. */
export const featuresHitBy = ({ feature, symptoms = [], outside }: Divergence): Feature[] =>
  outside ? [] : [...new Set([feature, ...symptoms.flatMap((symptom) => symptom.feature ?? [])])];

export const findingsOf = (findings: readonly Divergence[], feature: Feature): Divergence[] =>
  findings.filter((finding) => featuresHitBy(finding).includes(feature));

const obstacles: Record<Unproven['reason'], string> = {
  time: 'time ran out',
  runs: '--runs was too small',
  basics: 'a broken basic operation was in the way',
  'known cause': 'a known cause was in the way',
  level: 'above the level',
  shard: 'left to other shards',
};

/** What keeps a supported feature with no finding from conforming, if anything does. */
export function whyPartial(run: Run, feature: Feature): string | undefined {
  const { steps = 0, supported = 0, unproven = [] } = run.features[feature] ?? {};
  if (run.broken) return 'the basic operations are broken';
  if (run.gaveUp) return 'the search ended early, because of hangs';
  if (run.status !== 'complete') return run.status === 'failed' ? 'the run failed' : 'the run was interrupted';
  if (unproven.length === 0) return steps > 0 ? undefined : 'no step was compared';
  const reasons = new Set(unproven.map(({ reason }) => obstacles[reason]));
  return `${unproven.length} of ${plural(Math.max(supported, unproven.length), 'check')} not compared: ${[...reasons].join('; ')}`;
}

export function statusOf(run: Run, feature: Feature): FeatureVerdict {
  if (findingsOf(run.divergences, feature).length > 0) return 'diverges';
  if (findingsOf(run.known, feature).length > 0) return 'known';
  if (!run.features[feature]?.supported) return 'not tested';
  return whyPartial(run, feature) ? 'partial' : 'conforms';
}

/** The selected features, and any other in which something was found. */
export const featuresOf = (run: Run): Feature[] =>
  featureNames.filter((feature) => feature in run.features || statusOf(run, feature) !== 'not tested');

export const featuresWith = (run: Run, verdict: FeatureVerdict): Feature[] =>
  featuresOf(run).filter((feature) => statusOf(run, feature) === verdict);

/** Rounded down, so that 100 means that every program passed. */
export const scoreOf = (counts: Counts | undefined): number | undefined =>
  counts?.total ? Math.floor((100 * counts.passed) / counts.total) : undefined;

/** Fills in the verdicts and the scores, which follow from the rest of the run. */
export function withVerdicts({ score: _, familyScore: __, ...run }: Run): Run {
  const features = Object.entries(run.features).map(([name, { why: _, ...result }]) => {
    const verdict = statusOf(run, name as Feature);
    return [name, { ...result, verdict, ...(verdict === 'partial' && { why: whyPartial(run, name as Feature) }) }];
  });
  const [score, familyScore] = [run.suite?.dict, run.suite?.family].map(scoreOf);
  return {
    ...run,
    features: Object.fromEntries(features),
    ...(score !== undefined && { score }),
    ...(familyScore !== undefined && { familyScore }),
  };
}

/** Steps that were removed or rewritten to stay clear of the baseline's entries. */
export const maskedByBaseline = ({ known }: Run): number => known.reduce((sum, { masked = 0 }) => sum + masked, 0);

export const comparedNothing = (run: Run): boolean => !Object.values(run.features).some(({ steps }) => steps > 0);

export const exitCodes = { conforms: 0, diverges: 1, badInput: 2, failed: 3, interrupted: 130 } as const;

export function exitCodeOfRun(run: Run): number {
  if (run.status !== 'complete') return exitCodes[run.status];
  if (run.divergences.length > 0 || run.stale.length > 0 || run.lost?.length) return exitCodes.diverges;
  const isUnexcused = run.broken && run.known.length === 0;
  return run.outOfTime || isUnexcused || comparedNothing(run) ? exitCodes.badInput : exitCodes.conforms;
}

/** The exit code of the command line for this report. */
export const exitCodeOf = ({ runs }: Report): number =>
  runs.length === 0 ? exitCodes.badInput : Math.max(...runs.map(exitCodeOfRun));

export const number = (value: number): string => String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');

export const plural = (count: number, noun: string, many = `${noun}s`): string =>
  `${number(count)} ${count === 1 ? noun : many}`;

export const oracleName = ({ oracle }: Run): string => `CPython ${oracle.version}${oracle.pyodide ? ' (Pyodide)' : ''}`;

function verdictWithNothingNew(run: Run): string {
  if (run.outOfTime) return 'time ran out before every supported check was compared';
  if (comparedNothing(run)) return 'nothing was compared';
  const partial = featuresWith(run, 'partial').length;
  const caveats = [
    run.known.length > 0 && `${number(run.known.length)} known`,
    partial > 0 && `${plural(partial, 'feature')} partial`,
  ].filter(Boolean);
  if (caveats.length > 0) return [`no ${run.known.length > 0 ? 'new ' : ''}divergence`, ...caveats].join(', ');
  if (featuresWith(run, 'conforms').length === 0) return 'no divergence in what was compared';
  const lacksSome = run.notTested.some(({ lacking }) => lacking === 'target');
  return lacksSome ? 'conforms in what it supports' : 'conforms';
}

/** One phrase that follows the target's name. */
export function verdictOf(run: Run): string {
  const { divergences, known, stale, lost = [], status } = run;
  const failures = [
    run.broken && 'the basic operations are broken',
    divergences.length > 0 && plural(divergences.length, known.length > 0 ? 'new divergence' : 'divergence'),
    stale.length > 0 && plural(stale.length, 'stale baseline entry', 'stale baseline entries'),
    lost.length > 0 && `${plural(lost.length, 'operation')} lost`,
  ].filter(Boolean);
  const found = [...failures, ...(known.length > 0 ? [`${number(known.length)} known`] : [])].join(', ');
  if (status !== 'complete')
    return `${status === 'failed' ? 'the run failed' : 'interrupted'}, with ${found || 'no divergence'} so far`;
  return failures.length > 0 ? found : verdictWithNothingNew(run);
}

export const effortOf = (run: Run): string =>
  `${plural(run.programs, 'program')}, ${plural(run.steps, 'step')} compared with ${oracleName(run)} at level ${run.level}, seed ${run.seed}`;

/** The first few of a list, and how many more there are. */
export const someOf = (items: readonly string[], most: number): string =>
  items.slice(0, most).join(', ') + (items.length > most ? `, and ${number(items.length - most)} more` : '');

/** The Python constructs of a feature that were not tested. */
export function gapsOf(run: Run, feature: Feature, most = 4): string {
  const constructs = run.notTested
    .filter((gap) => gap.feature === feature)
    .map(({ lacking, what }) => (lacking === 'oracle' ? `${what} (needs a newer CPython)` : what));
  const { supported, steps } = run.features[feature] ?? {};
  if (supported === 0 && steps && constructs.length === 0) return 'anything but the replayed cases';
  // Where a whole mapping type is absent, its operations are not what the target lacks.
  if (supported === 0 && isFamilyFeature(feature) && constructs.length > 1) return feature;
  return someOf([...new Set(constructs)], most);
}
