import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { featureNames } from '../../program/features.ts';
import { levels } from '../../program/levels.ts';
import { packagePath } from '../../wire/paths.ts';
import { markup } from '../escape.ts';
import { rankedBy } from '../rank.ts';
import { type Report, severities } from '../report.ts';
import { severityMeanings } from '../severity.ts';
import { oracleName, plural, versionsOf } from '../summary.ts';
import { type Card, findingCard } from './finding.ts';
import { type Column, columnsOf, matrix } from './overview.ts';
import { alertOf, runCard } from './run-card.ts';

const asset = (name: string): string =>
  readFileSync(packagePath(`reports/html/assets/${name}`), 'utf8').replaceAll('\r', '');

function select(name: string, label: string, options: readonly (readonly [string, string])[]): string {
  const items = options.map(([value, text]) => `<option value="${markup(value)}">${markup(text)}</option>`).join('');
  return `<select name="${name}" aria-label="${label}"><option value="">Any ${label.toLowerCase()}</option>${items}</select>`;
}

function filters(columns: readonly Column[]): string {
  const same = (names: readonly string[]) => names.map((name) => [name, name] as const);
  return `<form id="filters" role="search" autocomplete="off"><input type="search" name="search" placeholder="Search findings ( / )" aria-label="Search findings">
${select('severity', 'Severity', same(severities))}${select('target', 'Target', same(columns.map(({ label }) => label)))}${select('feature', 'Feature', same([...featureNames, 'outside']))}
${select('level', 'Level', same(levels))}${select('status', 'Status', [
  ['diverges', 'new'],
  ['known', 'known'],
])}
<button type="reset">Clear</button><output id="count" aria-live="polite"></output></form>`;
}

/** One page that works from disk: no request leaves it, and no script runs but its own. */
export function renderHtml({ runs }: Report): string {
  const columns = columnsOf(runs);
  const cardsOf = (status: Card['status'], list: 'divergences' | 'known'): Card[] =>
    rankedBy(
      columns.flatMap((column) => column.run[list].map((finding) => ({ finding, column, status }))),
      ({ finding }) => finding,
    );
  const cards = [...cardsOf('diverges', 'divergences'), ...cardsOf('known', 'known')];
  const legend = severities.map((name) => `<b>${name}</b>: ${severityMeanings[name]}`).join(' · ');
  const list = `${filters(columns)}
${cards.map((card) => findingCard(card, cards)).join('\n')}
<p id="no-match" role="status" hidden>No finding matches.</p><p class="quiet">${legend}.</p>`;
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
<header class="top"><div><p class="brand">dictconform</p><h1>${markup(subject)} against Python's <code>dict</code></h1><p>${markup(lead)}</p><p class="quiet">Checked by ${markup([...new Set(runs.map(versionsOf))].join('; '))}.</p></div>
<nav><a href="#findings">Findings</a><a href="#features">Features</a><a href="#coverage">Coverage</a><button type="button" id="theme">Light / dark</button></nav></header>
<main>${columns.map(alertOf).join('')}
<section><h2 id="findings">What to mend first</h2>${cards.length > 0 ? list : '<p>Nothing, in what was compared.</p>'}</section>
<h2 id="features">Features</h2>${matrix(columns)}
<h2 id="coverage">Coverage</h2><div class="runs">${columns.map(runCard).join('\n')}</div>
</main><script>${script}</script></body></html>
`;
}
