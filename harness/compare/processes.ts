import { setMaxListeners } from 'node:events';
import { Oracle } from '../../oracle/client.ts';
import { minorVersion } from '../../oracle/interpreter.ts';
import type { Level } from '../../program/levels.ts';
import type { ByDesign } from '../../targets/adapter/target.ts';
import type { ValueStyle } from '../../targets/load/index.ts';
import { Comparer } from './comparer.ts';
import { mergeByDesign } from './leniency/by-design.ts';
import { startTarget, type TargetInput } from './running-target.ts';

export interface ProcessSettings {
  level: Level;
  python?: string;
  values?: ValueStyle;
  source?: readonly string[];
  byDesign?: ByDesign;
  /** In milliseconds. */
  timeout: number;
  signal?: AbortSignal;
  onNotice?(message: string): void;
}

/** How many times a library's timeout the others get. */
const TIMEOUT_RATIOS = { library: 1, source: 2, python: 5 };

/** Owns every child process of a command, and ends them all when it is closed or its signal fires. */
export class Processes {
  readonly #closing = new AbortController();
  readonly #oracles: Promise<Oracle>[] = [];

  constructor(private readonly settings: ProcessSettings) {
    setMaxListeners(0, this.#closing.signal);
    settings.signal?.addEventListener('abort', () => this.close(), { once: true, signal: this.#closing.signal });
  }

  get signal(): AbortSignal {
    return this.#closing.signal;
  }

  oracle(job = 0): Promise<Oracle> {
    const { python, timeout, onNotice: notify } = this.settings;
    this.#oracles[job] ??=
      job === 0
        ? Oracle.start({ python, timeout: timeout * TIMEOUT_RATIOS.python, notify, signal: this.#closing.signal })
        : this.oracle().then((first) => first.fork());
    return this.#oracles[job];
  }

  /** A new process of the target, beside the oracle of `job`. */
  async comparer(input: TargetInput, job = 0): Promise<Comparer> {
    const { level, values, timeout, source } = this.settings;
    const opening = startTarget(input, values, this.#closing.signal, source);
    const [target, oracle] = await Promise.all([opening, this.oracle(job)]);
    const [major, minor] = minorVersion(oracle.interpreter);
    const version = [major, Math.min(minor, target.version?.[1] ?? minor)] as const;
    const own = {
      milliseconds: timeout * TIMEOUT_RATIOS[target.driver],
      outwaitsGrowth: target.driver === 'library',
    };
    const byDesign = Object.keys(mergeByDesign(target.about.byDesign, this.settings.byDesign));
    return new Comparer(oracle, target, { level, version, byDesign }, own);
  }

  close(): void {
    this.#closing.abort();
  }
}
