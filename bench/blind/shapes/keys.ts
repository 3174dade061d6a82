import { latin1 } from './text.ts';
import { Float, numeric, PyError, PyObject, SetLike, Tuple, type Value } from './values.ts';

const MODULUS = 2n ** 61n - 1n;
const codes = new WeakMap<object, string>();
const identities = new WeakMap<object, number>();
let lastIdentity = 0;

export function identityOf(object: object): number {
  if (!identities.has(object)) identities.set(object, ++lastIdentity);
  return identities.get(object) as number;
}

function encodeFloat(key: Float): string {
  if (Number.isNaN(key.value)) return `n${identityOf(key)}`;
  return Number.isInteger(key.value) ? `i${BigInt(key.value)}` : `f${key.value}`;
}

function encodeAll(items: Iterable<Value>): string[] | undefined {
  const parts: string[] = [];
  for (const item of items) {
    const part = encode(item);
    if (part === undefined) return undefined;
    parts.push(part);
  }
  return parts;
}

function encodeCompound(key: object): string | undefined {
  if (key instanceof Uint8Array) return `b${key.length}:${latin1(key)}`;
  if (key instanceof Tuple) {
    const parts = encodeAll(key.items);
    return parts && `(${parts.join(',')})`;
  }
  if (key instanceof SetLike && key.frozen) {
    const members = encodeAll(key);
    return members && `{${members.sort().join(',')}}`;
  }
  return undefined;
}

/** A string that equal built-in keys share. Any other key has none, and is found through `hashOf`. */
export function encode(key: Value): string | undefined {
  if (typeof key === 'string') return `s${key.length}:${key}`;
  if (key === null) return 'N';
  if (typeof key !== 'object') return `i${numeric(key)}`;
  if (key instanceof Float) return encodeFloat(key);
  const code = codes.get(key) ?? encodeCompound(key);
  if (code !== undefined) codes.set(key, code);
  return code;
}

function hashInt(n: bigint): bigint {
  return n % MODULUS === -1n ? -2n : n % MODULUS;
}

/** What `hash` makes of the result of `__hash__`. */
export function narrowHash(n: bigint): bigint {
  return n === -1n || BigInt.asIntN(64, n) !== n ? hashInt(n) : n;
}

export function hashOf(key: Value): bigint {
  if (key instanceof PyObject) return key.hash();
  const n = numeric(key);
  if (typeof n === 'bigint' || (n !== undefined && Number.isInteger(n))) return hashInt(BigInt(n));
  if (key instanceof Tuple) {
    return narrowHash(key.items.reduce<bigint>((h, item) => BigInt.asIntN(64, h * 1000003n + hashOf(item)), 0x345678n));
  }
  const code = encode(key);
  if (code === undefined) throw new PyError('TypeError', 'unhashable type');
  let hash = 0x811c9dc5;
  for (let i = 0; i < code.length; i++) hash = Math.imul(hash ^ code.charCodeAt(i), 0x01000193);
  return BigInt(hash >>> 0) << 8n;
}
