import picocolors from 'picocolors';
import { describeObservation } from '../program/trace.ts';
import { oneLine, visible } from './escape.ts';
import { labelsOf, setAsideText } from './remarks.ts';
import type { Divergence, Run, SourceLocation } from './report.ts';
import { severityOf } from './severity.ts';
import { number, oracleName, plural, someOf } from './summary.ts';

export type Colours = ReturnType<typeof picocolors.createColors>;

export const coloursFor = (stream: NodeJS.WriteStream): Colours =>
  picocolors.createColors(
    !process.env.NO_COLOR && process.env.TERM !== 'dumb' && (stream.isTTY === true || Boolean(process.env.FORCE_COLOR)),
  );

export const plain = picocolors.createColors(false);
const WIDEST_RESULT = 160;
const MOST_THROWN_LINES = 6;
const MOST_JS_LINES = 15;
const MOST_SYMPTOMS = 2;
const MOST_TESTS = 5;

export const untabbed = (text: string): string => text.replaceAll('\t', '  ');

export const clipped = (line: string): string =>
  line.length > WIDEST_RESULT ? `${line.slice(0, WIDEST_RESULT)}…` : line;

export const indented = (text: string, columns: number, paint: (line: string) => string): string[] =>
  visible(text)
    .trimEnd()
    .split('\n')
    .map((line) => ' '.repeat(columns) + paint(line));

/** Long results are cut down to where they start to differ. */
export function finalResults({ expected, actual, printed }: Divergence): [string, string] {
  const observed = [expected, actual].map((trace) => describeObservation(trace.at(-1) ?? ''));
  const [ours, theirs] = (printed ? [printed.expected, printed.actual] : observed).map(oneLine);
  let common = 0;
  while (common < ours.length && ours[common] === theirs[common]) common++;
  const start = Math.max(ours.length, theirs.length) > WIDEST_RESULT ? Math.max(0, common - 40) : 0;
  const cut = (text: string): string =>
    `${start > 0 ? '…' : ''}${text.slice(start, start + WIDEST_RESULT)}${text.length > start + WIDEST_RESULT ? '…' : ''}`;
  return [cut(ours), cut(theirs)];
}

/** The two results, one under the other. */
export function resultLines(finding: Divergence, run: Run, colours = plain): string[] {
  const [oracle, target] = [oracleName(run), oneLine(run.target)];
  const width = Math.max(oracle.length, Math.min(target.length, 40)) + 2;
  const [ours, theirs] = finalResults(finding);
  return [`${oracle.padEnd(width)} ${colours.green(ours)}`, `${target.padEnd(width)} ${colours.red(theirs)}`];
}

/** The message and then the frames. A stack may or may not start with the message. */
export function thrownLines({ message, stack }: NonNullable<Divergence['thrown']>): string[] {
  const header = stack.split(/^\s*at /m)[0].trimEnd();
  const hasMessage = header !== '' && header.includes(message.trimEnd());
  const frames = (hasMessage ? stack.slice(header.length) : stack).split('\n').filter((frame) => frame.trim());
  return [...(hasMessage ? header : message).split('\n'), ...frames.map((frame) => `  ${frame.trim()}`)];
}

export const sourceLineOf = ({ line, excerpt }: SourceLocation): string =>
  clipped(untabbed(excerpt?.lines[line - excerpt.first] ?? '').trim());

/** A label, and lines that hang beside it. */
const labelled = (label: string, lines: readonly string[], colours: Colours): string[] =>
  lines.map((line, index) => `  ${index === 0 ? colours.dim(`${label}:`.padEnd(8)) : ' '.repeat(8)}${line}`);

function leadLines({ thrown, where = [], js, symptoms = [] }: Divergence, colours: Colours, inFull: boolean): string[] {
  const stack = thrown ? thrownLines(thrown) : [];
  const locations = where.map((location) =>
    `${colours.bold(`${oneLine(location.file)}:${location.line}`)}  ${oneLine(sourceLineOf(location))}`.trimEnd(),
  );
  const script = js ? indented(untabbed(js), 0, colours.dim) : [];
  const isShown = inFull || script.length <= MOST_JS_LINES;
  const hidden = inFull ? 0 : Math.max(0, symptoms.length - MOST_SYMPTOMS);
  const others = symptoms
    .slice(0, symptoms.length - hidden)
    .flatMap(({ title, python }) => [oneLine(title), ...(inFull ? indented(python, 2, colours.cyan) : [])]);
  return [
    ...labelled('thrown', (inFull ? stack : stack.slice(0, MOST_THROWN_LINES).map(clipped)).map(visible), colours),
    ...labelled('where', locations, colours),
    ...labelled('js', isShown ? script : [colours.dim(`${script.length} lines, which --verbose prints`)], colours),
    ...labelled('also', hidden > 0 ? [...others, colours.dim(`and ${hidden} more`)] : others, colours),
  ];
}

const testLines = ({ tests = [] }: Divergence, colours: Colours): string[] =>
  labelled('tests', tests.length > 0 ? [oneLine(someOf(tests, MOST_TESTS))] : [], colours);

/** Unless it is wanted `inFull`, long stacks and scripts, most symptoms and the tests are left out. */
export function renderFinding(finding: Divergence, run: Run, colours = plain, { inFull = false } = {}): string {
  const title = oneLine(finding.title);
  const setAside = setAsideText(finding);
  const tags = [finding.id, severityOf(finding), `level ${finding.level}`, ...labelsOf(finding)].join(' · ');
  return [
    `${colours.red('✗')} ${colours.bold(title)}${' '.repeat(Math.max(2, 54 - title.length))}${colours.dim(tags)}`,
    ...indented(finding.python, 4, colours.cyan),
    ...resultLines(finding, run, colours).map((line) => `  ${line}`),
    ...leadLines(finding, colours, inFull),
    ...(inFull ? [`  ${oneLine(finding.explanation)}`, ...testLines(finding, colours)] : []),
    ...(setAside ? [colours.dim(`  ${oneLine(setAside)}`)] : []),
    ...(finding.replay ? [colours.dim(`  replay: ${oneLine(finding.replay)}`)] : []),
    '',
  ].join('\n');
}

export function renderProgress(run: Run, planned: number, activity?: string): string {
  const rate = (count: number): string => number(count / Math.max(run.seconds, 0.001));
  const total = Number.isFinite(planned) && planned >= run.programs ? `/${number(planned)}` : '';
  return [
    `${oneLine(run.target)} ${run.seconds.toFixed(0)} s`,
    activity && oneLine(activity),
    run.programs > 0 && `${number(run.programs)}${total} programs · ${rate(run.steps)} steps/s`,
    plural(run.divergences.length, 'finding'),
  ]
    .filter(Boolean)
    .join(' · ');
}
