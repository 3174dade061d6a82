/** The names under which people write each operation. */
import type { MethodName } from './target.ts';

export type Member = string | symbol;

const MAP_NAMES: Partial<Record<MethodName, Member>> = {
  __setitem__: 'set',
  __contains__: 'has',
  __delitem__: 'delete',
  __len__: 'size',
  __iter__: Symbol.iterator,
  items: 'entries',
};

const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  __getitem__: ['getItem', 'getitem'],
  __setitem__: ['setItem', 'setitem'],
  __delitem__: ['delItem', 'deleteItem', 'delitem', 'del'],
  __contains__: ['contains'],
  __len__: ['len'],
  __iter__: ['iter'],
  __reversed__: ['reversed'],
  __repr__: ['repr'],
  popitem: ['popItem'],
  setdefault: ['setDefault'],
  fromkeys: ['fromKeys'],
  isdisjoint: ['isDisjoint'],
};

export const camelCase = (name: string): string => name.replace(/(?<=[a-z])_([a-z])/g, (_, next) => next.toUpperCase());

const known = new Map<string, readonly Member[]>();

/** Best first: Python's name, Map's, camelCase, and the prefix with which transpilers avoid JavaScript's own names. */
export function namesFor(name: MethodName | 'fromkeys'): readonly Member[] {
  if (!known.has(name)) {
    const spellings = [name, camelCase(name), ...(OTHER_NAMES[name] ?? [])];
    const all = [name, MAP_NAMES[name as MethodName] ?? name, ...spellings, ...spellings.map((one) => `py_${one}`)];
    known.set(name, [...new Set(all)]);
  }
  return known.get(name) as Member[];
}
