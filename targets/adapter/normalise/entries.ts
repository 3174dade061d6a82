import { dictTypes } from '../../../program/features.ts';
import type { DictAdapter, LibraryTarget, Method, Methods } from '../target.ts';

/** A copy with some entries replaced. An adapter may be an instance of a class, so its prototype is kept. */
export const amended = <Entries extends object>(entries: Entries, changes: Partial<Entries>): Entries =>
  Object.setPrototypeOf({ ...entries, ...changes }, Object.getPrototypeOf(entries));

export type Wrap = (operation: Method, name: string) => Method;

/** Wraps those of `names` that `entries` has. */
export function wrapped<Entries extends Methods>(entries: Entries, names: readonly string[], wrap: Wrap): Entries {
  const operations = names.flatMap((name) => {
    const operation = entries[name as keyof Entries];
    // Those that take no receiver may be methods of the adapter.
    const bound = /^(is|create|construct|literal|unpack|fromkeys)$/.test(name);
    return typeof operation === 'function' ? [[name, wrap(bound ? operation.bind(entries) : operation, name)]] : [];
  });
  return amended(entries, Object.fromEntries(operations));
}

/** `subclassing` makes adapters, and is none itself. */
export const MAPPING_ENTRIES = [...dictTypes.filter((type) => type !== 'subclassing'), 'mappingproxy' as const];

/** Changes the adapter of dict and that of each other mapping type. */
export function withAdapters(target: LibraryTarget, change: (adapter: DictAdapter) => DictAdapter): LibraryTarget {
  const types = MAPPING_ENTRIES.filter((type) => target[type]);
  return amended(target, Object.fromEntries(types.map((type) => [type, change(target[type] as DictAdapter)])));
}

/** Wraps `names` wherever they are: on dict, the other types and views. */
export const wrappedEverywhere = (target: LibraryTarget, names: readonly string[], wrap: Wrap): LibraryTarget =>
  amended(
    withAdapters(target, (adapter) => wrapped(adapter, names, wrap)),
    { view: wrapped(target.view ?? {}, names, wrap) },
  );

export const OPERATORS = 'eq ne lt le gt ge or ror ior and rand iand sub rsub isub xor rxor add iadd'
  .split(' ')
  .map((name) => `__${name}__`);

/** The operations that give an iterator. */
export const ITERATING = ['__iter__', '__reversed__', 'elements'];
