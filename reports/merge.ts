import { InputError } from '../program/errors.ts';
import type { Feature } from '../program/features.ts';
import { type Divergence, REPORT_FORMAT, type Report, type Run } from './report.ts';
import { sortFindings } from './summary.ts';

const sum = <Item>(items: readonly Item[], count: (item: Item) => number): number =>
  items.reduce((total, item) => total + count(item), 0);

function uniqueFindings(findings: readonly Divergence[]): Divergence[] {
  const byId = new Map<string, Divergence>();
  for (const finding of findings.toSorted((a, b) => a.python.length - b.python.length)) {
    const first = byId.get(finding.id) ?? { ...finding, ...(finding.masked !== undefined && { masked: 0 }) };
    if (first.masked !== undefined) first.masked += finding.masked ?? 0;
    byId.set(finding.id, first);
  }
  return sortFindings([...byId.values()]);
}

function mergeShards(shards: readonly Run[]): Run {
  const { shard, ...first } = shards[0];
  const given = shards.map((run) => run.shard?.index);
  const twice = given.find((index, at) => given.indexOf(index) !== at);
  if (twice) throw new InputError(`Shard ${twice}/${shard?.count} of ${first.target} is given twice.`);
  const missing = Array.from({ length: Math.min(shard?.count ?? 0, 10_000) }, (_, index) => index + 1).filter(
    (index) => !given.includes(index),
  );
  const broken = shards.find(({ status }) => status !== 'complete');
  const failure = missing.length > 0 ? `Shard ${missing.join(', ')} of ${shard?.count} is missing.` : broken?.failure;
  const features = Object.entries(first.features).map(([feature, result]) => [
    feature,
    { ...result, steps: sum(shards, (run) => run.features[feature as Feature]?.steps ?? 0) },
  ]);
  const skipped = (reason: keyof Run['skipped']): number => sum(shards, (run) => run.skipped[reason]);
  return {
    ...first,
    programs: sum(shards, ({ programs }) => programs),
    steps: sum(shards, ({ steps }) => steps),
    seconds: Math.max(...shards.map(({ seconds }) => seconds)),
    status: missing.length > 0 ? 'failed' : (broken?.status ?? 'complete'),
    ...(failure && { failure }),
    features: Object.fromEntries(features),
    skipped: { aboveLevel: skipped('aboveLevel'), unsupported: skipped('unsupported'), masked: skipped('masked') },
    divergences: uniqueFindings(shards.flatMap(({ divergences }) => divergences)),
    known: uniqueFindings(shards.flatMap(({ known }) => known)),
    stale: [...new Map(shards.flatMap(({ stale }) => stale).map((entry) => [entry.id, entry])).values()],
  };
}

/** One report from several. The shards of a run become that run; one that lacks a shard has failed. */
export function mergeReports(reports: readonly Report[]): Report {
  const groups = new Map<unknown, Run[]>();
  for (const run of reports.flatMap(({ runs }) => runs)) {
    const minor = run.oracle.version.split('.', 2);
    const key = run.shard ? JSON.stringify([run.target, run.level, run.seed, minor, run.shard.count]) : {};
    groups.set(key, [...(groups.get(key) ?? []), run]);
  }
  return {
    formatVersion: REPORT_FORMAT,
    runs: Array.from(groups.values(), (runs) => (runs[0].shard ? mergeShards(runs) : runs[0])),
  };
}
