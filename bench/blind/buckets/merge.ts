import { Dict } from './dict.ts';
import { valueError } from './errors.ts';
import { hashOf } from './hash.ts';
import { PySet } from './set.ts';
import { BULK, type Store } from './store.ts';
import { iterate, Keyed, type Pair, type Value } from './values.ts';

function toPair(item: Value): Pair {
  const parts = [...iterate(item)];
  if (parts.length !== 2) throw valueError(`update sequence element has length ${parts.length}; 2 is required`);
  return parts as Pair;
}

/** A newer version of a record lists the same keys in the same order, and needs no lookups while it does. */
function overlay(store: Store, source: Store): void {
  let mine = source.size >= BULK ? store.order.first() : undefined;
  let theirs = source.order.first();
  while (mine && theirs && mine.key === theirs.key) {
    store.assign(mine, theirs.value);
    mine = store.order.after(mine);
    theirs = source.order.after(theirs);
  }
  if (theirs && source.size >= BULK) store.reserve(source.size);
  for (; theirs; theirs = source.order.after(theirs)) store.put(theirs.key, theirs.hash, theirs.value);
}

function mergeDict(target: Dict, source: Store): void {
  if (source.size === 0 || source === target.store) return;
  if (target.size === 0) {
    target.adopt(source);
    return;
  }
  const store = target.writable();
  const before = store.size;
  if (source.size >= BULK && store.census.apartFrom(source.census)) store.insertAll(source);
  else overlay(store, source);
  if (store.size !== before) target.keysChanged();
}

/** Sorted rows are common: an int above every key so far is new, and goes in with no lookup. */
function mergeList(target: Dict, rows: readonly Value[]): void {
  const store = target.writable();
  const before = store.size;
  store.reserve(rows.length);
  try {
    for (const row of rows) {
      const [key, value] = toPair(row);
      const fresh = typeof key === 'number' && store.census.objects === 0 && key > store.census.high;
      if (fresh) store.insert(key, hashOf(key), value);
      else store.put(key, hashOf(key), value);
    }
  } finally {
    if (store.size !== before) target.keysChanged();
  }
}

export function update<T extends Dict>(target: T, source?: Value, keywords: readonly Pair[] = []): T {
  if (source instanceof Dict) mergeDict(target, source.store);
  else if (source instanceof Keyed) {
    for (const key of [...source.mapping.keys()]) target.setItem(key, source.mapping.getitem(key));
  } else if (Array.isArray(source) && source.length >= BULK) mergeList(target, source);
  else if (source !== undefined) for (const item of iterate(source)) target.setItem(...toPair(item));
  for (const [key, value] of keywords) target.setItem(key, value);
  return target;
}

/** `left | right`, as a dict of the type of `model`. */
export function union(model: Dict, left: Dict, right: Dict): Dict {
  return update(update(model.blank(), left), right);
}

export function fromkeys<T extends Dict>(target: T, keys: Value, value: Value = null): T {
  // The keys of a dict or a set are distinct and hashed already.
  if ((keys instanceof Dict || keys instanceof PySet) && keys.size >= BULK) target.replace(keys.store.filled(value));
  else for (const key of iterate(keys)) target.setItem(key, value);
  return target;
}
