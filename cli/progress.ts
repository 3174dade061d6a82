import { withoutCommands } from '../reports/annotations.ts';
import { coloursFor } from '../reports/terminal.ts';

const LIVE_INTERVAL = 100;
/** Leaves room for a busy moment within the five seconds that are promised. */
const PLAIN_INTERVAL = 3000;

// It is slow to load, and a pipe has no use for it.
const logUpdate = process.stderr.isTTY && process.env.TERM !== 'dumb' ? await import('log-update') : undefined;

/** Says on stderr what a command is doing: one live line on a terminal, and a plain line now and then elsewhere. */
export class Progress {
  readonly #live = logUpdate?.createLogUpdate(process.stderr, { showCursor: true });
  #describe: (() => string) | undefined;
  #shownAt = 0;

  /** Shows `activity`, or the latest update, for as long as the work takes. */
  async during<Result>(activity: string, work: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    this.#shownAt = start;
    this.#describe = () => `${activity} · ${((performance.now() - start) / 1000).toFixed(0)} s`;
    const timer = setInterval(() => this.#showIfDue(), LIVE_INTERVAL).unref();
    try {
      return await work();
    } finally {
      clearInterval(timer);
      this.#describe = undefined;
      this.clear();
    }
  }

  update(describe: () => string): void {
    this.#describe &&= describe;
    this.#showIfDue();
  }

  /** Makes way for other output. */
  clear(): void {
    this.#live?.clear();
  }

  #showIfDue(): void {
    if (!this.#describe || performance.now() - this.#shownAt < (this.#live ? LIVE_INTERVAL : PLAIN_INTERVAL)) return;
    this.#shownAt = performance.now();
    if (this.#live) this.#live(coloursFor(process.stderr).dim(this.#describe()));
    else process.stderr.write(`${withoutCommands(this.#describe())}\n`);
  }
}
