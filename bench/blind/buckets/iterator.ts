import type { Entry } from './blocks.ts';
import { runtimeError } from './errors.ts';
import type { Store } from './store.ts';
import type { Value } from './values.ts';

export interface Walked {
  readonly store: Store;
  /** Only an OrderedDict counts these, and its iterators refuse to go on after one. */
  readonly reorders: number;
}

export class DictIterator implements IterableIterator<Value> {
  private owner: Walked | undefined;
  private store: Store;
  private shape: number;
  private size: number;
  private remaining: number;
  private readonly reorders: number;
  private entry: Entry | undefined;
  private rank: number;

  constructor(
    owner: Walked,
    private readonly project: (entry: Entry) => Value,
    private readonly forward: boolean,
    private readonly ordered: boolean,
  ) {
    this.owner = owner;
    this.store = owner.store;
    this.shape = owner.store.shape;
    this.size = owner.store.size;
    this.remaining = this.size;
    this.reorders = owner.reorders;
    this.rank = forward ? -Infinity : Infinity;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Value> {
    const owner = this.owner;
    // An OrderedDict's iterator knows at its last entry that it has ended.
    if (!owner || (this.ordered && this.remaining === 0)) return this.finish();
    if (owner.reorders !== this.reorders) {
      this.finish();
      throw runtimeError('OrderedDict mutated during iteration');
    }
    if (owner.store.size !== this.size) {
      this.size = -1;
      throw runtimeError('dictionary changed size during iteration');
    }
    const entry = this.advance(owner.store);
    if (!entry) return this.finish();
    if (this.remaining-- === 0) {
      this.finish();
      throw runtimeError('dictionary keys changed during iteration');
    }
    this.entry = entry;
    this.rank = entry.rank;
    return { done: false, value: this.project(entry) };
  }

  /** Steps from the last entry while that is safe. After a write to a shared store, only its rank still holds. */
  private advance(store: Store): Entry | undefined {
    const { order } = store;
    if (this.entry && store === this.store && store.shape === this.shape) {
      return this.forward ? order.after(this.entry) : order.before(this.entry);
    }
    this.store = store;
    this.shape = store.shape;
    return this.forward ? order.above(this.rank) : order.below(this.rank);
  }

  private finish(): IteratorResult<Value> {
    this.owner = undefined;
    return { done: true, value: undefined };
  }
}
