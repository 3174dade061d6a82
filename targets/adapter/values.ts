import { unsupported, type Values } from './target.ts';

const shared: Values = {
  none: { make: () => null, read: (value) => (value === null || value === undefined ? null : undefined) },
  bool: { make: (value) => value, read: (value) => (typeof value === 'boolean' ? value : undefined) },
  str: { make: (value) => value, read: (value) => (typeof value === 'string' ? value : undefined) },
  tuple: {
    make: (items) => Object.freeze(items),
    read: (value) => (Array.isArray(value) && Object.isFrozen(value) ? value : undefined),
  },
  list: {
    make: (items) => items,
    read: (value) => (Array.isArray(value) && !Object.isFrozen(value) ? value : undefined),
    append: (list, item) => list.push(item),
  },
};

const isInt = (value: unknown): boolean => Number.isSafeInteger(value) && !Object.is(value, -0);

/** `--values plain`: an int is a number, or a bigint beyond the safe range, so a float cannot be whole. */
export const plainValues: Values = {
  ...shared,
  int: {
    make: (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value),
    read: (value) => (typeof value === 'bigint' || isInt(value) ? value : undefined),
  },
  float: {
    make: (value) => (Number.isInteger(value) ? unsupported('whole floats') : value),
    read: (value) => (typeof value === 'number' && !isInt(value) ? value : undefined),
  },
};

/** `--values bigint`: an int is a bigint, and a float is a number. */
export const bigintValues: Values = {
  ...shared,
  int: { make: (value) => value, read: (value) => (typeof value === 'bigint' ? value : undefined) },
  float: { make: (value) => value, read: (value) => (typeof value === 'number' ? value : undefined) },
};

export function resolveValues(values: 'plain' | 'bigint' | Values = 'plain'): Values {
  if (values === 'plain') return plainValues;
  return values === 'bigint' ? bigintValues : values;
}
