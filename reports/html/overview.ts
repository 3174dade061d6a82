import { type Feature, featureNames, features } from '../../program/features.ts';
import { markup } from '../escape.ts';
import { countsText, suiteNames } from '../remarks.ts';
import type { Counts, Run } from '../report.ts';
import {
  evidenceOf,
  findingsOf,
  gapsOf,
  isLowerBound,
  limitsOf,
  plural,
  scoreOf,
  statusMarks,
  statusOf,
  whyPartial,
} from '../summary.ts';

export interface Column {
  run: Run;
  label: string;
}

/** A run's label names whatever tells it from the others. */
export function columnsOf(runs: readonly Run[]): Column[] {
  const varies = (property: (run: Run) => unknown, among = runs): boolean => new Set(among.map(property)).size > 1;
  return runs.map((run) => {
    const namesakes = runs.filter(
      ({ target, oracle }) => target === run.target && oracle.version === run.oracle.version,
    );
    const details = [
      varies(({ oracle }) => oracle.version) && `CPython ${run.oracle.version}`,
      varies(({ level }) => level) && run.level,
      varies(({ seed }) => seed, namesakes) && `seed ${run.seed}`,
    ].filter(Boolean);
    return { run, label: [run.target, ...details].join(' · ') };
  });
}

export const bar = (percent: number): string =>
  `<span class="bar"><span style="width:${percent.toFixed(1)}%"></span></span>`;

const row = (head: string, cells: string[]): string => `<tr>${head}${cells.join('')}</tr>`;

/** It counts the very findings that it opens, the known ones too. */
function link({ run, label }: Column, feature: Feature | 'outside'): string {
  const [fresh, known] = [run.divergences, run.known].map(
    (all) => (feature === 'outside' ? all.filter(({ outside }) => outside) : findingsOf(all, feature)).length,
  );
  if (fresh + known === 0) return '';
  const words = fresh === 0 ? `${known} known` : plural(fresh + known, 'finding');
  const query = new URLSearchParams({ target: label, feature });
  return `<a href="?${markup(`${query}`)}#findings">${words}</a>${fresh > 0 && known > 0 ? `<small>${known} of them known</small>` : ''}`;
}

function cell(column: Column, feature: Feature): string {
  const { run } = column;
  const status = statusOf(run, feature);
  const limits = limitsOf(run, feature);
  const hasOnlyTests = status === 'diverges' && findingsOf(run.divergences, feature).length === 0;
  const words = [hasOnlyTests && evidenceOf(run, feature), link(column, feature)].filter(Boolean).join(', ');
  const why = status === 'partial' ? `<small>${whyPartial(run, feature)}</small>` : '';
  const gaps = gapsOf(run, feature, Number.POSITIVE_INFINITY);
  const missing = gaps && `<details><summary>What is not tested</summary><small>${markup(gaps)}</small></details>`;
  return `<td class="${limits ? 'limited' : status.replace(' ', '-')}"><span aria-hidden="true">${statusMarks[status]}</span> ${words || (limits ?? status)}${why}${missing}</td>`;
}

function scoreCell(counts: Counts | undefined): string {
  const score = scoreOf(counts);
  if (!counts || score === undefined) return '<td class="quiet">none</td>';
  const bound = isLowerBound(counts) ? ', a lower bound' : '';
  return `<td><b>${score}</b><span class="quiet">/100${bound}</span>${bar(score)}<small>${countsText(counts)}</small></td>`;
}

const scoreRows = (columns: readonly Column[]): string[] =>
  (['dict', 'family'] as const)
    .filter((part) => columns.some(({ run }) => run.suite?.[part].total))
    .map((part) =>
      row(
        `<th scope="row">${suiteNames[part]}</th>`,
        columns.map(({ run }) => scoreCell(run.suite?.[part])),
      ),
    );

function outsideRows(columns: readonly Column[]): string[] {
  const cells = columns.map((column) => {
    const status = column.run.divergences.some(({ outside }) => outside) ? 'diverges' : 'known';
    const findings = link(column, 'outside');
    return findings ? `<td class="${status}">${statusMarks[status]} ${findings}</td>` : '<td></td>';
  });
  const head = '<th scope="row" title="Faults that show with no dict">outside</th>';
  return cells.some((one) => one !== '<td></td>') ? [row(head, cells)] : [];
}

export function matrix(columns: readonly Column[]): string {
  const scores = scoreRows(columns);
  const rows = featureNames.map((feature) =>
    row(
      `<th scope="row" title="${markup(features[feature])}">${feature}</th>`,
      columns.map((column) => cell(column, feature)),
    ),
  );
  const heads = columns.map(({ label }) => `<th scope="col">${markup(label)}</th>`);
  const scoring =
    ' A score is the pass rate on one fixed suite, for dict and for the other mapping types; what is unsupported does not pass.';
  return `<div class="scroll" tabindex="0" role="region" aria-label="Features by target"><table class="matrix" style="--columns:${columns.length}">
<thead>${row('<th scope="col">Feature</th>', heads)}</thead>
<tbody>${[...scores, ...rows, ...outsideRows(columns)].join('\n')}</tbody></table></div>
<p class="quiet">✓&nbsp;none of the operations that were tested differs · ✗&nbsp;diverges · !&nbsp;known, in the baseline · ◐&nbsp;partial: too little was compared to say · –&nbsp;not tested, which is never a pass.${scores.length > 0 ? scoring : ''}</p>`;
}
