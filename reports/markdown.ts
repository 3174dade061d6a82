import { fenced, markdown } from './escape.ts';
import { BROKEN, coverageLines, labelsOf, remarksOf, scoreLines, setAsideText } from './remarks.ts';
import type { Divergence, Report, Run } from './report.ts';
import { severityMeanings, severityOf } from './severity.ts';
import {
  effortOf,
  featuresOf,
  findingsOf,
  gapsOf,
  limitsOf,
  maskedByBaseline,
  number,
  plural,
  statusMarks,
  statusOf,
  verdictOf,
  versionsOf,
  whyPartial,
} from './summary.ts';
import { resultLines, sourceLineOf, thrownLines } from './terminal.ts';

/** GitHub refuses a job summary of more than 1 MiB. */
const MOST_FINDINGS_SHOWN = 100;
const BYTES_FOR_FINDINGS = 800_000;

const details = (summary: string, blocks: readonly string[]): string[] =>
  blocks.length > 0 ? [`<details><summary>${summary}</summary>`, ...blocks, '</details>'] : [];

const bullets = (items: readonly string[]): string[] =>
  items.length > 0 ? [items.map((item) => `- ${item}`).join('\n')] : [];

/** A finding as a bug report that is ready to be filed. */
export function bugReport(finding: Divergence, run: Run): string {
  const { id, level, thrown, where = [], js, symptoms = [] } = finding;
  const locations = where.map((location) => `${location.file}:${location.line}  ${sourceLineOf(location)}`.trimEnd());
  return [
    `### ${markdown(finding.title)}`,
    fenced(finding.python, 'python'),
    fenced(resultLines(finding, run).join('\n'), 'text'),
    markdown(finding.explanation),
    `Severity: ${severityOf(finding)} (${severityMeanings[severityOf(finding)]}).`,
    ...(thrown ? ['It threw:', fenced(thrownLines(thrown).join('\n'), 'text')] : []),
    ...(locations.length > 0 ? ['Where to look:', fenced(locations.join('\n'), 'text')] : []),
    ...details('As JavaScript', js ? [fenced(js, 'js')] : []),
    ...details(
      `${plural(symptoms.length, 'other symptom')} of this cause`,
      symptoms.flatMap(({ title, python }) => [`#### ${markdown(title)}`, fenced(python, 'python')]),
    ),
    `Found by ${markdown(versionsOf(run))}: ${[`id ${id}`, `level ${level}`, ...labelsOf(finding)].join(', ')}.`,
  ].join('\n\n');
}

function featureTable(run: Run): string {
  const rows = featuresOf(run).map((feature) => {
    const status = statusOf(run, feature);
    const cells = [
      markdown(feature),
      `${statusMarks[status]} ${limitsOf(run, feature) ?? status}${status === 'partial' ? ` (${whyPartial(run, feature)})` : ''}`,
      findingsOf([...run.divergences, ...run.known], feature).length,
      number(run.features[feature]?.steps ?? 0),
      markdown(gapsOf(run, feature)),
    ];
    return `| ${cells.join(' | ')} |`;
  });
  return [
    '| Feature | Result | Findings | Steps compared | Not tested |',
    '| --- | --- | ---: | ---: | --- |',
    ...rows,
  ].join('\n');
}

function findingSection(finding: Divergence, run: Run): string {
  const setAside = setAsideText(finding);
  const replay = finding.replay && fenced(finding.replay, 'sh');
  return [bugReport(finding, run), setAside && `(${markdown(setAside)})`, replay].filter(Boolean).join('\n\n');
}

function findingSections(run: Run, bytes: number): string[] {
  let left = bytes;
  const shown = run.divergences
    .slice(0, MOST_FINDINGS_SHOWN)
    .map((finding) => findingSection(finding, run))
    .filter((section) => {
      const fits = Buffer.byteLength(section) <= left;
      if (fits) left -= Buffer.byteLength(section);
      return fits;
    });
  const hidden = run.divergences.length - shown.length;
  return hidden > 0 ? [...shown, `And ${plural(hidden, 'more divergence')}, in the JSON and HTML reports.`] : shown;
}

function renderRun(run: Run, bytes: number): string[] {
  const { known, broken, failure } = run;
  const [reach, ...unreached] = coverageLines(run, 10, 20);
  const entry = ({ id, title, note, outside }: Divergence): string =>
    `\`${id}\` ${markdown(title)}${outside ? ' (outside)' : ''}${note ? ` — ${markdown(note)}` : ''}`;
  return [
    `## ${markdown(run.target)}: ${verdictOf(run)}`,
    ...(broken ? [`**${BROKEN}**`, fenced(broken.python, 'python'), fenced(broken.result, 'text')] : []),
    `Checked by ${markdown(versionsOf(run))}: ${markdown(effortOf(run))}.`,
    ...(failure ? [fenced(failure, 'text')] : []),
    ...bullets([
      ...scoreLines(run),
      ...remarksOf(run).map(({ tone, text }) => `${{ bad: '✗ ', good: '✓ ', plain: '' }[tone]}${markdown(text)}`),
    ]),
    featureTable(run),
    ...(reach ? [reach, ...bullets(unreached.map(markdown))] : []),
    ...findingSections(run, bytes),
    ...details(
      `${plural(known.length, 'known divergence')}, which kept ${plural(maskedByBaseline(run), 'step')} from being compared`,
      bullets(known.map(entry)),
    ),
  ];
}

export const renderMarkdown = ({ runs }: Report): string =>
  `${['# dictconform', ...runs.flatMap((run) => renderRun(run, BYTES_FOR_FINDINGS / runs.length))].join('\n\n')}\n`;
