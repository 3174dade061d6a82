import { typeError } from './errors.ts';
import { Bytes, Container, Float, Instance, Tuple, type Value } from './values.ts';

const MODULUS = 2n ** 61n - 1n;
/** A prime below 2 ** 53, so that every hash is an exact number. */
const FOLD = 9007199254740881n;
const scratch = new DataView(new ArrayBuffer(8));

/** Long keys tend to be used several times in a row: tested, read, then stored. */
const LONG_TEXT = 24;
let lastText = '';
let lastTextHash = 0;

function hashText(text: string): number {
  if (text.length >= LONG_TEXT && text === lastText) return lastTextHash;
  let hash = text === '' ? 0 : 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  if (hash === -1) hash = -2;
  if (text.length >= LONG_TEXT) {
    lastText = text;
    lastTextHash = hash;
  }
  return hash;
}

function hashInt(n: number | bigint): number {
  const reduced = typeof n === 'number' ? n : n % MODULUS;
  const hash = Number.isSafeInteger(Number(reduced)) ? Number(reduced) : Number(BigInt(reduced) % FOLD);
  return hash === -1 ? -2 : hash;
}

function hashFloat(x: number): number {
  if (Number.isInteger(x)) return hashInt(Number.isSafeInteger(x) ? x + 0 : BigInt(x));
  if (Number.isNaN(x)) return 0x7ff80001;
  scratch.setFloat64(0, x);
  return hashInt(scratch.getInt32(0) ^ scratch.getInt32(4));
}

function hashTuple(tuple: Tuple): number {
  if (tuple.hash !== undefined) return tuple.hash;
  let hash = 0x345678;
  for (const item of tuple.items) hash = (Math.imul(hash, 1000003) ^ hashOf(item)) + 97531;
  hash = hashInt(hash);
  // Any other tuple may hold an object whose hash raises the next time.
  if (tuple.plain) tuple.hash = hash;
  return hash;
}

export function hashOf(value: Value): number {
  if (typeof value === 'string') return hashText(value);
  if (typeof value === 'number' || typeof value === 'bigint') return hashInt(value);
  if (typeof value === 'boolean') return value ? 1 : 0;
  if (value instanceof Float) return hashFloat(value.value);
  if (value instanceof Tuple) return hashTuple(value);
  if (value instanceof Bytes) return hashText(value.latin);
  if (value instanceof Instance) return hashInt(value.behaviour.hash(hashOf));
  if (Array.isArray(value) || value instanceof Container) throw typeError('unhashable type');
  return 0x5f3759df;
}
