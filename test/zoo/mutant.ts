// @ts-nocheck: the benchmarks import this test code, which has no types.
import { adaptReference } from '../../targets/bundled/reference.ts';
import * as reference from '../../targets/reference/index.ts';
import { Table } from '../../targets/reference/table.ts';

// A mutant is { name, plant }. `plant` alters the reference through the helpers here, and `withFaults` undoes it.

let undo = [];

/** Replaces a method with `change(original, self, ...args)`, where `original` is bound to `self`. */
export function wrap(owner, name, change) {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  const original = owner[name];
  undo.push(() => (descriptor ? Object.defineProperty(owner, name, descriptor) : delete owner[name]));
  owner[name] = function (...args) {
    return change(original?.bind(this), this, ...args);
  };
}

export const onDict = (name, change) => wrap(reference.Dict.prototype, name, change);

/** Keys match when `verdict(stored, probe)` says so; where it gives undefined, the reference decides. */
export function matchKeys(verdict) {
  wrap(Table.prototype, 'find', (find, table, key, code) => {
    const found = find(key, code);
    if (found) return verdict(found.key, key) === false ? undefined : found;
    return table.size > 20 ? undefined : table.entries.find((entry) => entry && verdict(entry.key, key));
  });
}

export const isTuple = (value) => Array.isArray(value) && Object.isFrozen(value);

export const isPlain = (dict) => dict.constructor === reference.Dict;

export function refill(dict, pairs) {
  dict.table = new Table();
  for (const [key, value] of pairs) dict.table.append(key, reference.hash(key), value);
}

let functions = {};

/** Replaces one of the functions that the reference exports. */
export function wrapFunction(name, change) {
  functions[name] = (...args) => change(reference[name], ...args);
}

/** The adapter for the reference, with the faults planted for good. */
export function withPlanted(mutants) {
  for (const mutant of mutants) mutant.plant();
  return { ...adaptReference({ ...reference, ...functions }), name: mutants.map(({ name }) => name).join(' + ') };
}

export async function withFaults(mutants, use) {
  try {
    return await use(withPlanted(mutants));
  } finally {
    for (const restore of undo.reverse()) restore();
    undo = [];
    functions = {};
  }
}

export const mutants = (planters) => Object.entries(planters).map(([name, plant]) => ({ name, plant }));
