import { markup } from './escape.ts';
import type { Report, Run } from './report.ts';
import { comparedNothing, featuresWith, isLowerBound, plural, scoreOf } from './summary.ts';

const LABEL = 'Python dict';
const CHARACTER_WIDTH = 6.6;

const [GREY, RED, AMBER, BLUE, GREEN] = ['#6b7280', '#c62828', '#946200', '#2457c5', '#1a7f37'];

/** The lowest score, if every run has one. */
function scoreText(runs: readonly Run[]): string[] {
  const scores = runs.flatMap(({ suite }) => scoreOf(suite?.dict) ?? []);
  if (scores.length < runs.length) return [];
  const lowest = Math.min(...scores);
  const isExact = runs.some(({ suite }) => scoreOf(suite?.dict) === lowest && suite && !isLowerBound(suite.dict));
  return [`${isExact ? '' : '≥'}${lowest}/100`];
}

function verdictOfAll(runs: readonly Run[]): [string, string] {
  const total = (listOf: (run: Run) => readonly unknown[] | undefined): number =>
    runs.reduce((sum, run) => sum + (listOf(run)?.length ?? 0), 0);
  const [fresh, known] = [total((run) => run.divergences), total((run) => run.known)];
  const lost = total((run) => run.lost);
  const isPartial = runs.some((run) => run.outOfTime || featuresWith(run, 'partial').length > 0);
  if (runs.some((run) => run.broken)) return ['broken', RED];
  if (fresh > 0) return [plural(fresh + known, 'divergence'), RED];
  if (lost > 0) return [`${plural(lost, 'operation')} lost`, RED];
  if (total((run) => run.stale) > 0) return ['stale baseline', RED];
  const changed = total((run) => run.changedTests);
  if (changed > 0) return [`${plural(changed, 'test')} changed`, RED];
  if (runs.some((run) => featuresWith(run, 'diverges').length > 0)) return ['tests fail', RED];
  if (known > 0) return [`${known} known${isPartial ? ', partial' : ''}`, AMBER];
  if (isPartial) return ['partial', AMBER];
  if (runs.some((run) => featuresWith(run, 'conforms').length === 0)) return ['no divergence', GREY];
  const lacksSome = runs.some(({ notTested }) => notTested.some(({ lacking }) => lacking === 'target'));
  const byDesign = total((run) => Object.keys(run.byDesign ?? {}));
  if (byDesign > 0) return [`conforms but for ${byDesign} by design`, BLUE];
  return lacksSome ? ['conforms where supported', BLUE] : ['conforms', GREEN];
}

function messageOf({ runs }: Report): [string, string] {
  const showsNothing = (run: Run): boolean =>
    run.status !== 'complete' || (comparedNothing(run) && !run.broken && run.divergences.length === 0);
  if (runs.length === 0 || runs.some(showsNothing)) return ['not tested', GREY];
  const [verdict, colour] = verdictOfAll(runs);
  return [[...scoreText(runs), verdict].join(', '), colour];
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
