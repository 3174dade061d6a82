import { createHash } from 'node:crypto';

/** The items in an order that depends on the seed and on their names alone, so one more item moves no other. */
export function shuffled<Item>(items: readonly Item[], seed: number, nameOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({
    item,
    key: createHash('sha256')
      .update(`${seed} ${nameOf(item)}`)
      .digest(),
  }));
  return keyed.sort((left, right) => left.key.compare(right.key)).map(({ item }) => item);
}
