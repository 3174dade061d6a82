import type { Move } from '../moves/move.ts';
import type { Random } from '../random.ts';

const CANDIDATES = 4;

type Counts = Map<Move, number>;

/** How often each operation has met each kind of key and each fact of a history: in pairs, and all three together. */
export class Novelty {
  readonly #counts = new Map<string, Counts>();

  countsFor(circumstance: string): Counts {
    if (!this.#counts.has(circumstance)) this.#counts.set(circumstance, new Map());
    return this.#counts.get(circumstance) as Counts;
  }
}

/** Steers one program toward the operations that its circumstances have met least. */
export class Circumstances {
  readonly #counts: Set<Counts>;

  constructor(
    private readonly novelty: Novelty,
    private readonly keyKind: string,
  ) {
    this.#counts = new Set([novelty.countsFor(keyKind)]);
  }

  /** A fact of the history, such as the size, or that there are holes. */
  add(fact: string): void {
    this.#counts.add(this.novelty.countsFor(fact)).add(this.novelty.countsFor(`${fact}, ${this.keyKind}`));
  }

  /** The newest of a few candidates. It counts as met from here on. */
  pick(random: Random, moves: readonly Move[] = []): Move | undefined {
    let [best, highest]: [Move | undefined, number] = [undefined, 0];
    for (let left = Math.min(CANDIDATES, moves.length); left > 0; left--) {
      const move = random.pick(moves);
      let newness = 0;
      for (const counts of this.#counts) newness += 1 / (1 + (counts.get(move) ?? 0));
      if (newness > highest) [best, highest] = [move, newness];
    }
    if (best) for (const counts of this.#counts) counts.set(best, (counts.get(best) ?? 0) + 1);
    return best;
  }
}
