import type { Target } from '../adapter/target.ts';

export const create = (_: unknown, values?: 'plain' | 'bigint'): Target => ({
  version: `of Node ${process.versions.node}`,
  values,
  dict: {
    is: (value) => Object.getPrototypeOf(value) === Object.prototype,
    create: () => ({}),
    __getitem__: (object, key) => object[key],
    __setitem__: (object, key, value) => {
      object[key] = value;
    },
    __delitem__: (object, key) => delete object[key],
    __contains__: (object, key) => Object.hasOwn(object, key),
    __len__: (object) => Object.keys(object).length,
    __iter__: (object) => Object.keys(object).values(),
    keys: Object.keys,
    values: Object.values,
    items: Object.entries,
  },
});
