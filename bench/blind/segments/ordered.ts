import { Cursor, DictIterator } from './cursor.ts';
import { Dict } from './dict.ts';
import { sameOrder } from './equality.ts';
import { keyError } from './errors.ts';
import { guarded } from './repr.ts';
import { printEntries } from './scan.ts';
import type { Entry } from './segment.ts';
import type { Value } from './values.ts';

export class OrderedDict extends Dict {
  moveToEnd(key: Value, last = true): void {
    const entry = this.lookup(key);
    if (!entry) throw keyError(key);
    // A move that changes nothing must not disturb iterators.
    if (new Cursor(this.log, last).next()?.seq === entry.seq) return;
    this.log.remove(entry);
    if (last) this.log.append(entry.key, entry.hash, entry.value);
    else this.log.prepend(entry.key, entry.hash, entry.value);
  }

  override copy(): OrderedDict {
    return new OrderedDict(this.log.fork());
  }

  override equals(other: Value): boolean | undefined {
    const equal = super.equals(other);
    return equal && other instanceof OrderedDict ? sameOrder(this.log, other.log) : equal;
  }

  override repr(): string {
    return guarded(this, '...', () => `OrderedDict(${this.size === 0 ? '' : printEntries(this.log)})`);
  }

  override walk(pick: (entry: Entry) => Value, backward: boolean): DictIterator {
    return new DictIterator(this.log, pick, backward, true);
  }
}
