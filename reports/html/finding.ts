import { printStatement } from '../../program/print-statement.ts';
import { describeObservation } from '../../program/trace.ts';
import { markup, shellWord } from '../escape.ts';
import { bugReport } from '../markdown.ts';
import { labelsOf } from '../remarks.ts';
import type { Divergence, Run } from '../report.ts';
import { featuresHitBy, oracleName } from '../summary.ts';
import { finalResults } from '../terminal.ts';
import { leads, pythonBlock } from './evidence.ts';

const LONGEST_EARLIER_RESULT = 120;

/** Marks from the word in which two results part. */
function marked(text: string, other: string): string {
  let common = 0;
  while (common < text.length && text[common] === other[common]) common++;
  const start = text.slice(0, common).search(/[\w'".-]*$/);
  return `${markup(text.slice(0, start))}<mark>${markup(text.slice(start))}</mark>`;
}

function earlierResult(observation = ''): string {
  const text = describeObservation(observation);
  if (observation === '') return '<span class="quiet">ok</span>';
  return markup(text.length > LONGEST_EARLIER_RESULT ? `${text.slice(0, LONGEST_EARLIER_RESULT)}…` : text);
}

function traceTable(finding: Divergence, run: Run): string {
  const { program, expected, actual } = finding;
  const [ours, theirs] = finalResults(finding);
  // A snippet that was run as it is has results, and no program.
  const steps =
    program.length > 0
      ? program.map((step) => printStatement(step).join('\n'))
      : expected.map((_, index) => `statement ${index + 1}`);
  const rows = steps.map((step, index) => {
    const code = `<th scope="row"><code>${markup(step)}</code></th>`;
    return index < steps.length - 1
      ? `<tr>${code}<td>${earlierResult(expected[index])}</td><td>${earlierResult(actual[index])}</td></tr>`
      : `<tr class="differs" aria-label="first difference">${code}<td class="expected">${marked(ours, theirs)}</td><td class="actual">${marked(theirs, ours)}</td></tr>`;
  });
  return `<table class="trace"><thead><tr><th scope="col">Step</th><th scope="col">${markup(oracleName(run))}</th><th scope="col">${markup(run.target)}</th></tr></thead><tbody>${rows.join('')}</tbody></table>`;
}

export function findingCard(
  finding: Divergence,
  run: Run,
  column: { index: number; label: string },
  status: 'diverges' | 'known',
): string {
  const anchor = `${finding.id}-${column.index + 1}`;
  const tags = [
    column.label,
    ...featuresHitBy(finding),
    `level ${finding.level}`,
    ...(status === 'known' ? ['known'] : []),
    ...labelsOf(finding),
  ];
  return `<article class="finding ${status}" id="${anchor}" tabindex="-1" data-target="${column.index}" data-feature="${finding.outside ? 'outside' : featuresHitBy(finding).join(' ')}" data-level="${finding.level}" data-status="${status}">
<header><h3>${markup(finding.title)}</h3><a class="id" href="#${anchor}" aria-label="Link to finding ${finding.id}">#${finding.id}</a></header>
<ul class="tags">${tags.map((tag) => `<li>${markup(tag)}</li>`).join('')}</ul>
<div class="evidence">${pythonBlock(finding.python)}${traceTable(finding, run)}</div>
<p><b>In Python:</b> ${markup(finding.explanation)}</p>${finding.note ? `<p><b>Note:</b> ${markup(finding.note)}</p>` : ''}
${leads(finding)}
<footer><code class="replay">${markup(finding.replay ?? `dictconform replay ${finding.id}.py --target ${shellWord(run.target)}${finding.program.length > 0 ? '' : ' --as-is'}  # with the Python above saved as ${finding.id}.py`)}</code>
<button type="button" data-copy="${markup(bugReport(finding, run))}">Copy bug report</button></footer>
</article>`;
}
