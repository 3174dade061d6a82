/** Keeps a target that is slow on large dicts from being taken for one that hangs, and from holding up the run. */
import type { Operation } from '../../generators/operations.ts';
import type { Written } from '../../generators/writer.ts';
import { exceptionOf } from '../../program/trace.ts';
import { argumentsOf, type Expr, type Node, type Program } from '../../program/types.ts';
import { onlyReads } from '../../program/walk.ts';
import { HEAVY, largestCount, scaledDown, workOf } from '../../program/work.ts';
import { number } from '../../reports/summary.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer } from '../compare/comparer.ts';
import { isOutOfMemory } from '../compare/mismatch.ts';
import type { Crash, Result } from './batch.ts';

/** A smaller program of the same form has counts that are this many times lower. */
const RATIO = 8;
/** A program is slow if it takes this share of the timeout, and this many times as long as in CPython. */
const SLOW = { shareOfTimeout: 1 / 6, timesCPython: 6 };
/** In milliseconds, and about ten times what CPython takes. A program that is within it is not run again to be timed. */
const USUAL_TIME_PER_WORK = 0.003;
/** How often a program is timed before an operation is blamed by it. */
const TIMINGS = 3;
/** After so many slow operations, no more large dicts are tried at all. */
const MOST_NOTES = 4;

/** In milliseconds, and endless if the target does not survive. */
async function timeOf(work: Promise<unknown>): Promise<number> {
  const start = performance.now();
  return (await work) instanceof ChannelFailure ? Number.POSITIVE_INFINITY : performance.now() - start;
}

const ranOutOfMemory = (outcome: Result[] | Crash): boolean =>
  'crash' in outcome
    ? isOutOfMemory(outcome.crash)
    : outcome[0].comparison?.actual.some((seen) => seen.length < 500 && exceptionOf(seen) === 'MemoryError') === true;

/** The program up to each of its operations, those in the body of a loop included. */
export function prefixesOf({ program, operations, loops }: Written): { program: Program; operation?: Operation }[] {
  return program.flatMap((step, at) =>
    (loops?.get(at) ?? [operations[at]]).map((operation, index, body) => {
      const later = body.length - 1 - index;
      const cut: Expr = later > 0 ? ['for', ...argumentsOf(step as Node).slice(0, -later)] : step;
      return { program: [...program.slice(0, at), cut], operation };
    }),
  );
}

export class SizeLimit {
  readonly notes: string[] = [];
  /** The size from which each operation is no longer tried. */
  readonly #slowFrom = new Map<Operation | undefined, number>();
  #largest = Number.POSITIVE_INFINITY;

  constructor(private readonly comparer: Comparer) {}

  /** The program without its readings that are too slow for its size. Nothing if it is too large, or needs a slow step. */
  allowedPartOf(written: Written): Written | undefined {
    const { program, features, operations, loops, size } = written;
    if (size <= HEAVY) return written;
    if (size >= this.#largest) return undefined;
    const isSlow = (at: number): boolean =>
      (loops?.get(at) ?? [operations[at]]).some((one) => size >= (this.#slowFrom.get(one) ?? this.#largest));
    const kept = [...program.keys()].filter((at) => !isSlow(at));
    if (kept.length === program.length) return written;
    if (program.some((step, at) => isSlow(at) && !onlyReads(step, program))) return undefined;
    return {
      ...written,
      program: kept.map((at) => program[at]),
      features: kept.map((at) => features[at]),
      operations: kept.map((at) => operations[at]),
      loops: new Map(kept.map((at, index) => [index, loops?.get(at) ?? [operations[at]]])),
    };
  }

  /** Whether what came of a large program calls for `excuses`. */
  doubts({ program }: Written, outcome: Result[] | Crash, milliseconds: number): boolean {
    if ('crash' in outcome || ranOutOfMemory(outcome)) return true;
    return milliseconds > this.#slow && milliseconds > workOf(program) * USUAL_TIME_PER_WORK;
  }

  get #slow(): number {
    return this.comparer.timeout.milliseconds * SLOW.shareOfTimeout;
  }

  /** Whether the outcome is down to the program's size, and says nothing of what is right. Nothing else may be running. */
  async excuses(written: Written, outcome: Result[] | Crash): Promise<boolean> {
    const { program, size } = written;
    if (ranOutOfMemory(outcome)) {
      this.#largest = Math.min(this.#largest, size / 2);
      this.notes.push(`It runs out of memory at about ${number(size)} entries, so no larger dict was tried.`);
      return true;
    }
    if ('crash' in outcome) return outcome.crash.kind === 'timeout' && this.#explainsTimeout(written, program);
    if (this.allowedPartOf(written) !== written) return false;
    // Once may be a pause of the machine's or of the garbage collector's.
    const ours = await timeOf(this.comparer.expectedTraces([program], true));
    const theirs = await this.#timeOf(program);
    if (theirs > this.#slow && theirs > ours * SLOW.timesCPython)
      await this.#limit(written, scaledDown(program, 2), `takes ${number(theirs / ours)} times as long as in CPython`);
    return false;
  }

  #timeOf(program: Program): Promise<number> {
    return timeOf(this.comparer.attempt([program]));
  }

  /** A busy machine only ever adds time. It stops once the time is down to `enough`. */
  async #leastTimeOf(program: Program, enough = 0): Promise<number> {
    let least = Number.POSITIVE_INFINITY;
    for (let left = TIMINGS; left > 0 && least > enough; left--) least = Math.min(least, await this.#timeOf(program));
    return least;
  }

  /** A timeout is a hang only if a smaller size is so quick that not even cubic growth would come to it. */
  async #explainsTimeout(written: Written, program: Program): Promise<boolean> {
    if (largestCount(program) <= HEAVY) return false;
    const smaller = scaledDown(program, RATIO);
    // The target has to be started again, which is no part of its time.
    await this.comparer.attempt([[]]);
    const time = await this.#timeOf(smaller);
    if (!Number.isFinite(time)) return this.#explainsTimeout(written, smaller);
    if (time * RATIO ** 3 < this.comparer.timeout.milliseconds) return false;
    await this.#limit(written, smaller, 'is too slow');
    return true;
  }

  /** Blames the operation with which half of the time has gone by. */
  async #limit(written: Written, smaller: Program, how: string): Promise<void> {
    const { size } = written;
    const half = (await this.#leastTimeOf(smaller)) / 2;
    const prefixes = prefixesOf({ ...written, program: smaller });
    let [low, high] = [0, prefixes.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((await this.#leastTimeOf(prefixes[middle].program, half)) > half) high = middle;
      else low = middle + 1;
    }
    const { operation } = prefixes[low];
    this.#slowFrom.set(operation, size / 2);
    const name = operation?.id ?? 'Making a dict';
    this.notes.push(`${name}: a program with it ${how} at about ${number(size)} entries, so it was taken no further.`);
    if (this.notes.length >= MOST_NOTES) this.#largest = HEAVY;
  }
}
