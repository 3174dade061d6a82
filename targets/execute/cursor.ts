import { limits } from '../../program/limits.ts';
import type { Native } from '../target.ts';
import { Misbehaved } from './signals.ts';

export const END = Symbol('end');

/** A Python iterator in a running program. It is a lazy JS iterable too, so a target can take it as a source. */
export class Cursor implements IterableIterator<Native> {
  // A target that takes this for a mapping must find no fields in it.
  #taken = 0;
  readonly #pull: () => Native;

  /** `pull` gives the next item, or `END`. Unlike a generator, it may be called again after it throws. */
  constructor(pull: () => Native) {
    this.#pull = pull;
  }

  static over(iterable: Native, convert?: (item: Native) => Native): Cursor {
    const iterator = typeof iterable?.next === 'function' ? iterable : iterable[Symbol.iterator]();
    return new Cursor(() => {
      const result = iterator.next();
      if (result.done) return END;
      return convert ? convert(result.value) : result.value;
    });
  }

  take(): Native {
    const item = this.#pull();
    // No dict in a valid program holds this many items.
    if (item !== END && ++this.#taken > limits.items + 1) throw new Misbehaved('never ends an iterator');
    return item;
  }

  drain(): Native[] {
    const items = [];
    for (let item = this.take(); item !== END; item = this.take()) items.push(item);
    return items;
  }

  next(): IteratorResult<Native> {
    const value = this.take();
    return value === END ? { done: true, value: undefined } : { done: false, value };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

// A target's messages may name the class of what it was given.
Object.defineProperty(Cursor, 'name', { value: 'iterator' });

export class Range {
  constructor(
    readonly start: number,
    readonly stop: number,
    readonly step: number,
  ) {}

  get length(): number {
    return Math.max(0, Math.ceil((this.stop - this.start) / this.step));
  }
}
