import { featureNames } from '../../program/features.ts';
import { markup } from '../escape.ts';
import { BROKEN, rangesOf, reachOf, remarksOf } from '../remarks.ts';
import type { FileCoverage, Run } from '../report.ts';
import { effortOf, gapsOf, number, plural, verdictOf } from '../summary.ts';
import { pythonBlock } from './evidence.ts';
import { bar, type Column } from './overview.ts';

/** What has to be read before the matrix. */
export function alertOf({ run, label }: Column): string {
  const reasons = [run.failure ?? [], remarksOf(run).flatMap(({ tone, text }) => (tone === 'bad' ? text : []))].flat();
  if (run.status === 'complete' && !run.broken && reasons.length === 0) return '';
  const broken = run.broken
    ? `<p>${BROKEN}</p>${pythonBlock(run.broken.python)}<p><code>${markup(run.broken.result)}</code></p>`
    : '';
  return `<div class="alert"><p><b>${markup(label)}: ${markup(verdictOf(run))}.</b></p>${broken}${reasons.map((text) => `<p>${markup(text)}</p>`).join('')}</div>`;
}

function chart(run: Run): string {
  const most = Math.max(1, ...Object.values(run.features).map(({ steps }) => steps));
  const rows = featureNames.map((feature) => {
    const steps = run.features[feature]?.steps ?? 0;
    return `<tr><th scope="row">${feature}</th><td>${bar((100 * steps) / most)}</td><td>${steps > 0 ? number(steps) : '–'}</td></tr>`;
  });
  return `<h4>Steps compared</h4><table class="chart" aria-label="Steps compared for each feature">${rows.join('')}</table>`;
}

const list = (summary: string, items: readonly string[]): string =>
  items.length > 0
    ? `<details><summary>${summary}</summary><ul><li>${items.join('</li><li>')}</li></ul></details>`
    : '';

function coverageOf(files: readonly FileCoverage[]): string {
  const { lines, percent } = reachOf(files);
  if (lines === 0) return '';
  const items = files.map((one) => {
    const never = one.unreached.length > 0 ? `; never ran: ${rangesOf(one.unreached).join(', ')}` : '';
    return `<code>${markup(one.file)}</code> ${reachOf([one]).percent}% of ${plural(one.lines, 'line')}${never}`;
  });
  return `<h4>Reached ${percent}% of the target's ${plural(lines, 'line')}</h4>${bar(percent)}${list(`Lines that never ran, in ${plural(files.length, 'file')}`, items)}`;
}

export function runCard({ run, label }: Column): string {
  const gaps = featureNames.flatMap((feature) => {
    const constructs = gapsOf(run, feature, Number.POSITIVE_INFINITY);
    return constructs ? `<b>${feature}:</b> ${markup(constructs)}` : [];
  });
  const unproven = Object.entries(run.features).flatMap(([feature, result]) =>
    (result.unproven ?? []).map(({ check, reason }) => `<b>${feature}:</b> ${markup(check)} (${reason})`),
  );
  const remarks = remarksOf(run).flatMap(({ tone, text }) =>
    tone === 'bad' ? [] : `<p class="${tone}">${markup(text)}</p>`,
  );
  return `<section class="run"><h3>${markup(label)}</h3><p>${markup(verdictOf(run))}</p>
<p class="quiet">${markup(effortOf(run))}.</p>${remarks.join('')}
${chart(run)}${list(`${plural(run.notTested.length, 'operation')} not tested`, gaps)}
${list(`${plural(unproven.length, 'supported operation')} not compared`, unproven)}${coverageOf(run.coverage ?? [])}</section>`;
}
