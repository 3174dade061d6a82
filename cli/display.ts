import { relative, resolve, sep } from 'node:path';
import { writeToDescriptor } from '../harness/files/destination.ts';
import { type Outputs, takesStdout } from '../harness/files/outputs.ts';
import type { ReadLine } from '../oracle/snippet.ts';
import { annotationsOf, withoutCommands } from '../reports/annotations.ts';
import { oneLine, visible } from '../reports/escape.ts';
import { rangesOf } from '../reports/remarks.ts';
import type { Divergence, Report, Run } from '../reports/report.ts';
import { type Colours, coloursFor, renderFinding, renderProgress } from '../reports/terminal.ts';
import { renderFindings, renderSummary } from '../reports/terminal-summary.ts';
import { Progress } from './progress.ts';

const isUnderActions = (): boolean => process.env.GITHUB_ACTIONS === 'true';

type StandardStream = typeof process.stdout | typeof process.stderr;

/** A failure is the stream's `error` event, so that the run goes on and its other reports are written. */
function write(stream: StandardStream, text: string): void {
  try {
    writeToDescriptor(stream === process.stdout ? 1 : 2, text);
  } catch (error) {
    stream.emit('error', error);
  }
}

export const writeLine = (stream: StandardStream, text: string): void =>
  write(stream, `${isUnderActions() ? withoutCommands(text) : text}\n`);

/** Results go to stdout, unless one of the reports does. Notices and progress go to stderr. */
export class Display {
  readonly colours: Colours;
  readonly progress = new Progress();
  readonly #results: StandardStream;
  readonly #isVerbose: boolean;

  constructor(outputs: Outputs & { verbose?: boolean } = {}) {
    this.#isVerbose = outputs.verbose === true;
    this.#results = takesStdout(outputs) ? process.stderr : process.stdout;
    this.colours = coloursFor(this.#results);
  }

  print(text: string): void {
    this.progress.clear();
    writeLine(this.#results, text);
  }

  notice = (message: string): void => {
    this.progress.clear();
    writeLine(process.stderr, visible(message));
  };

  finding = (finding: Divergence, run: Run): void =>
    this.print(renderFinding(finding, run, this.colours, { inFull: this.#isVerbose }));

  /** No line of a snippet is passed over in silence. */
  read = (path: string, lines: readonly ReadLine[]): void => {
    const ignored = lines.flatMap(({ line, isIgnored }) => (isIgnored ? line : []));
    const shown = lines.map(
      ({ line, text, isIgnored }) =>
        `${String(line).padStart(4)} ${isIgnored ? 'ignored' : '       '}  ${oneLine(text)}`,
    );
    if (this.#isVerbose) this.print([oneLine(`${path} was read as:`), ...shown].join('\n'));
    else if (ignored.length > 0)
      this.print(
        this.colours.dim(
          oneLine(
            `  ${path}: ignored as output or prose: line${ignored.length > 1 ? 's' : ''} ${rangesOf(ignored).join(', ')}`,
          ),
        ),
      );
  };

  /** A finding's rank is known only at the end, so until then it gets one line. */
  found = ({ title }: Divergence, { target }: Run): void =>
    this.print(`${this.colours.red('✗')} Found in ${oneLine(target)}: ${oneLine(title)}`);

  /** The findings in their order, and the summary. `advice` says how to see those that get only a line. */
  result(run: Run, advice: string): void {
    if (run.divergences.length > 0)
      this.print(renderFindings(run, this.colours, { isVerbose: this.#isVerbose, advice }));
    this.print(renderSummary(run, this.colours));
  }

  update = (run: Run, planned: number, activity?: string): void =>
    this.progress.update(() => renderProgress(run, planned, activity));

  /** Under GitHub Actions, marks the findings in the source. */
  annotate({ runs }: Report): void {
    if (!isUnderActions()) return;
    const locate = (file: string): string =>
      relative(process.env.GITHUB_WORKSPACE ?? '.', resolve(file)).replaceAll(sep, '/');
    for (const line of annotationsOf(runs, locate)) write(this.#results, `${line}\n`);
  }
}
