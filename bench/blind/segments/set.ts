import { Dict, logFromKeys } from './dict.ts';
import { repr } from './repr.ts';
import { Container, type Value } from './values.ts';

/** What compares as a set does: sets, and views of keys and of items. */
export abstract class SetLike extends Container {
  within(other: SetLike): boolean {
    if (this.size > other.size) return false;
    for (const item of this) {
      if (!other.has(item)) return false;
    }
    return true;
  }

  equals(other: Value): boolean | undefined {
    return other instanceof SetLike ? this.size === other.size && this.within(other) : undefined;
  }
}

/** A set is a dict without values, so one that is made from a dict's keys shares its segments. */
export class PySet extends SetLike {
  readonly members: Dict;

  constructor(source: Value = []) {
    super();
    this.members = new Dict(logFromKeys(source));
  }

  get size(): number {
    return this.members.size;
  }

  has(item: Value): boolean {
    return this.members.has(item instanceof PySet ? {} : item);
  }

  add(item: Value): void {
    this.members.setdefault(item);
  }

  discard(item: Value): void {
    this.members.pop(item, null);
  }

  repr(): string {
    return this.size === 0 ? 'set()' : `{${[...this].map(repr).join(', ')}}`;
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.members[Symbol.iterator]();
  }
}
