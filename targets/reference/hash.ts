import { typeError } from './errors.ts';
import { isSequence, numberOf, type PythonObject, qualifiedName, type Value } from './values.ts';

const identities = new WeakMap<object, number>();
let nextIdentity = 1 << 20;

function hashIdentity(object: object): number {
  if (!identities.has(object)) identities.set(object, nextIdentity++);
  return identities.get(object) as number;
}

const mix = (hash: number, part: number): number => Math.imul(hash ^ part, 0x01000193);

function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

// An int and a float that are equal convert to the same double, so they hash alike.
function hashNumber(value: number): number {
  if (Number.isSafeInteger(value)) return value;
  if (Number.isNaN(value)) return 0x4e614e;
  double[0] = value;
  return mix(mix(0x2e, halves[0]), halves[1]);
}

/** A safe integer that is the same for equal values. Throws TypeError for an unhashable one. */
export function hash(value: Value): number {
  if (typeof value === 'string') return hashText(value);
  if (typeof value === 'number') return hashNumber(value);
  if (value === null) return 0x4e6f6e65;
  const number = numberOf(value);
  if (number !== undefined) return hashNumber(Number(number));
  if (value instanceof Uint8Array) return value.reduce(mix, 0x62);
  if (isSequence(value) && Object.isFrozen(value))
    return value.reduce<number>((sum, item) => mix(sum, hash(item)), 0x28);
  const object = value as PythonObject;
  if (isSequence(value) || object.__hash__ === null) throw typeError(`unhashable type: '${qualifiedName(value)}'`);
  return object.__hash__ ? object.__hash__() : hashIdentity(object);
}
