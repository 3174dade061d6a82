import { InputError } from '../program/errors.ts';
import type { Feature } from '../program/features.ts';
import { compareForms } from './rank.ts';
import {
  type Counts,
  type Divergence,
  type FeatureResult,
  type FileCoverage,
  REPORT_FORMAT,
  type Report,
  type Run,
  unprovenReasons,
} from './report.ts';
import { severityAtEnd, severityOf, worstOf } from './severity.ts';
import { asSymptom, sumCounts, withVerdicts } from './summary.ts';

const sum = <Item>(items: readonly Item[], count: (item: Item) => number): number =>
  items.reduce((total, item) => total + count(item), 0);

/** Items with the same key, in the order in which the keys first come. */
function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()];
}

const unique = <Item>(items: readonly Item[], keyOf = (item: Item): unknown => item): Item[] =>
  groupsOf(items, keyOf).map(([first]) => first);

function mergeFinding(copies: readonly Divergence[]): Divergence {
  const [shortest] = copies.toSorted((a, b) => compareForms(a, b) || a.python.length - b.python.length);
  const symptoms = unique(
    [
      ...copies.flatMap(({ symptoms = [] }) => symptoms),
      // Shards may have met the fault first in different forms.
      ...copies
        .filter((copy) => copy.feature !== shortest.feature || severityAtEnd(copy) !== severityAtEnd(shortest))
        .map(asSymptom),
    ],
    ({ title, feature }) => `${feature} ${title}`,
  ).filter(({ python }) => python !== shortest.python);
  return {
    ...shortest,
    severity: worstOf(copies.map(severityOf)),
    ...(shortest.masked !== undefined && { masked: sum(copies, ({ masked = 0 }) => masked) }),
    ...(shortest.tests && { tests: unique(copies.flatMap(({ tests = [] }) => tests)) }),
    ...(symptoms.length > 0 && { symptoms }),
    ...(copies.some(({ regression }) => regression) && { regression: true }),
  };
}

const mergeFindings = (findings: readonly Divergence[]): Divergence[] =>
  groupsOf(findings, ({ id }) => id).map(mergeFinding);

function mergeFeature(results: readonly FeatureResult[]): FeatureResult {
  // That a check was another shard's says least, so that reason comes last.
  const unproven = groupsOf(
    results.flatMap((result) => unique(result.unproven ?? [], ({ check }) => check)),
    ({ check }) => check,
  )
    .filter((entries) => entries.length === results.length)
    .map((entries) => entries.sort((a, b) => unprovenReasons.indexOf(a.reason) - unprovenReasons.indexOf(b.reason))[0]);
  const { supported, checks } = results[0];
  const tests = results.flatMap((result) => result.tests ?? []);
  return {
    ...{ steps: sum(results, ({ steps }) => steps), supported, checks },
    ...(tests.length > 0 && { tests: { ...mergeCounts(tests), known: sum(tests, ({ known }) => known) } }),
    ...(unproven.length > 0 && { unproven }),
  };
}

function mergeFeatures(shards: readonly Run[]): Run['features'] {
  const names = unique(shards.flatMap(({ features }) => Object.keys(features) as Feature[]));
  return Object.fromEntries(
    names.map((name) => [name, mergeFeature(shards.flatMap(({ features }) => features[name] ?? []))]),
  );
}

/** Each shard counts the others' programs as not run. */
function mergeCounts(counts: readonly Counts[]): Counts {
  const { passed, failed, unsupported, aboveLevel, byDesign } = sumCounts(counts);
  const { total } = counts[0];
  const notRun = total - passed - failed - unsupported;
  if (notRun < 0 || counts.some((one) => one.total !== total))
    throw new InputError('The shards did not share one suite. Run them all with the same release and options.');
  return {
    passed,
    failed,
    unsupported,
    notRun,
    ...(counts[0].aboveLevel !== undefined && { aboveLevel, byDesign }),
    total,
  };
}

function mergeCoverage(copies: readonly FileCoverage[]): FileCoverage {
  const missed = copies.map(({ unreached }) => new Set(unreached));
  return { ...copies[0], unreached: copies[0].unreached.filter((line) => missed.every((lines) => lines.has(line))) };
}

