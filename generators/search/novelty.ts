import type { Random } from '../random.ts';
import type { Template } from '../templates/template.ts';

const CANDIDATES = 4;

type Counts = Map<Template, number>;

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
  pick(random: Random, templates: readonly Template[] = []): Template | undefined {
    let [best, highest]: [Template | undefined, number] = [undefined, 0];
    for (let left = Math.min(CANDIDATES, templates.length); left > 0; left--) {
      const template = random.pick(templates);
      let newness = 0;
      for (const counts of this.#counts) newness += 1 / (1 + (counts.get(template) ?? 0));
      if (newness > highest) [best, highest] = [template, newness];
    }
    if (best) for (const counts of this.#counts) counts.set(best, (counts.get(best) ?? 0) + 1);
    return best;
  }
}
