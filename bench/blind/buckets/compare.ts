import type { Entry } from './blocks.ts';
import { same } from './equal.ts';
import { BULK, type Store } from './store.ts';

/** Whether the keys of two stores of one size are certain to differ. */
export function keysDiffer(left: Store, right: Store): boolean {
  return left.size >= BULK && left.census.checksum !== right.census.checksum;
}

function matches(entry: Entry, right: Store): boolean {
  const other = right.find(entry.key, entry.hash);
  return other !== undefined && same(entry.value, other.value);
}

/** Dicts that are compared were often built alike, so they are walked side by side for as long as the keys agree. */
function sameEntries(left: Store, right: Store): boolean {
  let mine = left.order.first();
  let theirs = left.size >= BULK ? right.order.first() : undefined;
  while (mine && theirs && mine.key === theirs.key) {
    if (!same(mine.value, theirs.value)) return false;
    mine = left.order.after(mine);
    theirs = right.order.after(theirs);
  }
  for (; mine; mine = left.order.after(mine)) if (!matches(mine, right)) return false;
  return true;
}

export function equalStores(left: Store, right: Store): boolean {
  if (left === right) return true;
  if (left.size !== right.size || keysDiffer(left, right)) return false;
  // Polling for a change compares the same two dicts again and again.
  const { twin } = left;
  if (twin?.store === right && twin.version === left.version && twin.theirs === right.version) return true;
  if (!sameEntries(left, right)) return false;
  if (left.size >= BULK && left.volatile === 0 && right.volatile === 0) {
    left.twin = { store: right, version: left.version, theirs: right.version };
  }
  return true;
}

export function sameOrder(left: Store, right: Store): boolean {
  const theirs = right.entries();
  for (const { key } of left.entries()) if (!same(key, theirs.next().value?.key)) return false;
  return true;
}
