import type { Program } from '../../../program/types.ts';
import { ChannelFailure, type Timeout } from '../../../wire/channel.ts';
import type { RunSettings } from '../../../wire/protocol.ts';
import { coverageOf, type FileCoverage } from './coverage.ts';
import type { LoadedScript, Snapshot } from './engine.ts';
import { type Hints, hintsOf } from './hints.ts';
import { locationOf, type SourceLocation } from './locations.ts';
import type { OwnCode } from './own-code.ts';
import { type OwnBlock, Script } from './script.ts';

/** Puts a request to a process that runs targets/run/host.ts. */
export type Ask = <Reply>(request: object, timeout: Timeout) => Promise<Reply>;

const PROMPTLY: Timeout = { milliseconds: 60_000 };
const PROGRAMS_PER_REQUEST = 16;
/** Each program runs twice, and without the optimiser. */
const TRACING_SLOWDOWN = 5;

/** Reading an interpreter takes about a second, so jobs share what was read for as long as any of them needs it. */
const shared = new Map<string, WeakRef<Script>>();

const sortedOnce = (ids: readonly number[]): number[] => [...new Set(ids)].sort((left, right) => left - right);

/** Looks into a target's own code. */
export class Inspector {
  readonly #scripts = new Map<string, Script>();
  readonly #reached = new Set<number>();
  #counted = 0;
  #gathering: Promise<unknown> = Promise.resolve();

  /**
   * `working` is the process that programs are run in. `tracing` is another, which never optimises: V8 stops counting
   * the calls of optimised functions, and what a program runs must not depend on what ran before it.
   */
  constructor(
    private readonly own: OwnCode,
    private readonly working: Ask,
    private readonly tracing: Ask,
  ) {}

  async #script(hash: string, ask: Ask): Promise<Script | undefined> {
    if (this.#scripts.has(hash)) return this.#scripts.get(hash);
    const { script: loaded } = await ask<{ script?: LoadedScript }>({ type: 'script', hash }, PROMPTLY);
    if (!loaded) return undefined;
    const key = JSON.stringify([hash, loaded.path, this.own, process.cwd()]);
    const script = shared.get(key)?.deref() ?? new Script(loaded, this.own);
    shared.set(key, new WeakRef(script));
    this.#scripts.set(hash, script);
    return script;
  }

  async #idsIn(snapshot: Snapshot, ask: Ask): Promise<number[]> {
    const ids: number[][] = [];
    for (const { hash, functions } of snapshot) ids.push((await this.#script(hash, ask))?.idsRun(functions) ?? []);
    return sortedOnce(ids.flat());
  }

  /** Takes in what a process has run. What it ran after the last call is lost if it hangs or dies. */
  gather(from = this.working): Promise<unknown> {
    const gathered = from<Snapshot>({ type: 'snapshot' }, PROMPTLY)
      .then(async (snapshot) => {
        for (const id of await this.#idsIn(snapshot, from)) this.#reached.add(id);
      })
      .catch((error) => {
        if (!(error instanceof ChannelFailure)) throw error;
      });
    this.#gathering = Promise.allSettled([this.#gathering, gathered]).then(() => {});
    return Promise.all([gathered, this.#gathering]);
  }

  #ordered(): Script[] {
    return [...this.#scripts.values()].sort((left, right) => (left.loaded.path < right.loaded.path ? -1 : 1));
  }

  #blocks(): OwnBlock[] {
    return this.#ordered().flatMap((script) => [...script.blocks.values()]);
  }

  /** Absolute paths of the original files that the target has loaded. */
  async sources(): Promise<string[]> {
    await this.gather();
    return [...new Set(this.#blocks().flatMap(({ origins }) => origins.map(({ file }) => file.path)))].sort();
  }

  /** What to watch: the sources, and whatever else loading read, such as built files and tsconfig.json. */
  async files(): Promise<string[]> {
    return [...new Set([...(await this.sources()), ...(await this.working<string[]>({ type: 'files' }, PROMPTLY))])];
  }

  /** For an interpreter these favour what has run, so ask at the same point of every run. */
  async hints(): Promise<Hints> {
    await this.gather();
    return hintsOf(this.#ordered(), this.#reached);
  }

  async #trace(groups: readonly (readonly Program[])[], settings: RunSettings, timeout: Timeout): Promise<number[][]> {
    const slower = { ...timeout, milliseconds: timeout.milliseconds * TRACING_SLOWDOWN };
    const traced: number[][] = [];
    for (let first = 0; first < groups.length; first += PROGRAMS_PER_REQUEST) {
      const request = { type: 'trace', settings, groups: groups.slice(first, first + PROGRAMS_PER_REQUEST) };
      const snapshots = await this.tracing<Snapshot[]>(request, slower);
      for (const snapshot of snapshots) traced.push(await this.#idsIn(snapshot, this.tracing));
    }
    return traced;
  }

  /** For each program, the sorted ids of the blocks that it runs the second time. Rejects as a run does. */
  blocksOf(programs: readonly Program[], settings: RunSettings, timeout: Timeout): Promise<number[][]> {
    const groups = programs.map((program) => [program]);
    return this.#trace(groups, settings, timeout);
  }

  /** The union of `blocksOf`, for the price of one snapshot. */
  async blocksOfAll(programs: readonly Program[], settings: RunSettings, timeout: Timeout): Promise<number[]> {
    return (await this.#trace([programs], settings, timeout))[0];
  }

  /** One location for each block, in their order. */
  async locationsOf(blocks: readonly number[]): Promise<SourceLocation[]> {
    const find = (id: number) => [...this.#scripts.values()].find((script) => script.blocks.has(id))?.blocks.get(id);
    // The ids may be another job's.
    if (!blocks.every(find)) await this.gather();
    return blocks.map((id) => {
      const block = find(id);
      if (!block) throw new RangeError(`The target has no block ${id}.`);
      return locationOf(block);
    });
  }

  /** Over everything that the target has run since it started, apart from what was only traced. */
  async coverage(): Promise<FileCoverage[]> {
    await this.gather();
    return coverageOf(this.#blocks(), this.#reached);
  }

  /** How many blocks have run for the first time since the last call. */
  async newBlockCount(): Promise<number> {
    await this.gather();
    const before = this.#counted;
    this.#counted = this.#reached.size;
    return this.#counted - before;
  }
}
