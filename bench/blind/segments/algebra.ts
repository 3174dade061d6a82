import { BULK_SIZE, disjointKeys, mergeInto } from './bulk.ts';
import { iterate } from './iterate.ts';
import { PySet, SetLike } from './set.ts';
import type { Value } from './values.ts';
import { ItemsView, KeysView, SetView } from './views.ts';

function toSet(source: Value): PySet {
  return new PySet(source instanceof KeysView ? source.dict : source);
}

/** Whether both are views of keys that have not changed since one dict was copied from the other. */
function twinKeys(left: Value, right: Value): boolean {
  return left instanceof KeysView && right instanceof KeysView && left.dict.log.stamp === right.dict.log.stamp;
}

export function intersection(view: SetView, other: Value): PySet {
  if (twinKeys(view, other)) return toSet(view);
  const swap = other instanceof PySet ? view.size <= other.size : other instanceof SetView && other.size > view.size;
  const [asked, walked] = swap ? [other as SetLike, view] : [view, other];
  const result = new PySet();
  for (const item of iterate(walked)) {
    if (asked.has(item)) result.add(item);
  }
  return result;
}

export function union(left: Value, right: Value): PySet {
  const result = toSet(left);
  if (right instanceof KeysView) mergeInto(result.members.log, right.dict.log);
  else for (const item of iterate(right)) result.add(item);
  return result;
}

export function difference(left: Value, right: Value): PySet {
  if (twinKeys(left, right)) return new PySet();
  const result = toSet(left);
  if (right instanceof KeysView && right.size >= BULK_SIZE && right.size > 4 * result.size) {
    // Walking the small side is cheaper, and a dict's keys are all hashable.
    return new PySet([...result].filter((item) => !right.has(item)));
  }
  for (const item of iterate(right)) result.discard(item);
  return result;
}

export function symmetricDifference(left: Value, right: Value): PySet {
  if (twinKeys(left, right)) return new PySet();
  if (left instanceof ItemsView && right instanceof ItemsView) {
    // Pairs that both have are never hashed.
    return new PySet([
      ...[...left].filter((item) => !right.has(item)),
      ...[...right].filter((item) => !left.has(item)),
    ]);
  }
  const result = toSet(left);
  for (const item of toSet(right)) {
    if (result.has(item)) result.discard(item);
    else result.add(item);
  }
  return result;
}

export function isDisjoint(view: SetView, other: Value): boolean {
  if (view === other) return view.size === 0;
  if (view instanceof KeysView && other instanceof KeysView && Math.min(view.size, other.size) >= BULK_SIZE) {
    return disjointKeys(view.dict.log, other.dict.log);
  }
  const [asked, walked] = other instanceof SetLike && other.size > view.size ? [other, view] : [view, other];
  for (const item of iterate(walked)) {
    if (asked.has(item)) return false;
  }
  return true;
}
