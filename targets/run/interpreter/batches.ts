/** Runs of `items` that each weigh about `most`. */
export function* batchesOf<Item>(
  items: readonly Item[],
  most: number,
  weigh: (item: Item) => number,
): Generator<Item[]> {
  for (let start = 0, end = 0; start < items.length; start = end) {
    for (let weight = 0; end < items.length && weight < most; end++) weight += weigh(items[end]);
    yield items.slice(start, end);
  }
}

/** A result for each item: from `together` for as many at once as it can take, and from `alone` for one that it cannot. */
export async function byHalves<Item, Result>(
  items: readonly Item[],
  together: (items: readonly Item[]) => Promise<Result[] | undefined>,
  alone: (item: Item) => Promise<Result> | Result,
): Promise<Result[]> {
  const results = items.length === 0 ? [] : await together(items);
  if (results) return results;
  if (items.length === 1) return [await alone(items[0])];
  const half = items.length >> 1;
  return [
    ...(await byHalves(items.slice(0, half), together, alone)),
    ...(await byHalves(items.slice(half), together, alone)),
  ];
}
