import type { Dict } from './dict.ts';
import { fold, mix } from './hash.ts';
import { guarded, reprAll } from './repr.ts';
import { Table } from './table.ts';
import type { Entry } from './trie.ts';
import { type Int, iterate, PyObject, same, Tuple, typeError, type Value } from './values.ts';

/** What sets and the set-like views have in common. */
export abstract class SetLike extends PyObject {
  abstract readonly size: number;
  abstract has(item: Value): boolean;
  abstract [Symbol.iterator](): Iterator<Value>;

  within(other: SetLike): boolean {
    if (this.size > other.size) return false;
    for (const item of this) if (!other.has(item)) return false;
    return true;
  }

  equals(other: Value): boolean | undefined {
    if (!(other instanceof SetLike) || (this instanceof PySet && !(other instanceof PySet))) return undefined;
    return this.size === other.size && this.within(other);
  }
}

export class PySet extends SetLike {
  readonly table = new Table();
  readonly frozen: boolean;
  constructor(items: unknown = [], frozen = false) {
    super();
    this.frozen = frozen;
    for (const item of iterate(items)) this.table.put(item, null);
  }
  get size(): number {
    return this.table.size;
  }
  has(item: Value): boolean {
    return this.table.find(item instanceof PySet && !item.frozen ? new PySet(item, true) : item) !== undefined;
  }
  *[Symbol.iterator](): Iterator<Value> {
    for (const entry of this.table.entries()) yield entry.key;
  }
  override hash(): Int {
    if (!this.frozen) return super.hash();
    let state = this.size;
    for (const entry of this.table.entries()) state = (state + mix(0x3c6ef372, fold(entry.hash))) | 0;
    return state;
  }
  repr(): string {
    if (this.size === 0) return this.frozen ? 'frozenset()' : 'set()';
    return this.frozen ? `frozenset({${reprAll(this)}})` : `{${reprAll(this)}}`;
  }
}

export class SetView extends SetLike {
  readonly dict: Dict;
  readonly kind: 'keys' | 'items';
  constructor(dict: Dict, kind: 'keys' | 'items') {
    super();
    this.dict = dict;
    this.kind = kind;
  }
  get size(): number {
    return this.dict.size;
  }
  has(item: Value): boolean {
    if (this.kind === 'keys') return this.dict.has(item);
    if (!(item instanceof Tuple) || item.items.length !== 2) return false;
    const [key, value] = item.items as [Value, Value];
    const entry = this.dict.table.find(key);
    return entry !== undefined && same(this.dict.table.valueFor(entry), value);
  }
  [Symbol.iterator](reverse = false): Iterator<Value> {
    const project = (entry: Entry) => (this.kind === 'keys' ? entry.key : this.dict.pairFor(entry));
    return this.dict.walk(project, reverse);
  }
  repr(): string {
    return guarded(this, '...', () => `${this.dict.viewPrefix}_${this.kind}([${reprAll(this)}])`);
  }
}

export class ValuesView extends PyObject {
  readonly dict: Dict;
  constructor(dict: Dict) {
    super();
    this.dict = dict;
  }
  get size(): number {
    return this.dict.size;
  }
  has(item: Value): boolean {
    for (const value of this) if (same(value, item)) return true;
    return false;
  }
  [Symbol.iterator](reverse = false): Iterator<Value> {
    return this.dict.walk((entry) => this.dict.table.valueFor(entry), reverse);
  }
  override hash(): Int {
    return 0x1b873593;
  }
  equals(): undefined {
    return undefined;
  }
  repr(): string {
    return guarded(this, '...', () => `${this.dict.viewPrefix}_values([${reprAll(this)}])`);
  }
}

export function union(left: unknown, right: unknown): PySet {
  const result = new PySet(left);
  for (const item of iterate(right)) result.table.put(item, null);
  return result;
}

export function difference(left: unknown, right: unknown): PySet {
  const result = new PySet(left);
  for (const item of iterate(right)) {
    const entry = result.table.find(item);
    if (entry) result.table.remove(entry);
  }
  return result;
}

/** Walks the side that CPython walks, since that decides which unhashable items raise. */
export function intersection(view: SetView, other: unknown): PySet {
  const result = new PySet();
  if (other instanceof PySet && !other.frozen && view.size <= other.size) {
    for (const item of view) if (other.table.find(item)) result.table.put(item, null);
    return result;
  }
  const [probed, walked] = other instanceof SetView && other.size > view.size ? [other, view] : [view, other];
  for (const item of iterate(walked)) if (probed.has(item)) result.table.put(item, null);
  return result;
}

/** Pairs that both sides have are never hashed, so their values may be unhashable. */
function differingItems(left: SetView, right: SetView): PySet {
  const unmatched = (view: SetView, other: SetView) => [...view].filter((item) => !other.has(item));
  return union(unmatched(right, left), unmatched(left, right));
}

export function symmetricDifference(left: unknown, right: unknown): PySet {
  if (left instanceof SetView && right instanceof SetView && left.kind === 'items' && right.kind === 'items') {
    return differingItems(left, right);
  }
  const result = new PySet(left);
  for (const { key, hash } of new PySet(right).table.entries()) {
    const entry = result.table.find(key, hash);
    if (entry) result.table.remove(entry);
    else result.table.insert(key, null, hash);
  }
  return result;
}

export function isDisjoint(view: SetView, other: unknown): boolean {
  if (view === other) return view.size === 0;
  const [probed, walked] = other instanceof SetLike && other.size > view.size ? [other, view] : [view, other];
  for (const item of iterate(walked)) if (probed.has(item)) return false;
  return true;
}

export function requireSetLike(value: unknown): SetLike {
  if (value instanceof SetLike) return value;
  throw typeError('ordering is not supported between these types');
}
