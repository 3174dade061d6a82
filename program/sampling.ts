/** At most `count` of the items, spread over all of them. */
export const evenly = <Item>(items: readonly Item[], count: number): Item[] =>
  items.length <= count
    ? [...items]
    : Array.from({ length: Math.max(count, 0) }, (_, at) => items[Math.floor((at * items.length) / count)]);
