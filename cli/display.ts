import { createLogUpdate } from 'log-update';
import { visible } from '../reports/escape.ts';
import type { Run } from '../reports/report.ts';
import { coloursFor, renderProgress } from '../reports/terminal.ts';

const LIVE_INTERVAL = 100;
const PLAIN_INTERVAL = 2000;
const LONGEST_PLAIN_INTERVAL = 60_000;

/** Results go to stdout. Progress goes to stderr: one live line on a terminal, and a plain line now and then elsewhere. */
export class Display {
  readonly colours = coloursFor(process.stdout);
  readonly #live =
    process.stderr.isTTY && process.env.TERM !== 'dumb'
      ? createLogUpdate(process.stderr, { showCursor: true })
      : undefined;
  #interval = this.#live ? LIVE_INTERVAL : PLAIN_INTERVAL;
  #shownAt = performance.now();

  print(text: string): void {
    this.#live?.clear();
    process.stdout.write(`${text}\n`);
  }

  notice = (message: string): void => {
    this.#live?.clear();
    process.stderr.write(`${visible(message)}\n`);
  };

  progress = (run: Run, planned: number): void => {
    if (performance.now() - this.#shownAt < this.#interval) return;
    this.#shownAt = performance.now();
    if (this.#live) {
      this.#live(coloursFor(process.stderr).dim(renderProgress(run, planned)));
    } else {
      this.notice(renderProgress(run, planned));
      // A night of fuzzing should not fill a CI log.
      this.#interval = Math.min(this.#interval * 1.25, LONGEST_PLAIN_INTERVAL);
    }
  };
}
