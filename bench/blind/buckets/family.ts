import type { Entry } from './blocks.ts';
import { sameOrder } from './compare.ts';
import { Dict } from './dict.ts';
import { keyError } from './errors.ts';
import { DictIterator } from './iterator.ts';
import { guarded, repr } from './repr.ts';
import type { Value } from './values.ts';

export class DefaultDict extends Dict {
  constructor(public factory: (() => Value) | null) {
    super();
  }

  override blank(): DefaultDict {
    return new DefaultDict(this.factory);
  }

  override repr(): string {
    return `defaultdict(${repr(this.factory)}, ${super.repr()})`;
  }

  protected override missing(key: Value): Value {
    if (!this.factory) throw keyError(key);
    const value = this.factory();
    // The factory may have changed the dict, so the miss cannot be trusted any more.
    this.setItem(key, value);
    return value;
  }
}

export class OrderedDict extends Dict {
  override blank(): OrderedDict {
    return new OrderedDict();
  }

  override keysChanged(): void {
    this.reorders++;
  }

  moveToEnd(key: Value, last: boolean): void {
    const found = this.lookup(key);
    if (!found) throw keyError(key);
    const { order } = this.store;
    if (found === (last ? order.last() : order.first())) return;
    const entry = this.own(found);
    this.store.move(entry, last);
    this.keysChanged();
  }

  override pop(key: Value, fallback?: Value): Value {
    // Unlike a dict, it hashes the key even when it is empty.
    if (this.size === 0) this.lookup(key);
    return super.pop(key, fallback);
  }

  override walk(project: (entry: Entry) => Value, forward: boolean): DictIterator {
    return new DictIterator(this, project, forward, true);
  }

  override equals(other: Value): boolean | undefined {
    const verdict = super.equals(other);
    return verdict && other instanceof OrderedDict ? sameOrder(this.store, other.store) : verdict;
  }

  override repr(): string {
    if (this.size === 0) return 'OrderedDict()';
    return guarded(this, '...', () => {
      const pairs = Array.from(this.store.entries(), (entry) => `(${repr(entry.key)}, ${repr(entry.value)})`);
      return `OrderedDict([${pairs.join(', ')}])`;
    });
  }
}
