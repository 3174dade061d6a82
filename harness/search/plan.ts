import { hintedEntries } from '../../generators/deep/hinted.ts';
import { deep } from '../../generators/deep/index.ts';
import type { Entry } from '../../generators/entry.ts';
import type { Profile } from '../../generators/profile.ts';
import { generateProgram } from '../../generators/swarm.ts';
import { evenly } from '../../program/sampling.ts';
import type { Planned } from './batch.ts';
import { owns, type Settings } from './settings.ts';
import { type Capabilities, canRun } from './support/capabilities.ts';

/** A default run has at least these many programs in all and at random. */
const DEFAULT_RUNS = { library: { all: 36_000, random: 5000 }, interpreter: { all: 20_000, random: 2000 } };
/** The most of `--runs` that does not depend on the seed. */
export const FIXED_SHARE = 0.8;
/** Displays and constants have faults of their own, so one program in this many goes through an interpreter's compiler. */
export const SOURCE_STRIDE = 199;

/** A run that is shorter than this neither climbs to large sizes nor starts a second job. */
export const isLong = ({ runs = Number.POSITIVE_INFINITY, selection }: Settings): boolean =>
  runs >= 20_000 && selection.searched.length > 0;

/** The search's programs, by number: the deep ones, those from the target's own source, and then random ones. */
export class Plan {
  /** How many programs the run has, with the suite's. */
  readonly runs: number;
  readonly #fixed: Entry[];

  /** `tests` is how many programs the suite has had. */
  constructor(
    readonly profile: Profile,
    capabilities: Capabilities,
    private readonly settings: Settings,
    private readonly tests: number,
    isInterpreter: boolean,
  ) {
    const runs = settings.runs ?? (settings.time === undefined ? undefined : Number.POSITIVE_INFINITY);
    const room = runs === undefined ? Number.POSITIVE_INFINITY : Math.ceil(runs * FIXED_SHARE) - tests;
    const entries = room > 0 ? [...deep(), ...hintedEntries(profile.hints)] : [];
    const runnable = entries.filter((entry) => canRun(entry, { ...capabilities, profile }));
    this.#fixed = evenly(runnable, room);
    const least = DEFAULT_RUNS[isInterpreter ? 'interpreter' : 'library'];
    this.runs = runs ?? Math.max(least.all, tests + this.#fixed.length + least.random);
  }

  get randomRuns(): number {
    return this.runs - this.tests - this.#fixed.length;
  }

  /** This shard's, or with `ofAllShards` everyone's. */
  *fixed(ofAllShards = false): Generator<Planned> {
    for (const [at, entry] of this.#fixed.entries()) {
      if (!ofAllShards && !owns(this.settings, this.tests + at)) continue;
      yield { written: entry.write(this.profile), asSource: at % SOURCE_STRIDE === 0 };
    }
  }

  /** This shard's random programs from number `start` up to `end`. */
  *random(steered: Profile, start = 0, end = this.randomRuns): Generator<Planned> {
    for (let index = start; index < end; index++) {
      if (!owns(this.settings, this.tests + this.#fixed.length + index)) continue;
      const asSource = index % (SOURCE_STRIDE * 3) === 0;
      yield { written: generateProgram(steered, this.settings.seed, index), asSource };
    }
  }
}
