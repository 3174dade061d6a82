import fc from 'fast-check';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return twice ^ (twice >>> 16);
}

/** The choices of one program. They depend on the seed and the index alone, which is what lets shards split a run. */
export class Random {
  readonly #source: ReturnType<typeof xoroshiro128plusFromState>;

  constructor(seed: number, index: number) {
    const low = scramble(seed ^ 0x1234567);
    const high = scramble(Math.floor(seed / 2 ** 32) + low + 1);
    const position = scramble(index + high);
    this.#source = xoroshiro128plusFromState([
      scramble(position + 1),
      scramble(position ^ low),
      scramble(position + 2) | 1,
      position,
    ]);
  }

  /** From 0 up to, but not including, `bound`. */
  below(bound: number): number {
    return Math.floor(((this.#source.next() >>> 0) / 2 ** 32) * bound);
  }

  between(lowest: number, highest: number): number {
    return lowest + this.below(highest - lowest + 1);
  }

  chance(probability: number): boolean {
    return this.#source.next() >>> 0 < probability * 2 ** 32;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** From 1 to `highest`, with each doubling as likely as the next. */
  onLogScale(highest: number): number {
    return Math.floor((highest + 1) ** (this.below(2 ** 20) / 2 ** 20));
  }

  draw<Item>(arbitrary: fc.Arbitrary<Item>): Item {
    // fast-check works on a copy of the source, which therefore has to be moved on here.
    this.#source.next();
    return arbitrary.generate(new fc.Random(this.#source), 3).value;
  }

  several<Item>(lowest: number, highest: number, make: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.between(lowest, highest); left > 0; left--) items.push(make());
    return items;
  }
}

/** Takes no chance, so that a program has no optional step. */
export class PlainChoices extends Random {
  override chance(): boolean {
    return false;
  }
}
