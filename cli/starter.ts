/** What `init` writes. It runs as it stands, on Map. */
export const starterAdapter = `import { defineTarget } from 'dictconform';

// Replace this line with an import of your own class.
class MyDict extends Map<unknown, unknown> {}

export default defineTarget({
  // 'plain': ints are numbers. 'bigint': ints are bigints. For value classes of your own, give
  // { ...plainValues, int: { make, read }, ... }, as docs/targets.md shows.
  values: 'plain',

  // Which Python exception a thrown value is. Leave this out if error.name says so already.
  exception: (thrown: unknown) => (thrown instanceof RangeError ? 'KeyError' : undefined),

  // One entry for each operation that you have, under Python's name. Only translate: what you leave out is
  // reported as not tested, and \`dictconform doctor\` lists what more you could add.
  dict: {
    is: (value: unknown) => value instanceof MyDict,
    create: () => new MyDict(),
    __setitem__: (d: MyDict, key, value) => d.set(key, value),
    __delitem__: (d: MyDict, key) => d.delete(key),
    __contains__: (d: MyDict, key) => d.has(key),
    __len__: (d: MyDict) => d.size,
    __iter__: (d: MyDict) => d.keys(),
    items: (d: MyDict) => d.entries(),
    // __getitem__: (d: MyDict, key) => d.lookup(key),
    // pop: (d: MyDict, key, ...fallback) => d.take(key, ...fallback),
  },
});
`;

export const withoutTypes = (source: string): string => source.replace(/: (MyDict|unknown)\b|<unknown, unknown>/g, '');
