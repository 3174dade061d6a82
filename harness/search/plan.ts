import { isWanted, type Profile } from '../../generators/profile.ts';
import type { Entry } from '../../generators/suite/entry.ts';
import { hintedEntries } from '../../generators/suite/hinted.ts';
import { suite, suiteEntries } from '../../generators/suite/index.ts';
import { generateProgram } from '../../generators/swarm.ts';
import { evenly } from '../../program/sampling.ts';
import type { Planned } from './batch.ts';
import type { Capabilities } from './capabilities.ts';
import type { Ledger } from './ledger.ts';
import type { Shard } from './settings.ts';

interface Extent {
  runs?: number;
  shard?: Shard;
  isInterpreter: boolean;
}

interface Slot {
  entry: Entry;
  place?: number;
}

/** A default run has at least these many programs in all and at random. */
const DEFAULT_RUNS = { library: { all: 36_000, random: 5000 }, interpreter: { all: 20_000, random: 2000 } };
/** The most of `--runs` that does not depend on the seed. */
const FIXED_SHARE = 0.8;
/** A run that is shorter than this neither climbs to large sizes nor starts a second job. */
const LONG_FROM = 20_000;
/** Displays and constants have faults of their own, so one program in this many goes through an interpreter's compiler. */
const SOURCE_STRIDE = 199;
const SEQUELS = 2;

/** The programs of one run, by number: the suite, those from the target's own source, and then random ones. */
export class Plan {
  readonly runs: number;
  readonly isLong: boolean;
  readonly #shard: Shard;
  /** Every shard runs these, so that all of them steer alike. */
  readonly #small: Slot[];
  readonly #wide: Slot[];
  /** What there was no room for. */
  readonly #left: Slot[];

  constructor(
    readonly profile: Profile,
    { supported }: Capabilities,
    ledger: Ledger,
    { runs, shard = { index: 1, count: 1 }, isInterpreter }: Extent,
  ) {
    this.#shard = shard;
    const canRun = ({ check, literals = [] }: Entry): boolean =>
      (profile.offered.has(check) || supported.has(check)) && literals.every(profile.hasLiteral);
    const slots = suiteEntries().map((entry, place) => ({ entry, place }));
    for (const { entry, place } of slots) {
      if (!canRun(entry) && isWanted(entry.check, profile.features)) ledger.setUnsupported(place, this.#owns(place));
    }
    const smallFrom = suite().first.length;
    const wideFrom = smallFrom + suite().small.length;
    const hinted = hintedEntries(profile.hints).map((entry): Slot => ({ entry }));
    const runnable = (some: Slot[]): Slot[] => some.filter(({ entry }) => canRun(entry));
    const [first, small] = [slots.slice(0, smallFrom), slots.slice(smallFrom, wideFrom)].map(runnable);
    const wide = runnable([...slots.slice(wideFrom), ...hinted]);
    const fixed = first.length + small.length + wide.length;
    const least = DEFAULT_RUNS[isInterpreter ? 'interpreter' : 'library'];
    this.runs = runs ?? Math.max(least.all, fixed + least.random);
    this.isLong = this.runs >= LONG_FROM;
    const room = runs === undefined ? fixed : Math.ceil(runs * FIXED_SHARE);
    const firsts = evenly(first, Math.max(Math.ceil(room / 2), room - small.length - wide.length));
    const rest = room - firsts.length;
    this.#small = [...firsts, ...evenly(small, Math.max(Math.ceil(rest * 0.7), rest - wide.length))];
    this.#wide = evenly(wide, room - this.#small.length);
    const taken = new Set([...this.#small, ...this.#wide]);
    this.#left = [...first, ...small, ...wide].filter((slot) => !taken.has(slot));
  }

  #owns(number: number): boolean {
    return number % this.#shard.count === this.#shard.index - 1;
  }

  #planned({ entry, place }: Slot, isCounted: boolean): Planned {
    const isFirstOfDict = place !== undefined && place < suite().first.length && entry.check.type === 'dict';
    const asSource = entry.asSource || isFirstOfDict || (place ?? 1) % SOURCE_STRIDE === 0;
    return { written: entry.write(this.profile), entry, place, isCounted, asSource, sequels: SEQUELS };
  }

  get ownRuns(): number {
    return Math.max(0, Math.ceil((this.runs - this.#shard.index + 1) / this.#shard.count));
  }

  get randomRuns(): number {
    return this.runs - this.#small.length - this.#wide.length;
  }

  *small(): Generator<Planned> {
    for (const [number, slot] of this.#small.entries())
      yield { ...this.#planned(slot, this.#owns(number)), steers: true };
  }

  *wide(): Generator<Planned> {
    for (const [at, slot] of this.#wide.entries())
      if (this.#owns(this.#small.length + at)) yield this.#planned(slot, true);
  }

  /** Every shard's wide part, uncounted. A shard that finds something goes through it, to name causes as the others do. */
  *calibration(): Generator<Planned> {
    for (const slot of this.#wide) yield { ...this.#planned(slot, false), sequels: 0 };
  }

  /** What a baseline needs beyond this shard's share of this run, uncounted. */
  *remainder(): Generator<Planned> {
    for (const slot of [...this.#left, ...(this.#shard.count > 1 ? this.#wide : [])]) yield this.#planned(slot, false);
  }

  /** This shard's random programs from number `start` up to `end`. Those past the run's own are not counted. */
  *random(steered: Profile, seed: number, start = 0, end = this.randomRuns): Generator<Planned> {
    const before = this.#small.length + this.#wide.length;
    for (let index = start; index < end; index++) {
      if (!this.#owns(before + index)) continue;
      const asSource = index % (SOURCE_STRIDE * 3) === 0;
      yield { written: generateProgram(steered, seed, index), isCounted: index < this.randomRuns, asSource };
    }
  }
}
