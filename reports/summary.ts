/** What every rendering says about a run, worked out once. */
import { type Feature, featureNames, isFamilyFeature, needsInterpreter } from '../program/features.ts';
import { ranked } from './rank.ts';
import type { Counts, Divergence, FeatureVerdict, Report, Run, Symptom, TestChange, Unproven } from './report.ts';
import { reaches, severityAtEnd, severityOf } from './severity.ts';

export const statusMarks: Record<FeatureVerdict, string> = {
  conforms: '✓',
  diverges: '✗',
  known: '!',
  partial: '◐',
  'not tested': '–',
};

export function asSymptom(finding: Divergence): Symptom {
  const { title, python, feature, program } = finding;
  return { title, python, feature, program, severity: severityAtEnd(finding) };
}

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
  selection: 'not selected',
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
  return `${unproven.length} of ${plural(Math.max(supported, unproven.length), 'operation')} not compared: ${[...reasons].join('; ')}`;
}

/** The tests of a feature that fail, and that no baseline excuses. */
export function newFailuresIn(run: Run, feature: Feature): number {
  const { failed = 0, known = 0 } = run.features[feature]?.tests ?? {};
  return failed - known;
}

const newFailures = (run: Run): number => featureNames.reduce((sum, name) => sum + newFailuresIn(run, name), 0);

