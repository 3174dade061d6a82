import { Dict } from './dict.ts';
import { equals } from './equality.ts';
import { isKeyError } from './errors.ts';
import { isMapping, type Mapping, union } from './mapping.ts';
import { repr } from './repr.ts';
import { unpackedPairsOf } from './sources.ts';
import { type Pair, pair, typeName, type Value } from './values.ts';
import { ItemsView, KeysView, ValuesView } from './views.ts';

class LateEntry {
  constructor(
    private readonly owner: Mapping,
    readonly key: Value,
  ) {}

  get value(): Value {
    return this.owner.__getitem__(this.key);
  }
}

const cannotUnpack = (element: Value): string => `cannot unpack non-iterable ${typeName(element)} object`;

/** The views of collections.abc show their mapping, and not their elements. */
function abstractView<View extends KeysView | ValuesView | ItemsView>(view: View): View {
  return Object.assign(view, { __repr__: () => `${view.typeName}(${repr(view.owner)})` });
}

class AbstractItemsView extends ItemsView {
  override __contains__(item: Value): boolean {
    const [[key, value]] = unpackedPairsOf([item], cannotUnpack);
    return super.__contains__(pair(key, value));
  }
}

/** A mapping that is no dict. Everything here goes through its `[]` and its iterator, overridden or not. */
export abstract class MutableMapping implements Mapping {
  readonly __hash__ = null;

  abstract get typeName(): string;
  abstract __len__(): number;
  abstract __contains__(key: Value): boolean;
  abstract __getitem__(key: Value): Value;
  abstract __setitem__(key: Value, value: Value): void;
  abstract __iter__(): IterableIterator<Value>;
  abstract copy(): Mapping;

  [Symbol.iterator](): IterableIterator<Value> {
    return this.__iter__();
  }

  lookup(key: Value): Value | undefined {
    try {
      return this.__getitem__(key);
    } catch (error) {
      if (isKeyError(error)) return undefined;
      throw error;
    }
  }

  /** For views: iteration starts at the first `next`, and each value is looked up when it is reached. */
  *walk<Item>(project: (entry: { key: Value; value: Value }) => Item): IterableIterator<Item> {
    for (const key of this) yield project(new LateEntry(this, key));
  }

  get(key: Value, fallback: Value = null): Value {
    return this.__contains__(key) ? this.__getitem__(key) : fallback;
  }

  setdefault(key: Value, fallback: Value = null): Value {
    const value = this.lookup(key);
    if (value !== undefined) return value;
    this.__setitem__(key, fallback);
    return fallback;
  }

  update(source: unknown = [], keywords: readonly Pair[] = []): void {
    if (isMapping(source)) for (const key of source) this.__setitem__(key, source.__getitem__(key));
    else for (const [key, value] of unpackedPairsOf(source, cannotUnpack)) this.__setitem__(key, value);
    for (const [key, value] of keywords) this.__setitem__(key, value);
  }

  keys(): KeysView {
    return abstractView(new KeysView(this, 'KeysView'));
  }

  values(): ValuesView {
    return abstractView(new ValuesView(this, 'ValuesView'));
  }

  items(): ItemsView {
    return abstractView(new AbstractItemsView(this, 'ItemsView'));
  }

  compare(other: Value): boolean | undefined {
    return isMapping(other) ? new Dict(this.items()).compare(new Dict(other.items())) : undefined;
  }

  __eq__(other: Value): boolean {
    return equals(this, other);
  }

  __ne__(other: Value): boolean {
    return !equals(this, other);
  }

  __or__(other: Value): Value {
    return union(this, other);
  }

  __ror__(other: Value): Value {
    return union(other, this);
  }
}
