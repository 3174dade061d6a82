/** What a run has to say beside its features and findings, as plain text that each rendering escapes. */
import { type Counts, type Divergence, type FileCoverage, type OracleChange, type Run, testChanges } from './report.ts';
import { reaches } from './severity.ts';
import { failingChanges, isLowerBound, number, plural, scoreOf, someOf } from './summary.ts';

export interface Remark {
  /** A `bad` one is a reason why the run is no pass. */
  tone: 'bad' | 'good' | 'plain';
  text: string;
}

export const BROKEN = 'Making, filling or reading a dict fails outright, so no feature can conform.';
export const OUT_OF_TIME = 'Time ran out before every supported operation was compared once. Give --time more.';
export const NEEDS_STATE =
  'It needs state that earlier programs left behind, so this program may pass when it is run alone.';
const GAVE_UP =
  'The target hangs, so the run ended early. Mend the hang or put it in a baseline, or give --time to search on.';
const DROP_STALE =
  'Drop stale entries by running the same command with --update-baseline, or delete them from the file.';
const ACCEPT_LOSS = 'If the loss is meant, run the same command with --update-baseline.';
const ACCEPT_CHANGE =
  '`dictconform suite <name>` prints a test, and `check --only <name>` runs it. If the change is meant, run the same command with --update-baseline.';
const MOST_TESTS_NAMED = 5;

/** A line for each kind of change. */
export const changeLines = (changedTests: Run['changedTests'] = []): string[] =>
  testChanges.flatMap((kind) => {
    const names = changedTests.flatMap(({ name, change }) => (change === kind ? name : []));
    if (names.length === 0) return [];
    const which = names.length === 1 ? 'A test now' : `Each of ${plural(names.length, 'test')} now`;
    return `${which} ${kind}, unlike in the baseline: ${someOf(names, MOST_TESTS_NAMED)}`;
  });

const operations = (names: readonly string[], most: number): string =>
  `${plural(names.length, 'operation')} since the baseline was written: ${someOf(names, most)}`;

function baselineAdviceOf({ baselineAdvice, stale, lost, changedTests }: Run): string | undefined {
  if (changedTests) return baselineAdvice ?? ACCEPT_CHANGE;
  return baselineAdvice ?? (stale.length > 0 ? DROP_STALE : lost?.length ? ACCEPT_LOSS : undefined);
}

export const mendedText = ({ id, title }: Pick<Divergence, 'id' | 'title'>): string =>
  `Saved case ${id} is mended: ${title}`;

export const oracleChangeText = (was: string | undefined, now: string): string =>
  `CPython's answer has changed, from ${was ?? 'an earlier version'} to ${now}, and the target's has not`;

const changeText = ({ id, title, was }: OracleChange, { oracle }: Run): string =>
  `${oracleChangeText(was, oracle.version)}, so ${id} does not show: ${title}`;

export const byDesignText = (name: string, reason: string): string => `By design, ${name} is not compared: ${reason}`;

export function remarksOf(run: Run): Remark[] {
  const { stale, lost = [], gained = [], mended = [], oracleChanged = [], scale } = run;
  const milderChanges = run.changedTests?.filter(({ severity }) => severity && !reaches(severity, run.failOn));
  const remarks = (tone: Remark['tone'], texts: (string | false | undefined)[]): Remark[] =>
    texts.flatMap((text) => (text ? { tone, text } : []));
  return [
    ...remarks('plain', [
      scale && `The largest dict had ${plural(scale.reached, 'entry', 'entries')}.`,
      ...(scale?.notes ?? []),
      ...oracleChanged.map((change) => changeText(change, run)),
      ...Object.entries(run.byDesign ?? {}).map(([name, reason]) => byDesignText(name, reason)),
    ]),
    ...remarks('good', [...mended.map(mendedText), gained.length > 0 && `Gained ${operations(gained, 10)}`]),
    ...remarks('bad', [
      run.outOfTime && OUT_OF_TIME,
      run.gaveUp && GAVE_UP,
      lost.length > 0 && `Lost ${operations(lost, 50)}`,
      ...changeLines(failingChanges(run)),
      ...stale.map(({ id, title }) => `Stale baseline entry ${id} no longer reproduces: ${title}`),
    ]),
    ...remarks('plain', [...changeLines(milderChanges), baselineAdviceOf(run)]),
  ];
}

export const labelsOf = ({ regression, outside, flaky }: Divergence): string[] => [
  ...(regression ? ['regression: it passed when the baseline was written'] : []),
  ...(outside ? ['outside: it shows with no dict'] : []),
  ...(flaky ? ['flaky'] : []),
];

/** Says which entry of `byDesign` would set a finding aside, if any would. */
export const setAsideText = ({ setAsideBy = [] }: Divergence): string | undefined =>
  setAsideBy.length > 0
    ? `if this is meant, put ${setAsideBy.map((name) => `"${name}"`).join(' or ')} in byDesign`
    : undefined;

export function countsText({
  passed,
  failed,
  unsupported,
  notRun,
  aboveLevel = 0,
  byDesign = 0,
  total,
}: Counts): string {
  const others = Object.entries({
    failed,
    unsupported,
    'not run': notRun - aboveLevel - byDesign,
    'by design': byDesign,
    'above the level': aboveLevel,
  }).filter(([, count]) => count > 0);
  return [
    `${number(passed)} of ${plural(total, 'test')} passed`,
    ...others.map(([outcome, count]) => `${number(count)} ${outcome}`),
  ].join(', ');
}

export const suiteNames = { dict: 'Score', family: 'Family score' } as const;

/** None for a run that had no suite. */
export const scoreLines = ({ suite }: Run): string[] =>
  (['dict', 'family'] as const).flatMap((part) => {
    const counts = suite?.[part];
    if (!counts?.total) return [];
    const bound = isLowerBound(counts) ? ', a lower bound' : '';
    return `${suiteNames[part]} ${scoreOf(counts)}/100${bound}: ${countsText(counts)}`;
  });

/** Such as `3-5` and `9` for the lines 3, 4, 5 and 9. */
export function rangesOf(lines: readonly number[]): string[] {
  const ranges: [number, number][] = [];
  for (const line of lines.toSorted((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last && line <= last[1] + 1) last[1] = line;
    else ranges.push([line, line]);
  }
  return ranges.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
}

/** Rounded down, so that 100 means that every line ran. */
export function reachOf(files: readonly FileCoverage[]): { lines: number; percent: number } {
  const lines = files.reduce((sum, file) => sum + file.lines, 0);
  const unreached = files.reduce((sum, file) => sum + file.unreached.length, 0);
  return { lines, percent: Math.floor((100 * Math.max(0, lines - unreached)) / Math.max(1, lines)) };
}

/** A headline, and then the first ranges in the files that have most lines unreached. */
export function coverageLines({ coverage = [] }: Run, mostFiles = 3, mostRanges = 6): string[] {
  const { lines, percent } = reachOf(coverage);
  if (lines === 0) return [];
  const files = coverage
    .filter(({ unreached }) => unreached.length > 0)
    .sort((a, b) => b.unreached.length - a.unreached.length);
  return [
    `Reached ${percent}% of the target's ${plural(lines, 'line')}.${files.length > 0 ? ' Never ran:' : ''}`,
    ...files.slice(0, mostFiles).map(({ file, unreached }) => `${file}: ${someOf(rangesOf(unreached), mostRanges)}`),
    ...(files.length > mostFiles ? [`and lines of ${plural(files.length - mostFiles, 'more file')}`] : []),
  ];
}
