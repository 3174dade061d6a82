import { same } from './equal.ts';
import { PySet, SetLike } from './set.ts';
import { BULK, type Store } from './store.ts';
import { iterate, Tuple, type Value } from './values.ts';
import { ItemsView, KeysView, SetView } from './views.ts';

/** The store behind an operand, where it is a keys view big enough for the bulk paths. */
function bulkKeys(operand: Value): Store | undefined {
  return operand instanceof KeysView && operand.size >= BULK ? operand.dict.store : undefined;
}

function apart(left: Value, right: Value): boolean {
  const mine = bulkKeys(left);
  const theirs = bulkKeys(right);
  return mine !== undefined && theirs !== undefined && mine.census.apartFrom(theirs.census);
}

/** A schema's keys are checked against one record after another, so their set is kept until they change. */
function toSet(operand: Value): PySet {
  const store = bulkKeys(operand);
  if (!store) return PySet.of(iterate(operand));
  if (store.keySet?.shape !== store.shape) store.keySet = { shape: store.shape, keys: store.filled(null) };
  return new PySet(store.keySet.keys, true);
}

export function subtract(left: Value, right: Value): PySet {
  const result = toSet(left);
  if (!apart(left, right)) for (const item of iterate(right)) result.discard(item);
  return result;
}

export function unite(left: Value, right: Value): PySet {
  const result = toSet(left);
  if (right instanceof KeysView && apart(left, right)) result.writable().insertAll(right.dict.store);
  else for (const item of iterate(right)) result.add(item);
  return result;
}

export function intersect(view: SetView, other: Value): PySet {
  const result = new PySet();
  if (apart(view, other)) return result;
  // The smaller side is walked, as in CPython, where that also decides which elements are hashed.
  const swap = other instanceof PySet ? view.size <= other.size : other instanceof SetView && other.size > view.size;
  const probed = swap ? (other as SetLike) : view;
  for (const item of iterate(swap ? view : other)) if (probed.has(item)) result.add(item);
  return result;
}

/** Pairs that both sides hold are never hashed, so their values may be lists. */
function differingItems(left: Store, right: Store): PySet {
  const result = new PySet();
  if (left === right) return result;
  const rest = left.clone();
  for (const { key, hash, value } of right.entries()) {
    const entry = rest.find(key, hash);
    if (entry && same(entry.value, value)) rest.remove(entry);
    else result.add(new Tuple([key, value]));
  }
  for (const { key, value } of rest.entries()) result.add(new Tuple([key, value]));
  rest.drop();
  return result;
}

export function symmetric(left: Value, right: Value): PySet {
  if (left instanceof ItemsView && right instanceof ItemsView) return differingItems(left.dict.store, right.dict.store);
  const result = toSet(left);
  // An element that came twice would be toggled twice.
  for (const item of toSet(right)) if (!result.discard(item)) result.add(item);
  return result;
}

export function isdisjoint(view: SetView, other: Value): boolean {
  if (view === other) return view.size === 0;
  if (apart(view, other)) return true;
  const swap = other instanceof SetLike && other.size > view.size;
  const probed = swap ? other : view;
  for (const item of iterate(swap ? view : other)) if (probed.has(item)) return false;
  return true;
}