/** The outcomes of a feature's tests decide. The search has no tests, so what it finds counts too. */
export function statusOf(run: Run, feature: Feature): FeatureVerdict {
  if (newFailuresIn(run, feature) > 0 || findingsOf(run.divergences, feature).length > 0) return 'diverges';
  if (run.features[feature]?.tests?.known || findingsOf(run.known, feature).length > 0) return 'known';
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
  counts?.total ? Math.floor((100 * counts.passed) / Math.max(1, counts.total - (counts.aboveLevel ?? 0))) : undefined;

/** Tests that were not run may have passed. */
export const isLowerBound = ({ notRun, aboveLevel = 0 }: Counts): boolean => notRun > aboveLevel;

export function sumCounts(all: readonly Counts[]): Required<Counts> {
  const sum = { passed: 0, failed: 0, unsupported: 0, notRun: 0, aboveLevel: 0, byDesign: 0, total: 0 };
  for (const counts of all) for (const name of Object.keys(sum) as (keyof Counts)[]) sum[name] += counts[name] ?? 0;
  return sum;
}

/** Why a feature has the verdict `diverges` or `known`: its findings, or where it has none its failing tests. */
export function evidenceOf(run: Run, feature: Feature, noun = 'divergence'): string {
  const isKnown = statusOf(run, feature) === 'known';
  const { length } = findingsOf(isKnown ? run.known : run.divergences, feature);
  if (length > 0) return isKnown ? `${length} known` : plural(length, noun);
  return isKnown ? 'known' : plural(newFailuresIn(run, feature), 'test fails', 'tests fail');
}

/** How much a feature that conforms covers, if the target lacks some of its operations or sets them aside. */
export function limitsOf(run: Run, feature: Feature): string | undefined {
  const { supported = 0, checks = 0, tests } = run.features[feature] ?? {};
  const isLacking = run.notTested.some((gap) => gap.feature === feature && gap.lacking === 'target');
  const isLimited = statusOf(run, feature) === 'conforms' && supported < checks && (isLacking || tests?.byDesign);
  return isLimited ? `${supported} of ${plural(checks, 'operation')} tested, none differs` : undefined;
}

export const withRanking = (run: Run): Run => ({
  ...run,
  divergences: ranked(run.divergences),
  known: ranked(run.known),
});

/** Fills in the verdicts, the scores and the order of the findings, which follow from the rest of the run. */
export function withVerdicts({ score: _, familyScore: __, ...run }: Run): Run {
  const features = Object.entries(run.features).map(([name, { why: _, ...result }]) => {
    const verdict = statusOf(run, name as Feature);
    return [name, { ...result, verdict, ...(verdict === 'partial' && { why: whyPartial(run, name as Feature) }) }];
  });
  const [score, familyScore] = [run.suite?.dict, run.suite?.family].map(scoreOf);
  return {
    ...withRanking(run),
    features: Object.fromEntries(features),
    ...(score !== undefined && { score }),
    ...(familyScore !== undefined && { familyScore }),
  };
}

/** Steps that were removed or rewritten to stay clear of the baseline's entries. */
export const maskedByBaseline = ({ known }: Run): number => known.reduce((sum, { masked = 0 }) => sum + masked, 0);

export const comparedNothing = (run: Run): boolean => !Object.values(run.features).some(({ steps }) => steps > 0);

export const exitCodes = { conforms: 0, diverges: 1, badInput: 2, failed: 3, interrupted: 130 } as const;

export const failsRun = ({ failOn }: Run, finding: Divergence): boolean => reaches(severityOf(finding), failOn);

export const failingChanges = ({ changedTests = [], failOn }: Run): TestChange[] =>
  changedTests.filter(({ severity }) => !severity || reaches(severity, failOn));

/** With `failOn` the findings decide, since a failing test has a finding that is at least as severe. */
export const areTestsDecisive = ({ failOn, gaveUp }: Run): boolean => gaveUp || reaches('cosmetic', failOn);

export function exitCodeOfRun(run: Run): number {
  if (run.status !== 'complete') return exitCodes[run.status];
  const { divergences, stale, lost = [] } = run;
  const hasChanged = stale.length + lost.length + failingChanges(run).length > 0;
  const hasFailed =
    divergences.some((finding) => failsRun(run, finding)) || (areTestsDecisive(run) && newFailures(run));
  if (hasChanged || hasFailed) return exitCodes.diverges;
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
  if (run.outOfTime) return 'time ran out before every supported operation was compared';
  if (comparedNothing(run)) return 'nothing was compared';
  const partial = featuresWith(run, 'partial').length;
  const caveats = [
    run.known.length > 0 && `${number(run.known.length)} known`,
    partial > 0 && `${plural(partial, 'feature')} partial`,
  ].filter(Boolean);
  if (caveats.length > 0) return [`no ${run.known.length > 0 ? 'new ' : ''}divergence`, ...caveats].join(', ');
  if (featuresWith(run, 'conforms').length === 0) return 'no divergence in what was compared';
  const lacksSome = run.notTested.some(({ lacking }) => lacking === 'target');
  if (run.byDesign) return 'conforms in what it supports, but for what differs by design';
  return lacksSome ? 'conforms in what it supports' : 'conforms';
}

/** One phrase that follows the target's name. */
export function verdictOf(run: Run): string {
  const { divergences, known, stale, lost = [], changedTests = [], status } = run;
  const failures = [
    run.broken && 'the basic operations are broken',
    divergences.length > 0 && plural(divergences.length, known.length > 0 ? 'new divergence' : 'divergence'),
    changedTests.length > 0 && `${plural(changedTests.length, 'test')} changed`,
    divergences.length + changedTests.length === 0 && newFailures(run) > 0 && plural(newFailures(run), 'failing test'),
    stale.length > 0 && plural(stale.length, 'stale baseline entry', 'stale baseline entries'),
    lost.length > 0 && `${plural(lost.length, 'operation')} lost`,
  ].filter(Boolean);
  const found = [...failures, ...(known.length > 0 ? [`${number(known.length)} known`] : [])].join(', ');
  if (status !== 'complete')
    return `${status === 'failed' ? 'the run failed' : 'interrupted'}, with ${found || 'no divergence'} so far`;
  if (failures.length === 0) return verdictWithNothingNew(run);
  return exitCodeOfRun(run) === exitCodes.conforms && run.failOn ? `${found}, all below ${run.failOn}` : found;
}

export const versionsOf = ({ target, targetVersion, dictconformVersion }: Run): string =>
  ['dictconform', dictconformVersion, 'on', target, targetVersion].filter(Boolean).join(' ');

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
  const { supported, steps, tests } = run.features[feature] ?? {};
  if (needsInterpreter(feature) && tests?.total === 0) return 'a way to run Python source';
  const byDesign = tests?.byDesign ? [`${plural(tests.byDesign, 'test')} set aside by design`] : [];
  if (supported === 0 && steps && constructs.length === 0) return 'anything but the replayed cases';
  // Where a whole mapping type is absent, its operations are not what the target lacks.
  if (supported === 0 && isFamilyFeature(feature) && constructs.length > 1) return feature;
  return [someOf([...new Set(constructs)], most), ...byDesign].filter(Boolean).join('; ');
}
