/** The lists that operations take, such as the pairs of an update, at the scale of the world's dicts. */
import type { Expr, Node } from '../../program/types.ts';
import { concatenated, list } from '../../program/values.ts';
import { HEAVY } from '../../program/work.ts';
import type { Formula } from '../key-formulas.ts';
import type { Random } from '../random.ts';
import type { Literals } from './literals.ts';
import { rangeOf, type Scale, type Span } from './scale.ts';

/** The part of world.ts that this needs. */
interface World {
  random: Random;
  size: number;
  parameters: { scale: number; sizes: Scale; literals: Literals; keyAt: Formula; valueAt: Formula };
  emit(step: Expr): void;
  cover(span: Span): void;
  span(): Span;
  patternKey(): Expr;
  value(): Expr;
  with<Result>(key: Expr, value: Expr, write: () => Result): Result;
}

export class LongLists {
  /** Their registers, by the form of their items. */
  readonly #kept = new Map<string, string>();

  constructor(private readonly w: World) {}

  /** An item for each index of the span. */
  over(span: Span, item: () => Expr, index: Expr = 'i'): Node {
    const { w } = this;
    w.cover(span);
    return ['listcomp', 'i', rangeOf(span), w.with(w.parameters.keyAt(index), w.parameters.valueAt('i'), item)];
  }

  /** Of any length, perhaps with repeats, and with a few items spelled out at either end. */
  draw(item: () => Expr): Expr {
    const { random } = this.w;
    let items: Expr = this.#middle(item);
    if (random.chance(0.3)) items = concatenated(list(...random.several(1, 2, item)), items);
    if (random.chance(0.2)) return concatenated(items, list(...this.#lookalikeThenRepeat(item)));
    return random.chance(0.45) ? concatenated(items, list(...random.several(1, 4, item))) : items;
  }

  /** Making one costs more than most operations on it do, so it is kept and used again. */
  #middle(item: () => Expr): string {
    const { w } = this;
    const { random, parameters } = w;
    const form = JSON.stringify(w.with('k', 'v', item));
    const kept = this.#kept.get(form);
    if (kept && random.chance(w.size > HEAVY ? 0.85 : 0.5)) return kept;
    const repeating: Expr[] = [
      ['%', 'i', parameters.sizes.count(parameters.scale)],
      ['-', 'i', ['%', 'i', 2]],
    ];
    const start = random.pick([0, parameters.scale >> 1, parameters.scale]);
    const span: Span = random.chance(0.5) ? w.span() : [start, start + parameters.scale, 1];
    const name = kept ?? `items${this.#kept.size + 1}`;
    w.emit(['assign', name, this.over(span, item, random.chance(0.8) ? 'i' : random.pick(repeating))]);
    this.#kept.set(form, name);
    return name;
  }

  #lookalikeThenRepeat(item: () => Expr): Expr[] {
    const { w } = this;
    const key = w.patternKey();
    return [w.parameters.literals.lookalike(key, 'key'), key].map((one) => w.with(one, w.value(), item));
  }
}
