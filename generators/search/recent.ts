import type { Expr } from '../../program/types.ts';
import type { Random } from '../random.ts';

const MOST = 5;

/** The keys, or the values, that were used a moment ago. Faults show where steps meet the same one, or one that is like it. */
export class Recent {
  readonly #items: Expr[] = [];

  constructor(
    private readonly random: Random,
    /** Gives one that is equal to the item or collides with it, or the item itself. */
    private readonly lookalike: (item: Expr) => Expr,
  ) {}

  add(item: Expr): Expr {
    this.#items.unshift(item);
    this.#items.length = Math.min(this.#items.length, MOST);
    return item;
  }

  /** With the chance `again`, a recent one: the later, the likelier. */
  draw(again: number, fresh: () => Expr): Expr {
    const items = this.#items;
    const isRecent = items.length > 0 && this.random.chance(again);
    const item = isRecent ? items[this.random.onLogScale(items.length) - 1] : this.add(fresh());
    const alike = this.lookalike(item);
    return alike === item ? item : this.add(alike);
  }
}
