import { fenced, markdown } from './escape.ts';
import type { Divergence, Report, Run } from './report.ts';
import {
  effortOf,
  featuresOf,
  findingsOf,
  gapsOf,
  maskedByBaseline,
  number,
  plural,
  scoreOf,
  statusMarks,
  statusOf,
  verdictOf,
} from './summary.ts';
import { resultLines } from './terminal.ts';

/** A GitHub job summary is cut off at 1 MiB. */
const MOST_FINDINGS_SHOWN = 100;

/** A finding as a bug report that is ready to be filed. */
export function bugReport(finding: Divergence, run: Run): string {
  return [
    `### ${markdown(finding.title)}`,
    fenced(finding.python, 'python'),
    fenced(resultLines(finding, run).join('\n'), 'text'),
    markdown(finding.explanation),
    `Found by dictconform: id ${finding.id}, level ${finding.level}.`,
  ].join('\n\n');
}

function featureTable(run: Run): string {
  const rows = featuresOf(run).map((feature) => {
    const status = statusOf(run, feature);
    const findings = findingsOf([...run.divergences, ...run.known], feature).length;
    const cells = [
      markdown(feature),
      `${statusMarks[status]} ${status}`,
      findings,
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

function renderRun(run: Run): string[] {
  const { divergences, known, stale } = run;
  const hidden = divergences.length - MOST_FINDINGS_SHOWN;
  const entry = ({ id, title, note }: Pick<Divergence, 'id' | 'title' | 'note'>): string =>
    `- \`${id}\` ${markdown(title)}${note ? ` — ${markdown(note)}` : ''}`;
  return [
    `## ${markdown(run.target)}: ${verdictOf(run)}`,
    `${markdown(effortOf(run))}.${run.suite ? ` Score ${scoreOf(run.suite.dict)}/100.` : ''}`,
    ...(run.failure ? [fenced(run.failure, 'text')] : []),
    featureTable(run),
    ...(stale.length > 0
      ? [
          '### Stale baseline entries',
          stale.map(entry).join('\n'),
          'They no longer reproduce. Drop them with `--update-baseline`.',
        ]
      : []),
    ...divergences
      .slice(0, MOST_FINDINGS_SHOWN)
      .flatMap((finding) => [bugReport(finding, run), ...(finding.replay ? [fenced(finding.replay, 'sh')] : [])]),
    ...(hidden > 0 ? [`And ${plural(hidden, 'more divergence')}, in the JSON and HTML reports.`] : []),
    ...(known.length > 0
      ? [
          `<details><summary>${plural(known.length, 'known divergence')}, which kept ${plural(maskedByBaseline(run), 'step')} from being compared</summary>`,
          known.map(entry).join('\n'),
          '</details>',
        ]
      : []),
  ];
}

export const renderMarkdown = ({ runs }: Report): string =>
  `${['# dictconform', ...runs.flatMap(renderRun)].join('\n\n')}\n`;
