/** What every rendering says about a run, worked out once. */
import { type Feature, featureNames } from '../program/features.ts';
import type { Divergence, Report, Run } from './report.ts';

export type FeatureStatus = 'conforms' | 'diverges' | 'known' | 'not tested';

export const statusMarks: Record<FeatureStatus, string> = {
  conforms: '✓',
  diverges: '✗',
  known: '!',
  'not tested': '–',
};

export const sortFindings = (findings: readonly Divergence[]): Divergence[] =>
  findings.toSorted(
    (a, b) =>
      featureNames.indexOf(a.feature) - featureNames.indexOf(b.feature) || a.steps - b.steps || (a.id < b.id ? -1 : 1),
  );

export const findingsOf = (findings: readonly Divergence[], feature: Feature): Divergence[] =>
  findings.filter((finding) => finding.feature === feature);

export function statusOf(run: Run, feature: Feature): FeatureStatus {
  if (findingsOf(run.divergences, feature).length > 0) return 'diverges';
  if (findingsOf(run.known, feature).length > 0) return 'known';
  // A run that broke off has shown nothing to conform.
  return run.features[feature]?.steps && run.status !== 'failed' ? 'conforms' : 'not tested';
}

/** The selected features, and any other in which something was found. */
export const featuresOf = (run: Run): Feature[] =>
  featureNames.filter((feature) => feature in run.features || statusOf(run, feature) !== 'not tested');

/**
 * From 0 to 100. Every feature weighs the same, selected or not, and earns the share of its checks that the target
 * supports, less one check for each finding. A broken operation so scores no lower than an absent one.
 */
export function scoreOf(run: Run): number {
  const earned = featureNames.map((feature) => {
    const { steps = 0, supported = 0, checks = 1 } = run.features[feature] ?? {};
    const faults = findingsOf([...run.divergences, ...run.known], feature).length;
    return steps > 0 && run.status !== 'failed' ? Math.max(0, supported - faults) / checks : 0;
  });
  return Math.floor((100 * earned.reduce((sum, share) => sum + share, 0)) / featureNames.length + 1e-9);
}

/** Steps that were removed or rewritten to stay clear of the baseline's entries. */
export const maskedByBaseline = ({ known }: Run): number => known.reduce((sum, { masked = 0 }) => sum + masked, 0);

export const comparedNothing = (run: Run): boolean => !Object.values(run.features).some(({ steps }) => steps > 0);

export const exitCodes = { conforms: 0, diverges: 1, badInput: 2, failed: 3, interrupted: 130 } as const;

function exitCodeOfRun(run: Run): number {
  if (run.status !== 'complete') return exitCodes[run.status];
  if (run.divergences.length > 0 || run.stale.length > 0) return exitCodes.diverges;
  return comparedNothing(run) ? exitCodes.badInput : exitCodes.conforms;
}

/** The exit code of the command line for this report. */
export const exitCodeOf = ({ runs }: Report): number =>
  runs.length === 0 ? exitCodes.badInput : Math.max(...runs.map(exitCodeOfRun));

export const number = (value: number): string => String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');

export const plural = (count: number, noun: string, many = `${noun}s`): string =>
  `${number(count)} ${count === 1 ? noun : many}`;

export const oracleName = ({ oracle }: Run): string => `CPython ${oracle.version}${oracle.pyodide ? ' (Pyodide)' : ''}`;

/** One phrase that follows the target's name. */
export function verdictOf(run: Run): string {
  const { divergences, known, stale, status } = run;
  const found = [
    divergences.length > 0 && plural(divergences.length, known.length > 0 ? 'new divergence' : 'divergence'),
    stale.length > 0 && plural(stale.length, 'stale baseline entry', 'stale baseline entries'),
    known.length > 0 && `${number(known.length)} known`,
  ].filter(Boolean);
  if (status !== 'complete')
    return `${status === 'failed' ? 'the run failed' : 'interrupted'}, with ${found.join(', ') || 'no divergence'} so far`;
  if (divergences.length > 0 || stale.length > 0) return found.join(', ');
  if (comparedNothing(run)) return 'nothing was compared';
  if (known.length > 0) return `no new divergence, ${found[0]}`;
  return run.notTested.some(({ lacking }) => lacking === 'target') ? 'conforms in what it supports' : 'conforms';
}

export const effortOf = (run: Run): string =>
  `${plural(run.programs, 'program')}, ${plural(run.steps, 'step')} compared with ${oracleName(run)} at level ${run.level}, seed ${run.seed}`;

/** What a feature's row leaves out, with the reasons. */
export function gapsOf(run: Run, feature: Feature, most = 4): string {
  const gaps = run.notTested.filter((gap) => gap.feature === feature);
  const reasons = [
    ...new Set(
      gaps.map(({ lacking, reason, what }) =>
        lacking === 'oracle' || !/Error$|reproduce/.test(reason) ? reason : what,
      ),
    ),
  ];
  return reasons.slice(0, most).join(', ') + (reasons.length > most ? `, and ${reasons.length - most} more` : '');
}
