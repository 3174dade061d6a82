import type { CheckOptions } from '../harness/options.ts';
import { oneLine } from '../reports/escape.ts';
import { mendedText, remarksOf } from '../reports/remarks.ts';
import type { Divergence, Run } from '../reports/report.ts';
import { number, verdictOf } from '../reports/summary.ts';
import { renderRemark } from '../reports/terminal-summary.ts';
import type { Display } from './display.ts';
import { SHOW_ADVICE } from './last-run.ts';

/** What a watch prints: a target's first run as any check does, and after that only what has changed. */
export class Changes {
  /** The last run of each target that came to its end. */
  readonly #last = new Map<string, Run>();
  /** The findings that the user has been told of, and not since that they are mended. */
  readonly #failing = new Set<string>();
  /** Those that have been said to be mended, and have not come back. */
  readonly #mended = new Set<string>();

  constructor(private readonly display: Display) {}

  readonly listeners: CheckOptions = {
    onMended: (saved) => this.#sayMended(saved.id, mendedText(saved)),
    onFinding: (finding, run) => this.#sayFound(finding, run),
    onProgress: (run, ...rest) => {
      for (const { id } of run.known) this.#mended.delete(id);
      for (const { id, title } of run.stale) this.#sayMended(id, `Baseline entry ${id} no longer reproduces: ${title}`);
      this.display.update(run, ...rest);
    },
  };

  #sayMended(id: string, text: string): void {
    if (!this.#mended.has(id)) this.display.print(renderRemark({ tone: 'good', text }, this.display.colours));
    this.#mended.add(id);
    for (const key of this.#failing) if (key.startsWith(`${id} `)) this.#failing.delete(key);
  }

  #sayFound(finding: Divergence, run: Run): void {
    const key = `${finding.id} ${run.target}`;
    if (!this.#failing.has(key)) (this.#last.has(run.target) ? this.display.finding : this.display.found)(finding, run);
    this.#failing.add(key);
    this.#mended.delete(finding.id);
  }

  conclude(whole: Run): void {
    // What is mended has been said already.
    const run = { ...whole, mended: [] };
    const before = this.#last.get(run.target);
    this.#last.set(run.target, run);
    if (before) this.#compare(before, run);
    else this.display.result(run, SHOW_ADVICE);
  }

  #compare(before: Run, run: Run): void {
    const { colours } = this.display;
    const said = remarksOf(before).map(({ text }) => text);
    for (const remark of remarksOf(run))
      if (!said.includes(remark.text)) this.display.print(renderRemark(remark, colours));
    const unchanged = run.divergences.filter(({ id }) => before.divergences.some((old) => old.id === id)).length;
    const suffix = unchanged > 0 ? `; ${number(unchanged)} as before` : '';
    this.display.print(colours.bold(oneLine(`${run.target}: ${verdictOf(run)}${suffix}`)));
    if (run.failure) this.display.notice(run.failure);
  }
}
