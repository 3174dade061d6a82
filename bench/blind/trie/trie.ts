import { fold } from './hash.ts';
import type { Int, Value } from './values.ts';

/** A node may be changed in place only by the table that holds its token. */
export type Owner = symbol;

/** Immutable, so that copies can share it. `seq` is its place in the order log, which holds the value. */
export interface Entry {
  readonly key: Value;
  readonly hash: Int;
  readonly seq: number;
}

interface Branch {
  owner: Owner;
  bitmap: number;
  children: TrieNode[];
}

/** Entries whose folded hashes agree in all 32 bits, oldest first. */
interface Collision {
  owner: Owner;
  path: number;
  entries: Entry[];
}

export type TrieNode = Entry | Branch | Collision;

const BITS = 5;

function popcount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const bitAt = (path: number, shift: number): number => 1 << ((path >>> shift) & 31);
const slotOf = (branch: Branch, bit: number): number => popcount(branch.bitmap & (bit - 1));

function editable(branch: Branch, owner: Owner): Branch {
  return branch.owner === owner ? branch : { owner, bitmap: branch.bitmap, children: branch.children.slice() };
}

/** The entries that may have this hash. */
export function candidates(root: TrieNode, hash: Int): readonly Entry[] {
  const path = fold(hash);
  let node = root;
  for (let shift = 0; 'bitmap' in node; shift += BITS) {
    const bit = bitAt(path, shift);
    if (!(node.bitmap & bit)) return [];
    node = node.children[slotOf(node, bit)] as TrieNode;
  }
  return 'entries' in node ? node.entries : [node];
}

function collide(leaf: Entry | Collision, entry: Entry, path: number, owner: Owner): Collision {
  if (!('entries' in leaf)) return { owner, path, entries: [leaf, entry] };
  if (leaf.owner !== owner) return { owner, path, entries: [...leaf.entries, entry] };
  leaf.entries.push(entry);
  return leaf;
}

/** Adds an entry that is known to be absent, so no keys are compared. */
export function link(node: TrieNode | undefined, entry: Entry, owner: Owner, shift = 0): TrieNode {
  if (!node) return entry;
  const path = fold(entry.hash);
  if (!('bitmap' in node)) {
    const leafPath = 'entries' in node ? node.path : fold(node.hash);
    if (leafPath === path) return collide(node, entry, path, owner);
    return link({ owner, bitmap: bitAt(leafPath, shift), children: [node] }, entry, owner, shift);
  }
  const branch = editable(node, owner);
  const bit = bitAt(path, shift);
  const slot = slotOf(branch, bit);
  if (branch.bitmap & bit) branch.children[slot] = link(branch.children[slot], entry, owner, shift + BITS);
  else branch.children.splice(slot, 0, entry);
  branch.bitmap |= bit;
  return branch;
}

function leaveCollision(node: Collision, entry: Entry, owner: Owner): TrieNode | undefined {
  const entries = node.entries.filter((other) => other !== entry);
  return entries.length > 1 ? { owner, path: node.path, entries } : entries[0];
}

/** Removes an entry that is known to be present. A leaf left alone in its branch moves up. */
export function unlink(node: TrieNode, entry: Entry, owner: Owner, shift = 0): TrieNode | undefined {
  if (!('bitmap' in node)) return 'entries' in node ? leaveCollision(node, entry, owner) : undefined;
  const branch = editable(node, owner);
  const bit = bitAt(fold(entry.hash), shift);
  const slot = slotOf(branch, bit);
  const child = unlink(branch.children[slot] as TrieNode, entry, owner, shift + BITS);
  if (child) {
    branch.children[slot] = child;
  } else {
    branch.children.splice(slot, 1);
    branch.bitmap &= ~bit;
  }
  const first = branch.children[0];
  return branch.children.length > 1 || (first && 'bitmap' in first) ? branch : first;
}
