/** Takes each drill to ever larger sizes, for as long as the target keeps up. */
import { drillEntry, drills, summitDrills } from '../../generators/drills/index.ts';
import type { Entry } from '../../generators/entry.ts';
import type { Profile } from '../../generators/profile.ts';
import { shapes } from '../../generators/shapes.ts';
import { type Hints, hintedSizes, NO_HINTS } from '../../generators/values/hints.ts';
import { limits } from '../../program/limits.ts';
import { exceptionOf } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import { lightened } from '../../program/work.ts';
import type { Run } from '../../reports/report.ts';
import { number } from '../../reports/summary.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import { type Comparer, expectationOf } from '../compare/comparer.ts';
import { type Comparison, type Failure, failuresOf, fatality } from '../compare/failure.ts';
import type { Shard } from './settings.ts';

const STRIDE = 8;
const LOWEST = 600;
/** A number in the target's source takes a drill on, up to this many times its usual size. */
const HINTED_REACH = 25;
/** In milliseconds: for the whole climb, and the most that one program is expected to take. It gets so many timeouts. */
const BUDGETS = { library: { all: 20_000, one: 4000, timeouts: 3 }, other: { all: 4000, one: 1000, timeouts: 0.5 } };
/** A target that takes no more than this many times as long as CPython is within any budget: it is the machine that is slow. */
const KEEPING_PACE = 6;
/** A program is given up on when it takes this many times as long as its size accounts for. */
const LEEWAY = 4;
/** Below this many milliseconds, a time says little about growth. */
const NOTICEABLE = 120;

interface Timed {
  size: number;
  target: number;
  oracle: number;
}

interface Climber {
  name: string;
  top: number;
  /** The sizes that are still to come. */
  sizes: number[];
  entryAt(size: number): Entry;
  last?: Timed;
}

const ladderTo = (top: number): number[] => (top < LOWEST ? [] : [...ladderTo(Math.floor(top / STRIDE)), top]);

/** A ladder to `top`, and on to just past the numbers that the source has above it. */
function sizesFor(top: number, hints: Hints): number[] {
  const beyond = Math.max(0, ...hintedSizes(hints, top, Math.min(top * HINTED_REACH, limits.items / 2)));
  const onward = ladderTo(beyond + 2).filter((size) => size > top * 2 || size > beyond);
  return [...ladderTo(top), ...onward];
}

const climbers = (hints: Hints): Climber[] =>
  [shapes.ints, shapes.names].flatMap((shape, which) =>
    [...drills, ...summitDrills].map((drill) => ({
      name: drill.name,
      top: drill.tops[which],
      sizes: sizesFor(drill.tops[which], drills.includes(drill) ? hints : NO_HINTS),
      entryAt: (size: number) => drillEntry(drill, shape, size),
    })),
  );

/** Small sizes come first, so that a budget that runs out cuts all drills alike, and hinted ones last. */
const turnOf = ({ sizes: [size], top }: Climber): number => (size > top ? limits.items : 0) + size;

async function timed<Value>(work: Promise<Value>): Promise<[Value, number]> {
  const start = performance.now();
  return [await work, performance.now() - start];
}

/** 1 where time grows as the size does, and 2 where it grows as its square. */
const growth = (before: Timed, after: Timed, side: 'target' | 'oracle'): number =>
  Math.log(after[side] / before[side]) / Math.log(after.size / before.size);

/** The power of the size that the target's time is expected to go by. A slow start is taken for the worst. */
function powerAfter(last: Timed | undefined, now: Timed): number {
  if (now.target <= NOTICEABLE) return 1;
  return last && now.size >= last.size * 3 ? Math.min(2, Math.max(1, growth(last, now, 'target'))) : 2;
}

export interface Guide {
  isOver(): boolean;
  onActivity(activity: string): void;
  review(failures: Failure[]): Promise<void>;
  /** Whether the program is known to kill the target. */
  wouldKill(program: Program): Promise<boolean>;
}

export class Climb {
  readonly result: NonNullable<Run['scale']> = { reached: 0, notes: [] };
  readonly #budget: (typeof BUDGETS)['library'];
  readonly #spent = { target: 0, oracle: 0 };

  constructor(
    private readonly comparer: Comparer,
    private readonly profile: Profile,
    private readonly guide: Guide,
  ) {
    this.#budget = BUDGETS[comparer.target.driver === 'library' ? 'library' : 'other'];
  }

