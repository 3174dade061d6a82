import { type Feature, featureNames } from '../program/features.ts';
import { oneLine, shellWord, visible } from './escape.ts';
import { BROKEN, coverageLines, labelsOf, NEEDS_STATE, type Remark, remarksOf, scoreLines } from './remarks.ts';
import { type Divergence, type Run, severities } from './report.ts';
import { reaches, severityOf } from './severity.ts';
import {
  effortOf,
  evidenceOf,
  exitCodeOfRun,
  exitCodes,
  featuresOf,
  featuresWith,
  gapsOf,
  limitsOf,
  maskedByBaseline,
  number,
  plural,
  statusMarks,
  statusOf,
  verdictOf,
  whyPartial,
} from './summary.ts';
import { type Colours, indented, plain, renderFinding } from './terminal.ts';

const NAME_WIDTH = Math.max(...featureNames.map(({ length }) => length)) + 2;
const MOST_COSTLY_SHOWN = 5;
const MOST_IN_FULL = 10;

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
  const { green, blue, red, yellow, dim } = colours;
  const status = statusOf(run, feature);
  const limits = limitsOf(run, feature);
  const paint = { conforms: limits ? blue : green, diverges: red, known: yellow, partial: yellow, 'not tested': dim }[
    status
  ];
  const label = status === 'diverges' || status === 'known' ? evidenceOf(run, feature) : status;
  const steps = run.features[feature]?.steps;
  const gaps = gapsOf(run, feature, 2);
  const details = [
    status === 'partial' && whyPartial(run, feature),
    gaps && `${status === 'not tested' && !steps ? 'lacks' : 'not tested'}: ${gaps}`,
  ].filter(Boolean);
  const head = `${statusMarks[status]} ${feature.padEnd(NAME_WIDTH)}`;
  const count = (steps ? plural(steps, 'step') : '').padStart(15);
  const row = limits ? `  ${paint(head + limits)}` : `  ${paint(head + label.padEnd(15))}${count}`;
  return details.length > 0 ? `${row}  ${dim(oneLine(details.join('; ')))}` : row.trimEnd();
}

function rankedLine(finding: Divergence, rank: string, colours: Colours): string {
  const { id, title, explanation, symptoms = [], tests = [] } = finding;
  const severity = severityOf(finding);
  const paint = reaches(severity, 'crash') ? colours.red : colours.yellow;
  const notes = [
    ...labelsOf(finding),
    explanation === NEEDS_STATE && NEEDS_STATE,
    tests.length > 0 && plural(tests.length, 'test'),
    symptoms.length > 0 && plural(symptoms.length, 'other symptom'),
  ].filter(Boolean);
  const suffix = notes.length > 0 ? colours.dim(`  (${notes.join(', ')})`) : '';
  return `  ${rank}  ${id}  ${paint(severity.padEnd(8))}  ${oneLine(title)}${suffix}`;
}

/** The first findings in full, or with `isVerbose` all, and then a line for each. `advice` says how to see the others. */
export function renderFindings(run: Run, colours = plain, { isVerbose = false, advice = '' } = {}): string {
  const { divergences } = run;
  const shown = isVerbose ? divergences : divergences.slice(0, MOST_IN_FULL);
  const counts = severities.flatMap((severity) => {
    const { length } = divergences.filter((finding) => severityOf(finding) === severity);
    return length > 0 ? `${length} ${severity}` : [];
  });
  const width = String(divergences.length).length;
  return [
    ...shown.map((finding) => renderFinding(finding, run, colours, { inFull: isVerbose })),
    colours.bold(`What to mend first in ${oneLine(run.target)} (${counts.join(', ')}):`),
    ...divergences.map((finding, at) => rankedLine(finding, String(at + 1).padStart(width), colours)),
    ...(shown.length < divergences.length
      ? [colours.dim(`  The first ${shown.length} are shown above. ${advice}`)]
      : []),
    '',
  ].join('\n');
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
  if (run.divergences.length + featuresWith(run, 'partial').length > 0) return colours.yellow(verdictOf(run));
  return (verdictOf(run) === 'conforms' ? colours.green : colours.blue)(verdictOf(run));
}

export function renderSummary(run: Run, colours = plain): string {
  const isExcused = run.known.length > 0 && run.divergences.length === 0 && exitCodeOfRun(run) === exitCodes.conforms;
  return [
    colours.bold(`${oneLine(run.target)}: ${paintVerdict(run, colours)}`),
    ...brokenLines(run, colours),
    ...featuresOf(run).map((feature) => featureRow(run, feature, colours)),
    ...scoreLines(run).map((line) => `  ${line}`),
    `  ${oneLine(effortOf(run))}, in ${run.seconds.toFixed(1)} s`,
    ...skippedLines(run, colours),
    ...coverageLines(run).map((line, index) => (index ? colours.dim(`    ${oneLine(line)}`) : `  ${line}`)),
    ...baselineCost(run, colours),
    ...remarksOf(run).map((remark) => renderRemark(remark, colours)),
    ...(run.failure ? [colours.red(visible(run.failure))] : []),
    ...(isExcused ? [colours.green('✓ The run passes: all that differs is in the baseline.')] : []),
    '',
  ].join('\n');
}