/** The parts that a run may lack, each present if any shard has it. */
function mergeOptional(shards: readonly Run[]): Partial<Run> {
  function merged<Key extends keyof Run>(key: Key, merge: (parts: NonNullable<Run[Key]>[]) => Run[Key]): Partial<Run> {
    const parts = shards.map((run) => run[key]).filter((part) => part !== undefined);
    return parts.length > 0 ? { [key]: merge(parts as NonNullable<Run[Key]>[]) } : {};
  }
  return {
    ...merged('suite', (suites) => ({
      ...suites[0],
      dict: mergeCounts(suites.map(({ dict }) => dict)),
      family: mergeCounts(suites.map(({ family }) => family)),
    })),
    ...merged('broken', ([first]) => first),
    ...merged('gaveUp', (all) => all.includes(true)),
    ...merged('baselineAdvice', ([first]) => first),
    ...merged('changedTests', (lists) => lists.flat()),
    ...merged('lost', (lists) => unique(lists.flat())),
    ...merged('gained', (lists) => unique(lists.flat())),
    ...merged('mended', (lists) => unique(lists.flat(), ({ id }) => id)),
    ...merged('oracleChanged', (lists) => unique(lists.flat(), ({ id }) => id)),
    ...merged('coverage', (lists) => groupsOf(lists.flat(), ({ file }) => file).map(mergeCoverage)),
    ...merged('scale', (scales) => ({
      reached: Math.max(...scales.map(({ reached }) => reached)),
      notes: unique(scales.flatMap(({ notes }) => notes)),
    })),
  };
}

function statusOfShards(shards: readonly Run[]): Pick<Run, 'status' | 'failure'> {
  const [{ shard, target }] = shards;
  const given = shards.map((run) => run.shard?.index);
  const twice = given.find((index, at) => given.indexOf(index) !== at);
  if (twice) throw new InputError(`Shard ${twice}/${shard?.count} of ${target} is given twice.`);
  const missing = Array.from({ length: Math.min(shard?.count ?? 0, 10_000) }, (_, index) => index + 1).filter(
    (index) => !given.includes(index),
  );
  if (missing.length > 0)
    return { status: 'failed', failure: `Shard ${missing.join(', ')} of ${shard?.count} is missing.` };
  const { status = 'complete', failure } = shards.find((run) => run.status !== 'complete') ?? {};
  return { status, ...(failure && { failure }) };
}

/** Shards that selected different things leave a part of each untested. */
function requireOneSelection(shards: readonly Run[]): void {
  const selectionOf = ({ features, only = [], skip = [], suiteOnly, byDesign = {}, suite }: Run): string => {
    const patterns = [only, skip].map((names) => names.filter((name) => /[/*]/.test(name)).sort());
    return JSON.stringify([
      Object.keys(features),
      patterns,
      suiteOnly,
      Object.keys(byDesign).sort(),
      suite?.fingerprint,
    ]);
  };
  // One that ended before its probe did has no features, and fails the merge anyway.
  if (
    unique(
      shards.filter(({ status }) => status === 'complete'),
      selectionOf,
    ).length > 1
  ) {
    throw new InputError(
      `The shards of ${shards[0].target} did not run the same tests. Give them all one release, and the same --only, --skip, --suite-only and byDesign.`,
    );
  }
}

function mergeShards(shards: readonly Run[]): Run {
  requireOneSelection(shards);
  const { shard: _, outOfTime: __, ...first } = shards[0];
  const features = mergeFeatures(shards);
  const isAllCompared = Object.values(features).every(
    ({ steps, supported, unproven = [] }) =>
      supported === 0 || (steps > 0 && unproven.every(({ reason }) => reason !== 'time')),
  );
  const skipped = (reason: keyof Run['skipped']): number => sum(shards, (run) => run.skipped[reason]);
  return withVerdicts({
    ...first,
    ...statusOfShards(shards),
    programs: sum(shards, ({ programs }) => programs),
    steps: sum(shards, ({ steps }) => steps),
    seconds: Math.max(...shards.map(({ seconds }) => seconds)),
    features,
    skipped: { aboveLevel: skipped('aboveLevel'), unsupported: skipped('unsupported'), masked: skipped('masked') },
    divergences: mergeFindings(shards.flatMap(({ divergences }) => divergences)),
    known: mergeFindings(shards.flatMap(({ known }) => known)),
    stale: unique(
      shards.flatMap(({ stale }) => stale),
      ({ id }) => id,
    ),
    ...(!isAllCompared && shards.some(({ outOfTime }) => outOfTime) && { outOfTime: true }),
    ...mergeOptional(shards),
  });
}

const wholeOf = ({ shard, target, level, seed, oracle }: Run): unknown =>
  shard ? JSON.stringify([target, level, seed, oracle.version.split('.', 2), shard.count]) : {};

/** One report from several. The shards of a run become that run; one that lacks a shard has failed. */
export function mergeReports(reports: readonly Report[]): Report {
  const groups = groupsOf(
    reports.flatMap(({ runs }) => runs),
    wholeOf,
  );
  return { formatVersion: REPORT_FORMAT, runs: groups.map((runs) => (runs[0].shard ? mergeShards(runs) : runs[0])) };
}
