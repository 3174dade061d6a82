import { typeError } from './errors.ts';
import { Bytes, Container, Float, Instance, Tuple, type Value } from './values.ts';

const MODULUS = (1n << 61n) - 1n;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const textHashes = new Map<string, number>();
const identities = new WeakMap<object, number>();
let nextIdentity = 0x51ed270b;

/** Spreads all 53 bits of a hash over 32. */
export function mix(hash: number): number {
  const folded = Math.imul((hash | 0) ^ Math.imul(Math.trunc(hash / 2 ** 32), 0x27d4eb2f), 0x9e3779b1);
  return (folded ^ (folded >>> 15)) >>> 0;
}

/** Python's hash of an int, folded where it does not fit a JS number. */
function hashInt(n: bigint): number {
  const reduced = n % MODULUS;
  if (reduced === -1n) return -2;
  return Number(reduced > SAFE || reduced < -SAFE ? reduced % (SAFE - 110n) : reduced);
}

function hashText(text: string): number {
  const known = text.length > 12 ? textHashes.get(text) : undefined;
  if (known !== undefined) return known;
  let hash = text === '' ? 0 : 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193) >>> 0;
  if (textHashes.size >= 4096) textHashes.clear();
  if (text.length > 12) textHashes.set(text, hash);
  return hash;
}

function hashTuple(tuple: Tuple): number {
  if (tuple.hash !== undefined) return tuple.hash;
  let hash = 0x165667b1 + tuple.items.length;
  let stable = true;
  for (const item of tuple.items) {
    hash = (Math.imul(hash, 0x01000193) + mix(hashOf(item))) >>> 0;
    // A user's __hash__ may raise next time, so it is always asked.
    if (item instanceof Instance || (item instanceof Tuple && item.hash === undefined)) stable = false;
  }
  if (stable) tuple.hash = hash;
  return hash;
}

function hashIdentity(value: object): number {
  if (!identities.has(value)) identities.set(value, nextIdentity++);
  return identities.get(value) as number;
}

export function hashOf(value: Value): number {
  if (typeof value === 'string') return hashText(value);
  if (typeof value === 'bigint') return hashInt(value);
  if (typeof value === 'boolean') return value ? 1 : 0;
  if (value === null) return 0xfca86420;
  if (value instanceof Tuple) return hashTuple(value);
  if (value instanceof Bytes) return hashText(value.data.join());
  if (value instanceof Instance) return hashInt(BigInt(value.behaviour.hash(hashOf)));
  if (value instanceof Float && !Number.isNaN(value.n)) {
    return Number.isInteger(value.n) ? hashInt(BigInt(value.n)) : hashText(String(value.n));
  }
  if (Array.isArray(value) || (value instanceof Container && !value.hashable)) throw typeError('unhashable type');
  return hashIdentity(value);
}