  async run({ index, count }: Shard = { index: 1, count: 1 }): Promise<void> {
    const { offered, hasLiteral, hints } = this.profile;
    const canRun = ({ check, literals = [] }: Entry): boolean => offered.has(check) && literals.every(hasLiteral);
    let open = climbers(hints).filter(
      (climber, at) => at % count === index - 1 && climber.sizes.length > 0 && canRun(climber.entryAt(0)),
    );
    while (open.length > 0 && !this.guide.isOver()) {
      const next = open.reduce((lowest, one) => (turnOf(one) < turnOf(lowest) ? one : lowest));
      const size = next.sizes.shift() as number;
      if (this.#spent.target > Math.max(this.#budget.all, this.#spent.oracle * KEEPING_PACE))
        return this.#note(`The time for large dicts ran out before ${next.name}, at ${number(size)} entries.`);
      this.guide.onActivity(`${next.name}, at ${number(size)} entries`);
      if (!(await this.#step(next, size)) || next.sizes.length === 0) open = open.filter((one) => one !== next);
    }
  }

  #note(note: string): void {
    if (!this.result.notes.includes(note)) this.result.notes.push(note);
  }

  /** A timeout is a hang only if the size before was so quick that no ordinary growth could come to this. */
  #wouldBeHang({ last }: Climber): boolean {
    return (
      last !== undefined && last.target * STRIDE ** 3 < this.comparer.patience.milliseconds * this.#budget.timeouts
    );
  }

  /** Where a timeout would prove nothing, it is not worth waiting for. */
  #timeoutsFor(climber: Climber, size: number): number {
    const { last } = climber;
    if (!last || this.#wouldBeHang(climber)) return this.#budget.timeouts;
    const due = (last.target * (size / last.size) * LEEWAY) / this.comparer.patience.milliseconds;
    return Math.min(this.#budget.timeouts, Math.max(1, due));
  }

  async #measure(
    climber: Climber,
    program: Program,
    size: number,
  ): Promise<[Comparison | ChannelFailure, Timed, string]> {
    const patient = this.comparer.waiting(this.#timeoutsFor(climber, size));
    const [[traces, oracle], [theirs, target]] = await Promise.all([
      timed(patient.expectedTraces([program])),
      timed(patient.attempt([program])),
    ]);
    this.#spent.target += target;
    this.#spent.oracle += oracle;
    const outcome =
      theirs instanceof ChannelFailure ? theirs : patient.compare(expectationOf(program, traces[0]), theirs[0]);
    return [outcome, { size, target, oracle }, traces[0]];
  }

  /** Gives whether the drill may go on to its next size. */
  async #step(climber: Climber, size: number): Promise<boolean> {
    const { program } = climber.entryAt(size).write(this.profile);
    if (await this.guide.wouldKill(program)) return false;
    const isSetAside =
      this.comparer.keysSetAside.length > 0 && (await this.comparer.expect([lightened(program)]))[0].ended;
    if (isSetAside) return false;
    const [outcome, now, trace] = await this.#measure(climber, program, size);
    if (outcome instanceof ChannelFailure)
      return this.#died(climber, size, fatality(expectationOf(program, trace), outcome), outcome);
    if (outcome.actual.some((seen) => seen.length < 500 && exceptionOf(seen) === 'MemoryError'))
      return this.#stop(climber, size, 'runs out of memory');
    await this.guide.review(failuresOf(outcome));
    if (outcome.verdicts.length < outcome.program.length) return false;
    this.result.reached = Math.max(this.result.reached, size);
    return this.#keepsUp(climber, now, async () => (await this.#measure(climber, program, size))[1]);
  }

  #stop({ name }: Climber, size: number, how: string): false {
    this.#note(`${name}: ${how} at ${number(size)} entries, and was taken no further.`);
    return false;
  }

  async #died(climber: Climber, size: number, failure: Failure, death: ChannelFailure): Promise<false> {
    if (failure.actual.at(-1)?.includes('out of memory')) return this.#stop(climber, size, 'runs out of memory');
    if (death.kind === 'timeout' && !this.#wouldBeHang(climber)) return this.#stop(climber, size, 'is too slow');
    if (death.kind !== 'dropped') await this.guide.review([failure]);
    return false;
  }

  /** Whether the next size would take too long. */
  #wouldCrawl({ last, sizes: [next = 0] }: Climber, now: Timed): boolean {
    const foreseen = now.target * (next / now.size) ** powerAfter(last, now);
    return foreseen > this.#budget.one && now.target > now.oracle * KEEPING_PACE;
  }

  async #keepsUp(climber: Climber, first: Timed, again: () => Promise<Timed>): Promise<boolean> {
    const { last, name } = climber;
    const outgrows = (now: Timed): boolean =>
      last !== undefined &&
      now.size >= last.size * 3 &&
      now.target > NOTICEABLE &&
      growth(last, now, 'target') > Math.max(1, growth(last, now, 'oracle')) + 0.6;
    // Once may be a pause of the machine's or of the garbage collector's.
    const isDoubtful = (outgrows(first) || this.#wouldCrawl(climber, first)) && first.target < this.#budget.one;
    const now = isDoubtful ? await again() : first;
    const isTooSlow = this.#wouldCrawl(climber, now);
    climber.last = now;
    const isSteep = outgrows(now);
    if (isSteep && last) {
      const times = (side: 'target' | 'oracle'): string => number(now[side] / last[side]);
      this.#note(
        `${name}: grows faster than in CPython. From ${number(last.size)} to ${number(now.size)} entries it takes ${times('target')} times as long, where CPython takes ${times('oracle')}.`,
      );
    }
    return isTooSlow && !isSteep ? this.#stop(climber, now.size, 'is slow') : !isTooSlow;
  }
}
