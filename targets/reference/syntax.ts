import { Dict } from './dict.ts';
import { typeError } from './errors.ts';
import type { Mapping } from './mapping.ts';
import { repr } from './repr.ts';
import { isKeyed } from './sources.ts';
import { typeName, type Value } from './values.ts';

/** `{**a, **b}`. */
export function unpack(...sources: Value[]): Dict {
  const merged = new Dict();
  for (const source of sources) {
    if (!isKeyed(source)) throw typeError(`'${typeName(source)}' object is not a mapping`);
    merged.update(source);
  }
  return merged;
}

/** The dict that `**kwargs` holds after `f(**a, **b)`. */
export function keywordArguments(...sources: Value[]): Dict {
  const merged = new Dict();
  for (const source of sources) {
    for (const [name, value] of unpack(source).items()) {
      if (merged.__contains__(name)) throw typeError(`got multiple values for keyword argument ${repr(name)}`);
      merged.__setitem__(name, value);
    }
  }
  for (const name of merged) if (typeof name !== 'string') throw typeError('keywords must be strings');
  return merged;
}

const ABSENT: Value = { typeName: 'object' };

/** A mapping pattern: the values of `keys`, then the other entries if `rest` is set; `null` if it does not match. */
export function match(subject: Mapping, keys: readonly Value[], rest: boolean): Value[] | null {
  if (subject.__len__() < keys.length) return null;
  const values: Value[] = [];
  for (const key of keys) {
    const value = subject.get(key, ABSENT);
    if (value === ABSENT) return null;
    values.push(value);
  }
  if (!rest) return values;
  const others = new Dict(subject);
  for (const key of keys) others.__delitem__(key);
  return [...values, others];
}
