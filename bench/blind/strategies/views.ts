import { Dict, type Reader, readKey, readValue } from './dict.ts';
import { guarded, hash, iterate, joinReprs, mix, PyObject, raise, same, Tuple, type Value } from './values.ts';

export class PySet extends PyObject {
  readonly members = new Dict();
  readonly frozen: boolean;
  constructor(items: Iterable<Value> = [], frozen = false) {
    super();
    this.frozen = frozen;
    this.members.fillKeys(items);
  }
  get size(): number {
    return this.members.size;
  }
  has(item: Value): boolean {
    return this.members.has(item instanceof PySet && !item.frozen ? new PySet(item, true) : item);
  }
  toggle(item: Value): void {
    if (this.members.pop(item, false) === false) this.members.setItem(item, null);
  }
  override hash(): number {
    if (!this.frozen) raise('TypeError');
    return this.members.storage.keyList().reduce<number>((sum, item) => (sum + mix(7, hash(item))) | 0, this.size);
  }
  override equals(other: Value): boolean | undefined {
    return other instanceof PySet ? this.size === other.size && containedIn(this, other) : undefined;
  }
  repr(): string {
    if (this.size === 0) return this.frozen ? 'frozenset()' : 'set()';
    return this.frozen ? `frozenset({${joinReprs(this)}})` : `{${joinReprs(this)}}`;
  }
  [Symbol.iterator](): Iterator<Value> {
    return this.members.storage.keyList().values();
  }
}

export abstract class View extends PyObject {
  readonly dict: Dict;
  protected abstract readonly kind: string;
  protected abstract readonly read: Reader;
  readonly prefix: string;
  constructor(dict: Dict, prefix = 'dict') {
    super();
    this.dict = dict;
    this.prefix = prefix;
  }
  get size(): number {
    return this.dict.size;
  }
  abstract has(item: Value): boolean;
  protected snapshot(): readonly Value[] {
    return [...this];
  }
  reversed(): Iterator<Value> {
    return this.dict.iterator(this.read, true);
  }
  [Symbol.iterator](): Iterator<Value> {
    return this.dict.iterator(this.read);
  }
  repr(): string {
    return guarded(this, '...', () => `${this.prefix}_${this.kind}([${joinReprs(this.snapshot())}])`);
  }
}

export class ValuesView extends View {
  protected readonly kind = 'values';
  protected readonly read = readValue;
  has(item: Value): boolean {
    return this.snapshot().some((value) => same(value, item));
  }
}

export abstract class SetView extends View {
  override equals(other: Value): boolean | undefined {
    return isSetLike(other) ? this.size === other.size && containedIn(this, other) : undefined;
  }
  isdisjoint(other: unknown): boolean {
    if (other === this) return this.size === 0;
    const [walked, probed] = isSetLike(other) && other.size > this.size ? [this, other] : [iterate(other), this];
    for (const item of walked) if (probed.has(item)) return false;
    return true;
  }
}

export class KeysView extends SetView {
  protected readonly kind = 'keys';
  protected readonly read = readKey;
  has(item: Value): boolean {
    return this.dict.has(item);
  }
  protected override snapshot(): readonly Value[] {
    return this.dict.storage.keyList();
  }
}

export class ItemsView extends SetView {
  protected readonly kind = 'items';
  protected readonly read: Reader = (storage, at) => new Tuple([readKey(storage, at), readValue(storage, at)]);
  has(item: Value): boolean {
    if (!(item instanceof Tuple) || item.items.length !== 2) return false;
    const held = this.dict.lookup(item.items[0] as Value);
    return held !== undefined && same(held, item.items[1] as Value);
  }
}

export type SetLike = PySet | SetView;

export function isSetLike(value: unknown): value is SetLike {
  return value instanceof PySet || value instanceof SetView;
}

export function containedIn(inner: SetLike, outer: SetLike): boolean {
  for (const item of inner) if (!outer.has(item)) return false;
  return true;
}

function toSet(source: unknown): PySet {
  return new PySet(source instanceof KeysView ? source.dict : iterate(source));
}

export function union(left: unknown, right: unknown): PySet {
  const result = toSet(left);
  for (const item of iterate(right)) result.members.setItem(item, null);
  return result;
}

export function difference(left: unknown, right: unknown): PySet {
  const result = toSet(left);
  for (const item of iterate(right)) result.members.pop(item, null);
  return result;
}

export function intersection(view: SetView, other: unknown): PySet {
  const result = new PySet();
  const intoSet = other instanceof PySet && !other.frozen && view.size <= other.size;
  const swap = intoSet || (other instanceof SetView && other.size > view.size);
  const [walked, probed] = swap ? [view, other as SetLike] : [iterate(other), view];
  for (const item of walked) if (probed.has(item)) result.members.setItem(item, null);
  return result;
}

/** Items that both sides hold cancel out without being hashed. */
function itemsDifference(left: Dict, right: Dict): PySet {
  const rest = new Dict().merge(left);
  const result = new PySet();
  for (const [key, value] of right.pairs()) {
    const held = rest.lookup(key);
    if (held !== undefined && same(held, value)) rest.delItem(key);
    else result.members.setItem(new Tuple([key, value]), null);
  }
  for (const pair of rest.pairs()) result.members.setItem(new Tuple(pair), null);
  return result;
}

export function symmetricDifference(left: unknown, right: unknown): PySet {
  if (left instanceof ItemsView && right instanceof ItemsView) return itemsDifference(left.dict, right.dict);
  const result = toSet(left);
  for (const item of toSet(right)) result.toggle(item);
  return result;
}
