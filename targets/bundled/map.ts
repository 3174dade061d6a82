import { adaptClass } from '../adapter/classes.ts';
import { type Target, unsupported } from '../adapter/target.ts';

export const create = (_: unknown, values?: 'plain' | 'bigint'): Target => ({
  version: `of Node ${process.versions.node}`,
  values,
  dict: {
    ...adaptClass(Map),
    get: (map, key, ...fallback) => (fallback.length > 0 ? unsupported('get with a default') : map.get(key)),
  },
});
