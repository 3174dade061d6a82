/** A module of plain functions, each of which takes the dict first. */
import { InputError } from '../../program/errors.ts';
import { attempt } from './attempt.ts';
import { likenessTest } from './classes.ts';
import { type Member, namesFor } from './names.ts';
import { type DictAdapter, methodNames, type Native } from './target.ts';

const CREATING = ['create', 'empty', 'new', 'make', 'dict'];

/** A function cannot be called `delete`. */
const OWN_NAMES: Readonly<Record<string, string[]>> = { __delitem__: ['remove'], __len__: ['length'] };

const squeezed = (name: string): string => name.replaceAll('_', '').toLowerCase();

/** `dictSet`, `dict_set`, `PyDict_SetItem` and `newDict` all say which operation they are. */
const stemOf = (name: string): string => squeezed(name).replace(/^(py)?dict(?=.)|(?<=.)dict$/, '');

function findFunction(functions: object, names: readonly Member[]): Native {
  const exported = Object.entries(functions).filter(([, value]) => typeof value === 'function');
  for (const wanted of names.filter((name) => typeof name === 'string')) {
    const found =
      exported.find(([name]) => name === wanted) ?? exported.find(([name]) => stemOf(name) === squeezed(wanted));
    if (found) return found[1].bind(functions);
  }
  return undefined;
}

export const isFunctionModule = (functions: object): boolean =>
  Boolean(findFunction(functions, CREATING) && findFunction(functions, namesFor('__setitem__')));

/** The adapter for a module of functions, as in docs/targets.md. Spread it to add or replace entries. */
export function adaptFunctions(functions: object): DictAdapter {
  const create = findFunction(functions, CREATING);
  if (!create) throw new InputError(`No function makes an empty dict. Call it one of: ${CREATING.join(', ')}.`);
  const sample = create();
  const is = findFunction(functions, ['is']) ?? (Array.isArray(sample) ? undefined : likenessTest(sample));
  if (!is) throw new InputError('The dict is an array, as a list is. Export `isDict`, to tell them apart.');
  const found = [...methodNames, 'fromkeys' as const].map((name) => [
    name,
    findFunction(functions, [...namesFor(name), ...(OWN_NAMES[name] ?? [])]),
  ]);
  const adapter: DictAdapter = { ...Object.fromEntries(found.filter(([, one]) => one)), is, create: () => create() };
  const pairs = [Object.freeze(['a', 'b'])];
  const holdsKey = (made: Native): unknown => adapter.__len__?.(made) ?? adapter.__contains__?.(made, 'a');
  return { ...adapter, construct: attempt(() => holdsKey(create(pairs))) ? create : undefined };
}
