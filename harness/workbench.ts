import { setMaxListeners } from 'node:events';
import { sharedLiterals } from '../generators/pools.ts';
import { Oracle } from '../oracle/client.ts';
import { minorVersion } from '../oracle/interpreter.ts';
import { StepTable } from '../program/step-table.ts';
import { Lane } from './lane.ts';
import type { Settings } from './options.ts';
import { openSubject, type TargetInput } from './subject.ts';

/** How many times a library's timeout the others get. */
const PATIENCE = { library: 1, source: 2, python: 5 };

/** Owns every child process of a command, and ends them all when it is closed or its signal fires. */
export class Workbench {
  readonly #closing = new AbortController();
  readonly #oracles: Promise<Oracle>[] = [];
  readonly #steps = new StepTable(sharedLiterals());

  constructor(private readonly settings: Settings) {
    setMaxListeners(0, this.#closing.signal);
    settings.signal?.addEventListener('abort', () => this.close(), { once: true, signal: this.#closing.signal });
  }

  oracle(job = 0): Promise<Oracle> {
    const { python, timeout, onNotice: notify } = this.settings;
    this.#oracles[job] ??=
      job === 0
        ? Oracle.start({ python, timeout: timeout * PATIENCE.python, notify, signal: this.#closing.signal })
        : this.oracle().then((first) => first.fork());
    return this.#oracles[job];
  }

  /** A new process of the target, beside the oracle of `job`. */
  async lane(target: TargetInput, job = 0): Promise<Lane> {
    const { level, values, timeout } = this.settings;
    const opening = openSubject(target, values, this.#closing.signal);
    const [subject, oracle] = await Promise.all([opening, this.oracle(job)]);
    const [major, minor] = minorVersion(oracle.interpreter);
    const version = [major, Math.min(minor, subject.version?.[1] ?? minor)] as const;
    const patience = { milliseconds: timeout * PATIENCE[subject.driver], outwaitsGrowth: true };
    return new Lane(oracle, subject, this.#steps, { level, version }, patience);
  }

  close(): void {
    this.#closing.abort();
  }
}
