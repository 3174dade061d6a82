import { ChainMap } from './chain-map.ts';
import { Counter } from './counter.ts';
import { DefaultDict } from './default-dict.ts';
import { Dict } from './dict.ts';
import { PythonSet } from './set.ts';
import { UserDict } from './user-dict.ts';
import { isSequence, type Value } from './values.ts';

/** `copy.copy`. Unlike `d.copy()`, it keeps the type of a subclass. */
export function shallowCopy(original: Dict | ChainMap | UserDict): Value {
  if (original instanceof UserDict) return original.holding(original.data.copy());
  const copiesItself = [ChainMap, Counter, DefaultDict].some((type) => original instanceof type);
  if (copiesItself || original.constructor === Dict) return original.copy();
  const copy = (original as Dict).emptied();
  for (const [key, value] of original.items()) copy.__setitem__(key, value);
  return copy;
}

/** `copy.deepcopy`. `copies` keeps sharing and cycles as they were. */
export function deepCopy(original: Value, copies = new Map<Value, Value>()): Value {
  const known = copies.get(original);
  if (known !== undefined) return known;
  const remember = <Copy extends Value>(copy: Copy): Copy => {
    copies.set(original, copy);
    return copy;
  };
  const inner = (item: Value): Value => deepCopy(item, copies);
  if (original instanceof Dict) {
    const copy = remember(original.emptied());
    for (const [key, value] of original.items()) copy.__setitem__(inner(key), inner(value));
    return copy;
  }
  if (original instanceof ChainMap) {
    const copy = remember<ChainMap>(Reflect.construct(ChainMap, [], original.constructor));
    copy.maps.splice(0, 1, ...(original.maps.map(inner) as Dict[]));
    return copy;
  }
  if (original instanceof UserDict) {
    const copy = remember(original.holding(new Dict()));
    copy.data = inner(original.data) as Dict;
    return copy;
  }
  if (original instanceof PythonSet) return remember(new PythonSet(original, original.typeName === 'frozenset'));
  if (!isSequence(original)) return original;
  if (Object.isFrozen(original)) return Object.freeze(original.map(inner));
  const copy = remember<Value[]>([]);
  for (const item of original) copy.push(inner(item));
  return copy;
}
