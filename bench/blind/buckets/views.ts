import type { Entry } from './blocks.ts';
import { keysDiffer } from './compare.ts';
import { type Dict, keyOf } from './dict.ts';
import { same } from './equal.ts';
import { guarded, reprAll } from './repr.ts';
import { SetLike } from './set.ts';
import { Container, Tuple, type Value } from './values.ts';

const valueIn = (entry: Entry) => entry.value;
const itemOf = (entry: Entry) => new Tuple([entry.key, entry.value]);

function reprView(view: KeysView | ValuesView | ItemsView, kind: string): string {
  return guarded(view, '...', () => `${view.prefix}_${kind}([${reprAll([...view])}])`);
}

export abstract class SetView extends SetLike {
  constructor(
    readonly dict: Dict,
    readonly prefix: string,
  ) {
    super();
  }

  get size(): number {
    return this.dict.size;
  }

  abstract walk(forward: boolean): IterableIterator<Value>;

  [Symbol.iterator](): IterableIterator<Value> {
    return this.walk(true);
  }
}

export class KeysView extends SetView {
  has(key: Value): boolean {
    return this.dict.has(key);
  }

  walk(forward: boolean): IterableIterator<Value> {
    return this.dict.walk(keyOf, forward);
  }

  override within(other: SetLike): boolean {
    if (other instanceof KeysView) {
      const mine = this.dict.store;
      const theirs = other.dict.store;
      if (mine === theirs) return true;
      if (mine.size === theirs.size && keysDiffer(mine, theirs)) return false;
    }
    return super.within(other);
  }

  repr(): string {
    return reprView(this, 'keys');
  }
}

export class ItemsView extends SetView {
  has(item: Value): boolean {
    if (!(item instanceof Tuple) || item.items.length !== 2) return false;
    const entry = this.dict.lookup(item.items[0]);
    return entry !== undefined && same(entry.value, item.items[1]);
  }

  walk(forward: boolean): IterableIterator<Value> {
    return this.dict.walk(itemOf, forward);
  }

  repr(): string {
    return reprView(this, 'items');
  }
}

export class ValuesView extends Container {
  constructor(
    readonly dict: Dict,
    readonly prefix: string,
  ) {
    super();
  }

  get size(): number {
    return this.dict.size;
  }

  has(value: Value): boolean {
    for (const entry of this.dict.store.entries()) if (same(entry.value, value)) return true;
    return false;
  }

  walk(forward: boolean): IterableIterator<Value> {
    return this.dict.walk(valueIn, forward);
  }

  [Symbol.iterator](): IterableIterator<Value> {
    return this.walk(true);
  }

  equals(): undefined {
    return undefined;
  }

  repr(): string {
    return reprView(this, 'values');
  }
}
