import { typeError } from './errors.ts';
import { type Pair, type PythonObject, qualifiedName, type Value } from './values.ts';

export const unsupportedOperands = (symbol: string, left: Value, right: Value): Error =>
  typeError(`unsupported operand type(s) for ${symbol}: '${qualifiedName(left)}' and '${qualifiedName(right)}'`);

export const unordered = (symbol: string, left: Value, right: Value): Error =>
  typeError(`'${symbol}' not supported between instances of '${qualifiedName(left)}' and '${qualifiedName(right)}'`);

/** What a view needs of the mapping behind it. */
export interface Mapping extends PythonObject {
  __len__(): number;
  __contains__(key: Value): boolean;
  __getitem__(key: Value): Value;
  /** The stored value, with no `__missing__`. */
  lookup(key: Value): Value | undefined;
  walk<Item>(project: (entry: { key: Value; value: Value }) => Item, direction: 1 | -1): IterableIterator<Item>;
  items(): Iterable<Pair>;
}

/** The read-only window that `view.mapping` gives. */
export class MappingProxy implements PythonObject {
  readonly typeName = 'mappingproxy';

  constructor(private readonly mapping: Mapping) {}

  __len__(): number {
    return this.mapping.__len__();
  }

  __contains__(key: Value): boolean {
    return this.mapping.__contains__(key);
  }

  __getitem__(key: Value): Value {
    return this.mapping.__getitem__(key);
  }

  __setitem__(): never {
    throw typeError("'mappingproxy' object does not support item assignment");
  }

  __iter__(): IterableIterator<Value> {
    return this.mapping.walk(({ key }) => key, 1);
  }
}
