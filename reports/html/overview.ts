import { type Feature, featureNames, features } from '../../program/features.ts';
import { markup } from '../escape.ts';
import type { Run } from '../report.ts';
import { effortOf, findingsOf, gapsOf, number, plural, scoreOf, statusMarks, statusOf, verdictOf } from '../summary.ts';

export interface Column {
  run: Run;
  index: number;
  label: string;
}

/** A run's label names whatever tells it from the others. */
export function columnsOf(runs: readonly Run[]): Column[] {
  const varies = (property: (run: Run) => unknown, among = runs): boolean => new Set(among.map(property)).size > 1;
  return runs.map((run, index) => {
    const namesakes = runs.filter(
      ({ target, oracle }) => target === run.target && oracle.version === run.oracle.version,
    );
    const details = [
      varies(({ oracle }) => oracle.version) && `CPython ${run.oracle.version}`,
      varies(({ level }) => level) && run.level,
      varies(({ seed }) => seed, namesakes) && `seed ${run.seed}`,
    ].filter(Boolean);
    return { run, index, label: [run.target, ...details].join(' · ') };
  });
}

function cell({ run, index }: Column, feature: Feature): string {
  const status = statusOf(run, feature);
  const count = findingsOf(status === 'known' ? run.known : run.divergences, feature).length;
  const { supported = 0, checks = 0 } = run.features[feature] ?? {};
  const words = status === 'diverges' ? plural(count, 'finding') : status === 'known' ? `${count} known` : status;
  const label = `<span aria-hidden="true">${statusMarks[status]}</span> ${words}`;
  const share = supported > 0 && supported < checks ? `<small>${supported} of ${checks} checks</small>` : '';
  const gaps = gapsOf(run, feature, 8);
  const content =
    count > 0 ? `<a href="#findings" data-show-target="${index}" data-show-feature="${feature}">${label}</a>` : label;
  return `<td class="${status.replace(' ', '-')}"${gaps && ` title="Not tested: ${markup(gaps)}"`}>${content}${share}</td>`;
}

export function matrix(columns: readonly Column[]): string {
  const row = (head: string, cells: string[]): string => `<tr>${head}${cells.join('')}</tr>`;
  const scores = columns.map(({ run }) =>
    run.suite ? `<td><b>${scoreOf(run.suite.dict)}</b><span class="quiet">/100</span></td>` : '<td></td>',
  );
  return `<div class="scroll" tabindex="0" role="region" aria-label="Features by target"><table class="matrix">
<thead>${row(
    '<th scope="col">Feature</th>',
    columns.map(({ label }) => `<th scope="col">${markup(label)}</th>`),
  )}</thead>
<tbody>${row('<th scope="row">Score</th>', scores)}
${featureNames
  .map((feature) =>
    row(
      `<th scope="row" title="${markup(features[feature])}">${feature}</th>`,
      columns.map((column) => cell(column, feature)),
    ),
  )
  .join('\n')}</tbody></table></div>
<p class="quiet">✓ conforms · ✗ diverges · ! known, in the baseline · – not tested, which is never a pass. Each of the ${featureNames.length} features has an equal share of the score, and earns it for the checks that the target supports, less one for each finding.</p>`;
}

function chart({ run }: Column): string {
  const most = Math.max(1, ...Object.values(run.features).map(({ steps }) => steps));
  const rows = featureNames.map((feature) => {
    const steps = run.features[feature]?.steps ?? 0;
    return `<tr><th scope="row">${feature}</th><td><span class="bar"><span style="width:${((100 * steps) / most).toFixed(1)}%"></span></span></td><td>${steps > 0 ? number(steps) : '–'}</td></tr>`;
  });
  return `<table class="chart" aria-label="Steps compared for each feature">${rows.join('')}</table>`;
}

export function runCard(column: Column): string {
  const { run, label } = column;
  const gaps = featureNames.flatMap((feature) =>
    gapsOf(run, feature) ? `<li><b>${feature}:</b> ${markup(gapsOf(run, feature, 12))}</li>` : [],
  );
  return `<section class="run"><h3>${markup(label)}</h3><p>${markup(verdictOf(run))}</p>
${run.failure ? `<p class="alert">${markup(run.failure)}</p>` : ''}${run.stale.map(({ id, title }) => `<p class="alert">Stale baseline entry ${id}: ${markup(title)}</p>`).join('')}
${chart(column)}<p class="quiet">${markup(effortOf(run))}.</p>
${gaps.length > 0 ? `<details><summary>${plural(run.notTested.length, 'check')} not tested</summary><ul>${gaps.join('')}</ul></details>` : ''}</section>`;
}
