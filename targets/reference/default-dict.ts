import { Dict } from './dict.ts';
import { keyError, typeError } from './errors.ts';
import { another } from './mapping.ts';
import { repr } from './repr.ts';
import { type Pair, type PythonObject, typeName, type Value } from './values.ts';

export type Factory = (() => Value) & Partial<PythonObject>;

export class DefaultDict extends Dict {
  default_factory: Factory | null = null;

  constructor(factory?: Factory | null, source?: unknown, keywords?: readonly Pair[]) {
    super();
    DefaultDict.prototype.__init__.call(this, factory, source, keywords);
  }

  override __init__(factory: unknown = null, source?: unknown, keywords?: readonly Pair[]): void {
    if (factory !== null && typeof factory !== 'function') throw typeError('first argument must be callable or None');
    this.default_factory = factory as Factory | null;
    super.__init__(source, keywords);
  }

  override get typeName(): string {
    return 'defaultdict';
  }

  override __missing__(key: Value): Value {
    const factory = this.default_factory;
    if (factory === null) throw keyError(key);
    if (typeof factory !== 'function') throw typeError(`'${typeName(factory)}' object is not callable`);
    const value = factory();
    this.__setitem__(key, value);
    return value;
  }

  override emptied(): DefaultDict {
    return another(this, this.default_factory);
  }

  override copy(): DefaultDict {
    return another(this, this.default_factory, this);
  }

  override unionWith(right: Value): DefaultDict | undefined {
    return right instanceof Dict ? this.copy().__ior__(right) : undefined;
  }

  override unionFrom(left: Value): DefaultDict | undefined {
    return left instanceof Dict ? another(this, this.default_factory, left).__ior__(this) : undefined;
  }

  override __repr__(): string {
    const factory = this.default_factory;
    return `${this.typeName}(${repr(factory as Value)}, ${super.__repr__()})`;
  }
}
