import { InputError } from '../program/errors.ts';
import type { Feature } from '../program/features.ts';
import { isAbove } from '../program/levels.ts';
import { oneLine } from './escape.ts';
import { suiteNames } from './remarks.ts';
import type { Divergence, Report, Run } from './report.ts';
import { isLowerBound, number, oracleName, scoreOf } from './summary.ts';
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

/** A snippet that was run as it is has no program. */
const programsOf = (finding: Divergence): string[] =>
  [finding, ...(finding.symptoms ?? [])].map(({ program, python }) =>
    program?.length ? JSON.stringify(program) : python,
  );

/** An id can change between releases, and a finding can become another's symptom. */
function without(findings: Divergence[], others: Divergence[]): Divergence[] {
  const [ids, programs] = [new Set(others.map(({ id }) => id)), new Set(others.flatMap(programsOf))];
  return findings.filter((finding) => !ids.has(finding.id) && !programsOf(finding).some((one) => programs.has(one)));
}

/** Whether the newer run compared all of a feature that the older one did. */
function covers(after: Run, before: Run, feature: Feature): boolean {
  const [now, then] = [after.features[feature], before.features[feature]];
  if (
    after.status !== 'complete' ||
    after.broken ||
    after.gaveUp ||
    (after.suiteOnly && !before.suiteOnly) ||
    !now?.steps ||
    now.supported < (then?.supported ?? 0)
  )
    return false;
  return (now.unproven ?? []).every(({ check }) => then?.unproven?.some((other) => other.check === check));
}

function changeBetween(before: Run, after: Run): Change {
  const gone = without(allFindings(before), allFindings(after));
  // At `exact`, what went away under another CPython may have been changed there, and not in the target.
  const mayBeOracles = ({ id, level }: Divergence): boolean =>
    (level === 'exact' && before.oracle.version !== after.oracle.version) ||
    (after.oracleChanged ?? []).some((changed) => changed.id === id);
  const wasLookedFor = ({ id, feature, level }: Divergence): boolean =>
    !isAbove(level, after.level) &&
    (covers(after, before, feature) || (after.mended ?? []).some((saved) => saved.id === id));
  const mended = gone.filter((finding) => wasLookedFor(finding) && !mayBeOracles(finding));
  return {
    before,
    after,
    mended,
    unchecked: gone.filter((finding) => !mended.includes(finding)),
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

const hadOtherSuites = ({ suite: before }: Run, { suite: after }: Run): boolean =>
  before !== undefined && after !== undefined && before.fingerprint !== after.fingerprint;

/** Runs have comparable scores only if they had the same suite. */
function scoreChanges(before: Run, after: Run): string[] {
  if (hadOtherSuites(before, after)) return [];
  return (['dict', 'family'] as const).flatMap((part) => {
    const both = [before.suite?.[part], after.suite?.[part]];
    if (!both[0]?.total || both[0].total !== both[1]?.total) return [];
    const scores = both.map((counts) => `${counts && isLowerBound(counts) ? '≥' : ''}${scoreOf(counts)}`);
    return `; ${suiteNames[part].toLowerCase()} ${scores.join(' → ')}`;
  });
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
      `${oneLine(after.target)}: ${mended.length} mended, ${broken.length} broke, ${number(unchanged)} unchanged${scoreChanges(before, after).join('')}`,
    ),
    ...(before.oracle.version === after.oracle.version
      ? []
      : [oneLine(`  The oracle changed too, from ${oracleName(before)} to ${oracleName(after)}.`)]),
    ...(hadOtherSuites(before, after) ? ['  The runs had different suites, so their scores cannot be compared.'] : []),
    ...mended.map(line(colours.green('✓ mended'))),
    ...unchecked.map(line(colours.dim('– not tested now'))),
    ...broken.map(line(colours.red('✗ broke '))),
    '',
    ...broken.map((finding) => renderFinding(finding, after, colours)),
  ].join('\n');
}
