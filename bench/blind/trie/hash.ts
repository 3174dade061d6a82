import { Float, type Int, PyObject, Tuple, toInt, typeError, type Value } from './values.ts';

const MODULUS = (1n << 61n) - 1n;
const NONE_HASH = 0x5bd1e995;
const LONG_TEXT = 256;
const MEMO_CAPACITY = 64;

const textMemo = new Map<string, number>();
const nanHashes = new WeakMap<Float, number>();
let nanCount = 0;

export function mix(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** The 32 bits of a hash that steer the trie. */
export function fold(hash: Int): number {
  if (typeof hash === 'bigint') return Number(BigInt.asIntN(32, hash)) ^ mix(0, Number(hash >> 32n));
  return hash ^ mix(0, Math.floor(hash / 2 ** 32));
}

function hashInt(n: Int): Int {
  const reduced = typeof n === 'bigint' ? toInt(n % MODULUS) : n;
  return reduced === -1 ? -2 : reduced;
}

/** What a user's `__hash__` returned: kept if it fits a machine word, else hashed as an int. */
export function hashFromUser(n: bigint): Int {
  return n !== -1n && BigInt.asIntN(64, n) === n ? toInt(n) : hashInt(n);
}

function hashNaN(float: Float): number {
  if (!nanHashes.has(float)) nanHashes.set(float, mix(NONE_HASH, ++nanCount));
  return nanHashes.get(float) as number;
}

/** Agrees with `hashInt` on whole numbers. */
function hashFloat(float: Float): Int {
  let scaled = float.value;
  if (Number.isNaN(scaled)) return hashNaN(float);
  if (!Number.isFinite(scaled)) return scaled > 0 ? 314159 : -314159;
  let doublings = 0;
  for (; !Number.isInteger(scaled); doublings++) scaled *= 2;
  return hashInt(BigInt(scaled) << BigInt((61 - (doublings % 61)) % 61));
}

function hashCodeUnits(text: string): number {
  let state = text.length;
  for (let index = 0; index < text.length; index++) state = mix(state + 1, text.charCodeAt(index));
  return state;
}

/** JavaScript strings have nowhere to keep a hash, so those of recent long ones are remembered here. */
function hashText(text: string): number {
  if (text.length < LONG_TEXT) return hashCodeUnits(text);
  let hash = textMemo.get(text);
  if (hash === undefined) {
    if (textMemo.size >= MEMO_CAPACITY) textMemo.clear();
    hash = hashCodeUnits(text);
    textMemo.set(text, hash);
  }
  return hash;
}

/** Keeps its own stack, since tuples may nest deeper than the engine can recurse. */
function hashTuple(tuple: Tuple): number {
  if (tuple.cachedHash !== undefined) return tuple.cachedHash;
  const stack = [{ tuple, index: 0, state: 0x27d4eb2f }];
  let result = 0;
  for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
    const item = frame.tuple.items[frame.index];
    if (item === undefined) {
      result = mix(frame.state, frame.index);
      frame.tuple.cachedHash = result;
      stack.pop();
    } else if (item instanceof Tuple && item.cachedHash === undefined) {
      stack.push({ tuple: item, index: 0, state: 0x27d4eb2f });
    } else {
      frame.state = mix(frame.state + 1, fold(hashOf(item)));
      frame.index++;
    }
  }
  return result;
}

export function hashOf(value: Value): Int {
  if (typeof value === 'string') return hashText(value);
  if (typeof value === 'number' || typeof value === 'bigint') return hashInt(value);
  if (typeof value === 'boolean') return Number(value);
  if (value === null) return NONE_HASH;
  if (value instanceof Float) return hashFloat(value);
  if (value instanceof Tuple) return hashTuple(value);
  if (value instanceof Uint8Array) return value.reduce((state, byte) => mix(state + 1, byte), value.length);
  if (value instanceof PyObject) return value.hash();
  throw typeError('unhashable type');
}
