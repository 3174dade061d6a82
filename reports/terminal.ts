import picocolors from 'picocolors';
import { describeObservation } from '../program/trace.ts';
import { oneLine, visible } from './escape.ts';
import type { Divergence, Run } from './report.ts';
import {
  effortOf,
  featuresOf,
  findingsOf,
  gapsOf,
  maskedByBaseline,
  number,
  oracleName,
  plural,
  statusMarks,
  statusOf,
  verdictOf,
} from './summary.ts';

export type Colours = ReturnType<typeof picocolors.createColors>;

export const coloursFor = (stream: NodeJS.WriteStream): Colours =>
  picocolors.createColors(
    !process.env.NO_COLOR && process.env.TERM !== 'dumb' && (stream.isTTY === true || Boolean(process.env.FORCE_COLOR)),
  );

const plain = picocolors.createColors(false);
const WIDEST_RESULT = 160;

/** Long results are cut down to where they start to differ. */
export function finalResults({ expected, actual }: Divergence): [string, string] {
  const [ours, theirs] = [expected, actual].map((trace) => oneLine(describeObservation(trace.at(-1) ?? '')));
  let common = 0;
  while (common < ours.length && ours[common] === theirs[common]) common++;
  const start = Math.max(ours.length, theirs.length) > WIDEST_RESULT ? Math.max(0, common - 40) : 0;
  const cut = (text: string): string =>
    `${start > 0 ? '…' : ''}${text.slice(start, start + WIDEST_RESULT)}${text.length > start + WIDEST_RESULT ? '…' : ''}`;
  return [cut(ours), cut(theirs)];
}

/** The two results, one under the other. */
export function resultLines(finding: Divergence, run: Run, colours = plain): string[] {
  const [oracle, target] = [oracleName(run), oneLine(run.target)];
  const width = Math.max(oracle.length, Math.min(target.length, 40)) + 2;
  const [ours, theirs] = finalResults(finding);
  return [`${oracle.padEnd(width)} ${colours.green(ours)}`, `${target.padEnd(width)} ${colours.red(theirs)}`];
}

export function renderFinding(finding: Divergence, run: Run, colours = plain): string {
  const title = oneLine(finding.title);
  return [
    `${colours.red('✗')} ${colours.bold(title)}${' '.repeat(Math.max(2, 54 - title.length))}${colours.dim(`${finding.id} · level ${finding.level}`)}`,
    ...visible(finding.python)
      .trimEnd()
      .split('\n')
      .map((line) => `    ${colours.cyan(line)}`),
    ...resultLines(finding, run, colours).map((line) => `  ${line}`),
    ...(finding.replay ? [colours.dim(`  replay: ${oneLine(finding.replay)}`)] : []),
    '',
  ].join('\n');
}

function featureRows(run: Run, colours: Colours): string[] {
  const paints = {
    conforms: colours.green,
    diverges: colours.red,
    known: colours.yellow,
    partial: colours.yellow,
    'not tested': colours.dim,
  };
  return featuresOf(run).map((feature) => {
    const status = statusOf(run, feature);
    const count = findingsOf(status === 'known' ? run.known : run.divergences, feature).length;
    const label = status === 'diverges' ? plural(count, 'divergence') : status === 'known' ? `${count} known` : status;
    const steps = run.features[feature]?.steps;
    const gaps = oneLine(gapsOf(run, feature, 2));
    const row = `  ${paints[status](`${statusMarks[status]} ${feature.padEnd(20)}${label.padEnd(15)}`)}${(steps ? plural(steps, 'step') : '').padStart(15)}`;
    return gaps ? `${row}  ${colours.dim(`${steps ? 'not tested' : 'lacks'}: ${gaps}`)}` : row.trimEnd();
  });
}

function baselineLines(run: Run, colours: Colours): string[] {
  const { known, stale } = run;
  const costly = known.filter(({ masked }) => masked).sort((a, b) => (b.masked ?? 0) - (a.masked ?? 0));
  return [
    ...(costly.length > 0
      ? [
          `  The baseline kept ${plural(maskedByBaseline(run), 'step')} from being compared as they were generated. By entry:`,
        ]
      : []),
    ...costly
      .slice(0, 5)
      .map(({ id, title, masked = 0 }) => colours.dim(`    ${number(masked).padStart(8)}  ${id}  ${oneLine(title)}`)),
    ...(costly.length > 5 ? [colours.dim(`    and ${costly.length - 5} more, in the JSON report`)] : []),
    ...stale.map(
      ({ id, title }) => `${colours.red('✗')} Stale baseline entry ${id} no longer reproduces: ${oneLine(title)}`,
    ),
    ...(stale.length > 0
      ? ['  Drop it by running the same command with --update-baseline, or delete it from the file.']
      : []),
  ];
}

export function renderSummary(run: Run, colours = plain): string {
  const { aboveLevel, unsupported, masked } = run.skipped;
  const skipped = [
    aboveLevel > 0 && `${number(aboveLevel)} above the level`,
    unsupported > 0 && `${number(unsupported)} unsupported`,
    masked > 0 && `${number(masked)} that would meet a cause already found`,
  ].filter(Boolean);
  const isGood = /^(conforms|no )/.test(verdictOf(run));
  return [
    colours.bold(`${oneLine(run.target)}: ${(isGood ? colours.green : colours.red)(verdictOf(run))}`),
    ...featureRows(run, colours),
    `  ${visible(effortOf(run))}, in ${run.seconds.toFixed(1)} s`,
    ...(skipped.length > 0 ? [colours.dim(`  Steps not compared: ${skipped.join(', ')}`)] : []),
    ...baselineLines(run, colours),
    ...(run.failure ? [colours.red(visible(run.failure))] : []),
    '',
  ].join('\n');
}

export function renderProgress(run: Run, planned: number): string {
  const rate = (count: number): string => number(count / Math.max(run.seconds, 0.001));
  const reached = Object.values(run.features).filter(({ steps }) => steps > 0).length;
  return [
    `${oneLine(run.target)} ${run.seconds.toFixed(0)} s`,
    `${number(run.programs)}${Number.isFinite(planned) ? `/${number(planned)}` : ''} programs (${rate(run.programs)}/s)`,
    `${rate(run.steps)} steps/s`,
    `${reached}/${Object.keys(run.features).length} features`,
    plural(run.divergences.length, 'finding'),
  ].join(' · ');
}
