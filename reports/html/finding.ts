import { printStatement } from '../../program/print-statement.ts';
import { describeObservation } from '../../program/trace.ts';
import { markup, shellWord } from '../escape.ts';
import { bugReport } from '../markdown.ts';
import { labelsOf, setAsideText } from '../remarks.ts';
import type { Divergence, Run } from '../report.ts';
import { severityOf } from '../severity.ts';
import { featuresHitBy, oracleName, plural } from '../summary.ts';
import { finalResults } from '../terminal.ts';
import { leads, pythonBlock } from './evidence.ts';
import type { Column } from './overview.ts';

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
      ? `<tr>${code} <td>${earlierResult(expected[index])}</td> <td>${earlierResult(actual[index])}</td></tr>`
      : `<tr class="differs" aria-label="first difference">${code} <td class="expected">${marked(ours, theirs)}</td> <td class="actual">${marked(theirs, ours)}</td></tr>`;
  });
  return `<table class="trace"><thead><tr><th scope="col">Step</th><th scope="col">${markup(oracleName(run))}</th><th scope="col">${markup(run.target)}</th></tr></thead><tbody>${rows.join('\n')}</tbody></table>`;
}

export interface Card {
  finding: Divergence;
  column: Column;
  status: 'diverges' | 'known';
}

/** `all` are the page's cards, in their order. */
export function findingCard(card: Card, all: readonly Card[]): string {
  const { finding, column, status } = card;
  const { run, label } = column;
  const { id, title, level, outside, note, tests = [] } = finding;
  const severity = severityOf(finding);
  const isFirstWithId = all.find((other) => other.finding.id === id) === card;
  const hasNeighbours = all.some((other) => other.column !== column);
  const brief = [
    hasNeighbours && label,
    status === 'known' && 'known',
    tests.length > 0 && plural(tests.length, 'test'),
    id,
  ].filter(Boolean);
  const tags = [...featuresHitBy(finding), `level ${level}`, ...labelsOf(finding)];
  const setAside = setAsideText(finding);
  const replay = `dictconform replay ${id}.py --target ${shellWord(run.target)}${finding.program.length > 0 ? '' : ' --as-is'}  # with the Python above saved as ${id}.py`;
  return `<details class="finding ${status}"${isFirstWithId ? ` id="${id}"` : ''} data-id="${id}" data-severity="${severity}" data-target="${markup(label)}" data-feature="${outside ? 'outside' : featuresHitBy(finding).join(' ')}" data-level="${level}" data-status="${status}">
<summary><span class="rank">${all.indexOf(card) + 1}</span> <span class="severity ${severity}">${severity}</span> <h3>${markup(title)}</h3> <small>${markup(brief.join(' · '))}</small></summary>
<ul class="tags">${tags.map((tag) => `<li>${markup(tag)}</li>`).join(' ')}</ul>
<div class="evidence">${pythonBlock(finding.python)} ${traceTable(finding, run)}</div>
<p><b>In Python:</b> ${markup(finding.explanation)}</p>${note ? `<p><b>Note:</b> ${markup(note)}</p>` : ''}
${leads(finding)}
<footer><div>${setAside ? `<p class="quiet">${markup(setAside)}</p>` : ''}<code class="replay">${markup(finding.replay ?? replay)}</code></div>
<a href="#${id}" aria-label="Link to finding ${id}">Link</a>
<button type="button" aria-live="polite" data-copy="${markup(bugReport(finding, run))}">Copy bug report</button></footer>
</details>`;
}
