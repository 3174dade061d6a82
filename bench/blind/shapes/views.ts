import { Dict, type Reader, readKey, readPair, readValue } from './dict.ts';
import { hashOf, identityOf, narrowHash } from './keys.ts';
import { guarded, repr } from './text.ts';
import { iterate, PyObject, SetLike, same, Tuple, type Value } from './values.ts';

export class PySet extends SetLike {
  members: Dict;
  constructor(items: Value = [], frozen = false) {
    super();
    this.members = new Dict().fromkeys(items instanceof KeysView ? items.dict : items);
    this.frozen = frozen;
  }
  get size(): number {
    return this.members.size;
  }
  has(item: Value): boolean {
    return this.members.has(item instanceof PySet && !item.frozen ? new PySet(item, true) : item);
  }
  add(item: Value): void {
    this.members.setdefault(item);
  }
  discard(item: Value): boolean {
    if (!this.members.has(item)) return false;
    this.members.delete(item);
    return true;
  }
  [Symbol.iterator](): Iterator<Value> {
    return this.members[Symbol.iterator]();
  }
  override eq(other: Value): boolean | undefined {
    return other instanceof PySet ? super.eq(other) : undefined;
  }
  override hash(): bigint {
    return this.frozen
      ? narrowHash([...this].reduce<bigint>((h, item) => h + hashOf(item) ** 3n, 1927n))
      : super.hash();
  }
  repr(): string {
    const body = this.size > 0 ? `{${[...this].map(repr).join(', ')}}` : '';
    return this.frozen ? `frozenset(${body})` : body || 'set()';
  }
}

function viewRepr(view: View, kind: string): string {
  const prefix = 'moveToEnd' in view.dict ? 'odict' : 'dict';
  return guarded(view, '...', () => `${prefix}_${kind}(${repr([...view])})`);
}

export abstract class SetView extends SetLike {
  dict: Dict;
  constructor(dict: Dict) {
    super();
    this.dict = dict;
  }
  abstract walk(step: number): IterableIterator<Value>;
  get size(): number {
    return this.dict.size;
  }
  [Symbol.iterator](): Iterator<Value> {
    return this.walk(1);
  }
  intersect(other: Value): PySet {
    const result = new PySet();
    const walkSelf =
      other instanceof PySet
        ? !other.frozen && this.size <= other.size
        : other instanceof SetView && this.size < other.size;
    const [walked, probed] = walkSelf ? [this, other as SetLike] : [other, this];
    for (const item of iterate(walked)) if (probed.has(item)) result.add(item);
    return result;
  }
  isdisjoint(other: Value): boolean {
    if (other === this) return this.size === 0;
    const [walked, probed] = other instanceof SetLike && other.size > this.size ? [this, other] : [other, this];
    for (const item of iterate(walked)) if (probed.has(item)) return false;
    return true;
  }
}

export class KeysView extends SetView {
  walk(step: number): IterableIterator<Value> {
    return this.dict.walk(readKey, step);
  }
  has(key: Value): boolean {
    return this.dict.has(key);
  }
  repr(): string {
    return viewRepr(this, 'keys');
  }
}

const readItem: Reader<Value> = (store, slot) => new Tuple(readPair(store, slot));

export class ItemsView extends SetView {
  walk(step: number): IterableIterator<Value> {
    return this.dict.walk(readItem, step);
  }
  has(item: Value): boolean {
    if (!(item instanceof Tuple) || item.items.length !== 2) return false;
    const found = this.dict.lookup(item.items[0]);
    return found !== undefined && same(found, item.items[1]);
  }
  repr(): string {
    return viewRepr(this, 'items');
  }
}

export class ValuesView extends PyObject {
  dict: Dict;
  constructor(dict: Dict) {
    super();
    this.dict = dict;
  }
  walk(step: number): IterableIterator<Value> {
    return this.dict.walk(readValue, step);
  }
  [Symbol.iterator](): Iterator<Value> {
    return this.walk(1);
  }
  has(wanted: Value): boolean {
    for (const value of this) if (same(value, wanted)) return true;
    return false;
  }
  eq(): undefined {
    return undefined;
  }
  override hash(): bigint {
    return BigInt(identityOf(this));
  }
  repr(): string {
    return viewRepr(this, 'values');
  }
}

export type View = SetView | ValuesView;

export function union(left: Value, right: Value): PySet {
  const result = new PySet(left);
  for (const item of iterate(right)) result.add(item);
  return result;
}

export function difference(left: Value, right: Value): PySet {
  const result = new PySet(left);
  for (const item of iterate(right)) result.discard(item);
  return result;
}

/** Items that both sides hold are never hashed, so their values may be unhashable. */
function changedItems(left: Dict, right: Dict): PySet {
  const [result, rest] = [new PySet(), new Dict().merge(left)];
  for (const [key, value] of right.pairs()) {
    const found = rest.lookup(key);
    if (found !== undefined && same(found, value)) rest.delete(key);
    else result.add(new Tuple([key, value]));
  }
  for (const item of new ItemsView(rest)) result.add(item);
  return result;
}

export function symmetricDifference(left: Value, right: Value): PySet {
  if (left instanceof ItemsView && right instanceof ItemsView) return changedItems(left.dict, right.dict);
  const result = new PySet(left);
  for (const item of new PySet(right)) if (!result.discard(item)) result.add(item);
  return result;
}
