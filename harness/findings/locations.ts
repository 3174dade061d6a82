/** Where in the target's source a mismatch comes from: the code that it runs, and that programs which pass do not. */
import { basename } from 'node:path';
import { evenly } from '../../program/sampling.ts';
import { type Expr, operationOf, type Program } from '../../program/types.ts';
import { HEAVY, largestCount } from '../../program/work.ts';
import type { SourceLocation } from '../../reports/report.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer } from '../compare/comparer.ts';
import { ofKind } from '../compare/facts.ts';
import type { Mismatch } from '../compare/mismatch.ts';
import type { Inspector } from '../compare/running-target.ts';
import type { Shrunk } from '../shrink/index.ts';
import { typesAtEnd } from './known-causes.ts';

/** How many passing programs are traced, and the ordinary ones in how many snapshots. An interpreter's cost many times a library's. */
const SAMPLES = {
  library: { neighbours: 16, ordinary: 180, anywhere: 60 },
  other: { neighbours: 6, ordinary: 80, anywhere: 20 },
};

const MOST_LOCATIONS = 3;
/** A block that is as usual as this does not stand out. */
const USUAL = 0.6;
/** What makes an exception is not why it was raised. */
const OF_EXCEPTIONS = /(error|exception|raise)[^/]*$/i;

export interface Suspect extends SourceLocation {
  /** Its file and its function. */
  scope: string;
  usualness: number;
}

/**
 * Most of an interpreter is general code, which stands out whenever a program is the only one to raise or to have a
 * class. So there a function or its file has to be named for the type of dict. With a history, too much stands out.
 */
function namesInInterpreter(mismatch: Mismatch): string[] {
  const onlyFills = (step: Expr): boolean => /^(assign|setitem|for)$/.test(operationOf(step) ?? '');
  if (!mismatch.program.slice(0, -1).every(onlyFills)) return [];
  const types = ofKind(typesAtEnd(mismatch), 'type').map(({ type }) => type.toLowerCase());
  return types.length > 0 ? types : ['dict', 'mapping'];
}

/** The likeliest lines, each in a function of its own. With `names`, its name or its file's has to hold one of them. */
export function standingOut(suspects: readonly Suspect[], names?: readonly string[]): Suspect[] {
  const isNamed = (scope: string): boolean =>
    names?.some((name) => basename(scope).toLowerCase().includes(name)) ?? true;
  const inOrder = suspects
    .filter(({ scope, usualness }) => usualness < USUAL && !OF_EXCEPTIONS.test(scope) && isNamed(scope))
    .sort((a, b) => a.usualness - b.usualness);
  return inOrder
    .filter(({ scope }, at) => inOrder.findIndex((other) => other.scope === scope) === at)
    .slice(0, MOST_LOCATIONS);
}

const shareOf = (samples: readonly ReadonlySet<number>[], block: number): number =>
  samples.length === 0 ? 0 : samples.filter((blocks) => blocks.has(block)).length / samples.length;

export class Locator {
  readonly #suspects = new Map<string, Promise<Suspect[]>>();
  #anywhere: Promise<Set<number>[]> | undefined;

  /** `ordinary` are programs of every sort, which show what is usual. */
  constructor(
    private readonly comparer: Comparer,
    private readonly inspector: Inspector,
    private readonly ordinary: () => readonly Program[],
  ) {}

  get #samples(): (typeof SAMPLES)['library'] {
    return SAMPLES[this.comparer.target.driver === 'library' ? 'library' : 'other'];
  }

  /** The blocks of the programs, one by one if there are few enough, and otherwise in `count` groups. */
  async #trace(programs: readonly Program[], count: number): Promise<Set<number>[]> {
    const { settings, timeout } = this.comparer;
    if (programs.length <= count)
      return (await this.inspector.blocksOf(programs, settings, timeout)).map((blocks) => new Set(blocks));
    const groups = Array.from({ length: count }, (_, group) => programs.filter((_, at) => at % count === group));
    return Promise.all(
      groups.map(async (group) => new Set(await this.inspector.blocksOfAll(group, settings, timeout))),
    );
  }

  async #traceOrdinary(): Promise<Set<number>[]> {
    const expectations = await this.comparer.expect(evenly(this.ordinary(), this.#samples.ordinary));
    const comparisons = await this.comparer.test(expectations);
    const passing = comparisons.filter(({ verdicts }) => !verdicts.includes('different'));
    return this.#trace(
      passing.map(({ program }) => program),
      this.#samples.anywhere,
    );
  }

  async #suspectsAmong(blocks: readonly number[], usualnessOf: (block: number) => number): Promise<Suspect[]> {
    // Finding the line of a block is slow, so usual blocks are dropped here already.
    const unusual = blocks.filter((block) => usualnessOf(block) < USUAL);
    const locations = await this.inspector.locationsOf(unusual);
    return locations.map((location, at) => ({ ...location, usualness: usualnessOf(unusual[at]) }));
  }

  /** A block's usualness is the shares of ordinary programs and of passing neighbours that run it too, added up. */
  async #standingOutIn(program: Program, passing: readonly Program[], names?: readonly string[]): Promise<Suspect[]> {
    this.#anywhere ??= this.#traceOrdinary();
    const anywhere = await this.#anywhere;
    const [[...own]] = await this.#trace([program], 1);
    // Neighbours can only make a block more usual, and tracing them is most of the cost.
    if (names && standingOut(await this.#suspectsAmong(own, (block) => shareOf(anywhere, block)), names).length === 0)
      return [];
    const neighbours = evenly(passing, largestCount(program) > HEAVY ? 3 : this.#samples.neighbours);
    const nearby = await this.#trace(neighbours, neighbours.length);
    if (nearby.length + anywhere.length === 0) return [];
    const usualnessOf = (block: number): number => shareOf(nearby, block) + shareOf(anywhere, block);
    return standingOut(await this.#suspectsAmong(own, usualnessOf), names);
  }

  /** The code that stands out, likeliest first. A mismatch's plainest form is often met again, so the answer is kept. */
  suspectsOf({ mismatch, passing }: Shrunk): Promise<Suspect[]> {
    const key = JSON.stringify(mismatch.program);
    const suspects = this.#suspects.get(key) ?? this.#findSuspects(mismatch, passing);
    this.#suspects.set(key, suspects);
    return suspects;
  }

  /** None where the target does not survive being looked at. */
  async #findSuspects(mismatch: Mismatch, passing: readonly Program[]): Promise<Suspect[]> {
    const names = this.comparer.target.driver === 'library' ? undefined : namesInInterpreter(mismatch);
    if (mismatch.isFatal || names?.length === 0) return [];
    try {
      return await this.#standingOutIn(mismatch.program, passing, names);
    } catch (error) {
      if (error instanceof ChannelFailure) return [];
      throw error;
    }
  }
}
