import { InputError } from '../program/errors.ts';
import { levels } from '../program/levels.ts';
import { oneLine } from './escape.ts';
import type { Divergence, Report, Run } from './report.ts';
import { number, scoreOf } from './summary.ts';
import { type Colours, renderFinding } from './terminal.ts';

export interface Change {
  before: Run;
  after: Run;
  mended: Divergence[];
  broken: Divergence[];
  /** Gone from the newer run, which however did not look for them. */
  unchecked: Divergence[];
  unchanged: number;
}

const allFindings = (run: Run): Divergence[] => [...run.divergences, ...run.known];

const without = (findings: Divergence[], others: Divergence[]): Divergence[] =>
  findings.filter(({ id }) => !others.some((other) => other.id === id));

function changeBetween(before: Run, after: Run): Change {
  const gone = without(allFindings(before), allFindings(after));
  const wasLookedFor = ({ feature, level }: Divergence): boolean =>
    after.status === 'complete' &&
    levels.indexOf(level) <= levels.indexOf(after.level) &&
    Boolean(after.features[feature]?.steps) &&
    (after.features[feature]?.supported ?? 0) >= (before.features[feature]?.supported ?? 0);
  return {
    before,
    after,
    mended: gone.filter(wasLookedFor),
    unchecked: gone.filter((finding) => !wasLookedFor(finding)),
    broken: without(allFindings(after), allFindings(before)),
    unchanged: allFindings(before).length - gone.length,
  };
}

/** Pairs runs by target; two reports of one run each are paired whatever their targets are called. */
export function compareReports(older: Report, newer: Report): Change[] {
  const changes = newer.runs.flatMap((after) => {
    const candidates =
      older.runs.length === 1 && newer.runs.length === 1
        ? older.runs
        : older.runs.filter(({ target }) => target === after.target);
    const before = candidates.find(({ oracle }) => oracle.version === after.oracle.version) ?? candidates[0];
    return before ? changeBetween(before, after) : [];
  });
  if (changes.length === 0) throw new InputError('The two reports have no target in common.');
  return changes;
}

export function renderChange(
  { before, after, mended, broken, unchecked, unchanged }: Change,
  colours: Colours,
): string {
  const line =
    (label: string) =>
    ({ id, title }: Divergence) =>
      `  ${label} ${id}  ${oneLine(title)}`;
  return [
    colours.bold(
      `${oneLine(after.target)}: ${mended.length} mended, ${broken.length} broke, ${number(unchanged)} unchanged${before.suite && after.suite ? `; score ${scoreOf(before.suite.dict)} → ${scoreOf(after.suite.dict)}` : ''}`,
    ),
    ...mended.map(line(colours.green('✓ mended'))),
    ...unchecked.map(line(colours.dim('– not tested now'))),
    ...broken.map(line(colours.red('✗ broke '))),
    '',
    ...broken.map((finding) => renderFinding(finding, after, colours)),
  ].join('\n');
}
