import { markup } from './escape.ts';
import type { Report } from './report.ts';
import { comparedNothing, plural, scoreOf } from './summary.ts';

const LABEL = 'Python dict';
const CHARACTER_WIDTH = 6.6;

function messageOf({ runs }: Report): [string, string] {
  if (runs.length === 0 || runs.some((run) => run.status !== 'complete' || comparedNothing(run)))
    return ['not tested', '#6b7280'];
  const scores = runs.flatMap(({ suite }) => scoreOf(suite?.dict) ?? []);
  const score = scores.length > 0 ? `${Math.min(...scores)}/100, ` : '';
  const fresh = runs.flatMap(({ divergences }) => divergences).length;
  const known = runs.flatMap((run) => run.known).length;
  if (fresh > 0) return [`${score}${plural(fresh + known, 'divergence')}`, '#c62828'];
  return known > 0 ? [`${score}${known} known`, '#946200'] : [`${score}conforms`, '#1a7f37'];
}

/** With several runs, it shows the lowest score and all of the findings. */
export function renderBadge(report: Report): string {
  const [message, colour] = messageOf(report);
  const [left, right] = [LABEL, message].map((text) => Math.round(text.length * CHARACTER_WIDTH) + 14);
  const title = markup(`${LABEL}: ${message}`);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${left + right}" height="20" role="img" aria-label="${title}">
  <title>${title}</title>
  <clipPath id="round"><rect width="${left + right}" height="20" rx="3"/></clipPath>
  <g clip-path="url(#round)"><rect width="${left}" height="20" fill="#374151"/><rect x="${left}" width="${right}" height="20" fill="${colour}"/></g>
  <g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11" text-anchor="middle">
    <text x="${left / 2}" y="14">${LABEL}</text>
    <text x="${left + right / 2}" y="14">${markup(message)}</text>
  </g>
</svg>
`;
}
