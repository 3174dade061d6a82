import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { featureNames } from '../../program/features.ts';
import { levels } from '../../program/levels.ts';
import { packagePath } from '../../wire/paths.ts';
import { markup } from '../escape.ts';
import type { Report } from '../report.ts';
import { oracleName, plural } from '../summary.ts';
import { findingCard } from './finding.ts';
import { type Column, columnsOf, matrix } from './overview.ts';
import { alertOf, runCard } from './run-card.ts';

const asset = (name: string): string =>
  readFileSync(packagePath(`reports/html/assets/${name}`), 'utf8').replaceAll('\r', '');

function select(name: string, label: string, options: readonly (readonly [string | number, string])[]): string {
  const items = options.map(([value, text]) => `<option value="${value}">${markup(text)}</option>`).join('');
  return `<select name="${name}" aria-label="${label}"><option value="">Any ${label.toLowerCase()}</option>${items}</select>`;
}

function filters(columns: readonly Column[]): string {
  const same = (names: readonly string[]) => names.map((name) => [name, name] as const);
  return `<form id="filters" role="search"><input type="search" name="search" placeholder="Search findings ( / )" aria-label="Search findings">
${select(
  'target',
  'Target',
  columns.map(({ index, label }) => [index, label]),
)}${select('feature', 'Feature', same([...featureNames, 'outside']))}
${select('level', 'Level', same(levels))}${select('status', 'Status', [
  ['diverges', 'new'],
  ['known', 'known'],
])}
<button type="reset">Clear</button><output id="count" aria-live="polite"></output></form>`;
}

/** One page that works from disk: no request leaves it, and no script runs but its own. */
export function renderHtml({ runs }: Report): string {
  const columns = columnsOf(runs);
  const cards = columns.flatMap((column) => [
    ...column.run.divergences.map((finding) => findingCard(finding, column.run, column, 'diverges')),
    ...column.run.known.map((finding) => findingCard(finding, column.run, column, 'known')),
  ]);
  const targets = [...new Set(runs.map(({ target }) => target))];
  const subject = targets.length === 1 ? targets[0] : plural(targets.length, 'implementation');
  const total = (count: (column: Column) => number): number => columns.reduce((sum, column) => sum + count(column), 0);
  const lead = `${plural(cards.length, 'finding')} from ${plural(
    total(({ run }) => run.programs),
    'program',
  )} and ${plural(
    total(({ run }) => run.steps),
    'step',
  )}, compared with ${[...new Set(runs.map(oracleName))].join(', ')}.`;
  const script = asset('page.js');
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}"><link rel="icon" href="data:,">
<title>${markup(subject)} against Python's dict</title><style>${asset('page.css')}</style></head>
<body><a class="skip" href="#findings">Skip to the findings</a>
<header class="top"><div><p class="brand">dictconform</p><h1>${markup(subject)} against Python's <code>dict</code></h1><p>${markup(lead)}</p></div>
<nav><a href="#findings">Findings</a><a href="#coverage">Coverage</a><button type="button" id="theme">Light / dark</button></nav></header>
<main>${columns.map(alertOf).join('')}
${matrix(columns)}
<h2 id="findings">Findings</h2>${cards.length > 0 ? filters(columns) : '<p>None, in what was compared.</p>'}
${cards.join('\n')}
<h2 id="coverage">Coverage</h2><div class="runs">${columns.map(runCard).join('\n')}</div>
</main><script>${script}</script></body></html>
`;
}
