import { typeError, valueError } from './errors.ts';
import { isIterable, isSequence, iterate, type Pair, type Value } from './values.ts';

/** What `update` reads through `keys()` and `[]`. */
export interface KeyedSource {
  keys(): Iterable<Value>;
  __getitem__(key: Value): Value;
}

export const isKeyed = (source: unknown): source is KeyedSource =>
  typeof source === 'object' && source !== null && !isSequence(source) && '__getitem__' in source && 'keys' in source;

/** The pairs of a mapping or of an iterable, one at a time, so that a lazy source sees each one stored. */
export function* pairsOf(source: unknown): Generator<Pair> {
  if (isKeyed(source)) {
    for (const key of [...source.keys()]) yield [key, source.__getitem__(key)];
    return;
  }
  let index = 0;
  for (const element of iterate(source)) {
    if (!isIterable(element)) {
      throw typeError(`cannot convert dictionary update sequence element #${index} to a sequence`);
    }
    const items = isSequence(element) ? element : [...element];
    if (items.length !== 2) {
      throw valueError(`dictionary update sequence element #${index} has length ${items.length}; 2 is required`);
    }
    yield [items[0], items[1]];
    index++;
  }
}

/** As `pairsOf`, but failing as `for key, value in source` does. */
export function* unpackedPairsOf(source: unknown, describe: (value: Value) => string): Generator<Pair> {
  if (isKeyed(source)) return yield* pairsOf(source);
  for (const element of iterate(source)) {
    if (!isIterable(element)) throw typeError(describe(element));
    const items = isSequence(element) ? element : [...element];
    if (items.length > 2) throw valueError('too many values to unpack (expected 2)');
    if (items.length < 2) throw valueError(`not enough values to unpack (expected 2, got ${items.length})`);
    yield [items[0], items[1]];
  }
}
