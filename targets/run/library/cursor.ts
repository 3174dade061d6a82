import { limits } from '../../../program/limits.ts';
import type { Native } from '../../adapter/target.ts';
import { Misbehaved } from './signals.ts';

export const END = Symbol('end');

const CHECK_INTERVAL = 2048;
const anyContainer = (): number => limits.items;

/** A Python iterator in a running program. It is a lazy JS iterable too, so a target can take it as a source. */
export class Cursor implements IterableIterator<Native> {
  /** How many items all cursors have given. */
  static given = 0;
  // A target that takes this for a mapping must find no fields in it.
  #taken = 0;
  readonly #pull: () => Native;
  readonly #most: () => number;

  /**
   * `pull` gives the next item, or `END`. Unlike a generator, it may be called again after it throws.
   * `most` is asked now and then how many items there can be, past which there is no end to them.
   */
  constructor(pull: () => Native, most = anyContainer) {
    this.#pull = pull;
    this.#most = most;
  }

  static over(iterable: Native, convert?: (item: Native) => Native, most?: () => number): Cursor {
    const iterator = typeof iterable?.next === 'function' ? iterable : iterable[Symbol.iterator]();
    return new Cursor(() => {
      const result = iterator.next();
      if (result.done) return END;
      return convert ? convert(result.value) : result.value;
    }, most);
  }

  take(): Native {
    const item = this.#pull();
    if (item === END) return END;
    Cursor.given++;
    if (++this.#taken % CHECK_INTERVAL === 0 && this.#taken > this.#most())
      throw new Misbehaved('never ends an iterator');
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
