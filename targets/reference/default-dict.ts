import { Dict } from './dict.ts';
import { keyError, typeError } from './errors.ts';
import type { Mapping } from './mapping.ts';
import { repr } from './repr.ts';
import type { Pair, PythonObject, Value } from './values.ts';

export type Factory = (() => Value) & Partial<PythonObject>;

export class DefaultDict extends Dict {
  readonly default_factory: Factory | null;

  constructor(factory: Factory | null = null, source?: unknown, keywords?: readonly Pair[]) {
    if (factory !== null && typeof factory !== 'function') throw typeError('first argument must be callable or None');
    super(source, keywords);
    this.default_factory = factory;
  }

  override get typeName(): string {
    return 'defaultdict';
  }

  override __missing__(key: Value): Value {
    if (!this.default_factory) throw keyError(key);
    const value = this.default_factory();
    this.__setitem__(key, value);
    return value;
  }

  override emptied(): DefaultDict {
    return new DefaultDict(this.default_factory);
  }

  #filled(...sources: Dict[]): DefaultDict {
    const filled = this.emptied();
    for (const source of sources) filled.update(source);
    return filled;
  }

  override copy(): DefaultDict {
    return this.#filled(this);
  }

  override __or__(other: Value): Mapping {
    if (!(other instanceof Dict)) return super.__or__(other);
    return this.#filled(this, other);
  }

  unionFrom(left: Dict): DefaultDict {
    return this.#filled(left, this);
  }

  override __repr__(): string {
    const factory = this.default_factory;
    return `${this.typeName}(${factory ? factory.__repr__?.() : repr(null)}, ${super.__repr__()})`;
  }
}
