import { same } from './compare.ts';
import type { Dict } from './dict.ts';
import { guarded, repr } from './repr.ts';
import { holdsValue } from './scan.ts';
import type { Entry } from './segment.ts';
import { SetLike } from './set.ts';
import { Container, Tuple, type Value } from './values.ts';

function printView(view: Container, dict: Dict, kind: string): string {
  const prefix = 'moveToEnd' in dict ? 'odict' : 'dict';
  return guarded(view, '...', () => `${prefix}_${kind}(${repr([...view])})`);
}

export abstract class SetView extends SetLike {
  constructor(readonly dict: Dict) {
    super();
  }

  protected abstract pick(entry: Entry): Value;

  get size(): number {
    return this.dict.size;
  }

  reversed(): Iterator<Value> {
    return this.dict.walk(this.pick, true);
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.dict.walk(this.pick, false);
  }
}

export class KeysView extends SetView {
  protected pick(entry: Entry): Value {
    return entry.key;
  }

  has(key: Value): boolean {
    return this.dict.has(key);
  }

  override within(other: SetLike): boolean {
    if (other instanceof KeysView && other.dict.log.stamp === this.dict.log.stamp) return true;
    return super.within(other);
  }

  repr(): string {
    return printView(this, this.dict, 'keys');
  }
}

export class ItemsView extends SetView {
  protected pick(entry: Entry): Value {
    return new Tuple([entry.key, entry.value]);
  }

  has(item: Value): boolean {
    if (!(item instanceof Tuple) || item.items.length !== 2) return false;
    const entry = this.dict.lookup(item.items[0]);
    return entry !== undefined && same(entry.value, item.items[1]);
  }

  repr(): string {
    return printView(this, this.dict, 'items');
  }
}

export class ValuesView extends Container {
  constructor(readonly dict: Dict) {
    super();
  }

  get size(): number {
    return this.dict.size;
  }

  override get hashable(): boolean {
    return true;
  }

  has(value: Value): boolean {
    return holdsValue(this.dict.log, value);
  }

  equals(): undefined {
    return undefined;
  }

  repr(): string {
    return printView(this, this.dict, 'values');
  }

  reversed(): Iterator<Value> {
    return this.dict.walk((entry) => entry.value, true);
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.dict.walk((entry) => entry.value, false);
  }
}
