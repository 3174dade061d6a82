import { attempt } from '../attempt.ts';
import type { DictAdapter, LibraryTarget } from '../target.ts';
import { amended } from './entries.ts';

/** In the order in which a value is tried against them. Plain dict comes after them all. */
const FAMILY = ['defaultdict', 'Counter', 'OrderedDict', 'ChainMap', 'UserDict'] as const;

/** A library may derive one type from another, as Counter from defaultdict. The base's `is` then leaves those out. */
export function withDistinctTypes(target: LibraryTarget): LibraryTarget {
  const types = FAMILY.filter((type) => target[type]);
  const changes = types.flatMap((type, index) => {
    const base = target[type] as DictAdapter;
    const derived = types
      .slice(index + 1)
      .map((later) => target[later] as DictAdapter)
      .filter((other) => attempt(() => base.is(other.create())));
    const is: DictAdapter['is'] = (value) => base.is(value) && !derived.some((other) => other.is(value));
    return derived.length > 0 ? [[type, amended(base, { is })]] : [];
  });
  return amended(target, Object.fromEntries(changes));
}
