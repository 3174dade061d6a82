import { type Feature, featureNames } from '../program/features.ts';
import { oneLine, shellWord, visible } from './escape.ts';
import { BROKEN, coverageLines, NEEDS_STATE, type Remark, remarksOf, scoreLines } from './remarks.ts';
import type { Run } from './report.ts';
import {
  effortOf,
  evidenceOf,
  exitCodeOfRun,
  exitCodes,
  featuresOf,
  featuresWith,
  gapsOf,
  maskedByBaseline,
  number,
  plural,
  someOf,
  statusMarks,
  statusOf,
  verdictOf,
  whyPartial,
} from './summary.ts';
import { type Colours, indented, plain } from './terminal.ts';

const NAME_WIDTH = Math.max(...featureNames.map(({ length }) => length)) + 2;
const MOST_COSTLY_SHOWN = 5;

function brokenLines({ broken, target }: Run, colours: Colours): string[] {
  if (!broken) return [];
  return [
    `  ${colours.red(BROKEN)}`,
    ...indented(broken.python, 4, colours.cyan),
    ...indented(broken.result, 2, colours.red),
    `  If the target only needs an adapter, this says what to write: ${oneLine(`dictconform doctor ${shellWord(target)}`)}`,
  ];
}

function featureRow(run: Run, feature: Feature, colours: Colours): string {
  const { green, red, yellow, dim } = colours;
  const status = statusOf(run, feature);
  const paint = { conforms: green, diverges: red, known: yellow, partial: yellow, 'not tested': dim }[status];
  const label = status === 'diverges' || status === 'known' ? evidenceOf(run, feature) : status;
  const steps = run.features[feature]?.steps;
  const gaps = gapsOf(run, feature, 2);
  const details = [
    status === 'partial' && whyPartial(run, feature),
    gaps && `${status === 'not tested' && !steps ? 'lacks' : 'not tested'}: ${gaps}`,
  ].filter(Boolean);
  const row = `  ${paint(`${statusMarks[status]} ${feature.padEnd(NAME_WIDTH)}${label.padEnd(15)}`)}${(steps ? plural(steps, 'step') : '').padStart(15)}`;
  return details.length > 0 ? `${row}  ${dim(oneLine(details.join('; ')))}` : row.trimEnd();
}

/** What the rows leave out, and what was learnt after a finding was printed. */
function findingLines({ divergences }: Run, colours: Colours): string[] {
  const outside = divergences.filter((finding) => finding.outside).map(({ id }) => id);
  const regressions = divergences.filter((finding) => finding.regression).map(({ id }) => id);
  return [
    ...(outside.length > 0 ? [colours.red(`  ✗ Outside the features, with no dict: ${someOf(outside, 8)}`)] : []),
    ...(regressions.length > 0
      ? [colours.red(`  ✗ Passed when the baseline was written: ${someOf(regressions, 8)}`)]
      : []),
    ...divergences.flatMap(({ id, flaky, explanation }) =>
      flaky && explanation === NEEDS_STATE ? colours.yellow(`  ${id}: ${NEEDS_STATE}`) : [],
    ),
    ...divergences.flatMap(({ id, symptoms = [] }) => {
      if (symptoms.length === 0) return [];
      const more = symptoms.length > 1 ? `, and in ${plural(symptoms.length - 1, 'more way')}` : '';
      return colours.dim(`  ${id} also shows as: ${oneLine(symptoms[0].title)}${more}`);
    }),
  ];
}

function skippedLines(run: Run, colours: Colours): string[] {
  const { aboveLevel, unsupported, masked } = run.skipped;
  const skipped = [
    aboveLevel > 0 && `${number(aboveLevel)} above the level`,
    unsupported > 0 && `${number(unsupported)} unsupported`,
    masked > 0 && `${number(masked)} that would meet a cause already found`,
  ].filter(Boolean);
  return skipped.length > 0 ? [colours.dim(`  Steps not compared: ${skipped.join(', ')}`)] : [];
}

function baselineCost(run: Run, colours: Colours): string[] {
  const costly = run.known.filter(({ masked }) => masked).sort((a, b) => (b.masked ?? 0) - (a.masked ?? 0));
  if (costly.length === 0) return [];
  const hidden = costly.length - MOST_COSTLY_SHOWN;
  return [
    `  The baseline kept ${plural(maskedByBaseline(run), 'step')} from being compared as they were generated. By entry:`,
    ...costly
      .slice(0, MOST_COSTLY_SHOWN)
      .map(({ id, title, masked = 0 }) => colours.dim(`    ${number(masked).padStart(8)}  ${id}  ${oneLine(title)}`)),
    ...(hidden > 0 ? [colours.dim(`    and ${hidden} more, in the JSON report`)] : []),
  ];
}

export const renderRemark = ({ tone, text }: Remark, colours: Colours): string =>
  `${{ bad: colours.red('✗'), good: colours.green('✓'), plain: ' ' }[tone]} ${oneLine(text)}`;

function paintVerdict(run: Run, colours: Colours): string {
  if (exitCodeOfRun(run) !== exitCodes.conforms) return colours.red(verdictOf(run));
  return (featuresWith(run, 'partial').length > 0 ? colours.yellow : colours.green)(verdictOf(run));
}

export function renderSummary(run: Run, colours = plain): string {
  return [
    colours.bold(`${oneLine(run.target)}: ${paintVerdict(run, colours)}`),
    ...brokenLines(run, colours),
    ...featuresOf(run).map((feature) => featureRow(run, feature, colours)),
    ...findingLines(run, colours),
    ...scoreLines(run).map((line) => `  ${line}`),
    `  ${oneLine(effortOf(run))}, in ${run.seconds.toFixed(1)} s`,
    ...skippedLines(run, colours),
    ...coverageLines(run).map((line, index) => (index ? colours.dim(`    ${oneLine(line)}`) : `  ${line}`)),
    ...baselineCost(run, colours),
    ...remarksOf(run).map((remark) => renderRemark(remark, colours)),
    ...(run.failure ? [colours.red(visible(run.failure))] : []),
    '',
  ].join('\n');
}
