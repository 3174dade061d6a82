import { Dict } from './dict.ts';
import { isKeyError, keyError, PythonError } from './errors.ts';
import { another, union } from './mapping.ts';
import { MutableMapping } from './mutable-mapping.ts';
import { repr } from './repr.ts';
import { iterate, type Pair, pair, type Value } from './values.ts';

const contentsOf = (operand: Value): Dict | undefined =>
  operand instanceof UserDict ? operand.data : operand instanceof Dict ? operand : undefined;

export class UserDict extends MutableMapping {
  data = new Dict();

  constructor(source?: unknown, keywords?: readonly Pair[]) {
    super();
    if (source !== undefined || keywords) this.__init__(source, keywords);
  }

  static fromkeys<Made extends UserDict>(this: new () => Made, keys: unknown, value: Value = null): Made {
    const made = new this();
    for (const key of iterate(keys)) made.__setitem__(key, value);
    return made;
  }

  __init__(source?: unknown, keywords?: readonly Pair[]): void {
    this.data = new Dict();
    if (source !== undefined && source !== null) this.update(source);
    if (keywords) this.update(Dict.of(keywords));
  }

  get typeName(): string {
    return 'UserDict';
  }

  __missing__?(key: Value): Value;

  __len__(): number {
    return this.data.__len__();
  }

  __iter__(): IterableIterator<Value> {
    return this.data.__iter__();
  }

  __contains__(key: Value): boolean {
    return this.data.__contains__(key);
  }

  __getitem__(key: Value): Value {
    if (this.data.__contains__(key)) return this.data.__getitem__(key);
    if (this.__missing__) return this.__missing__(key);
    throw keyError(key);
  }

  __setitem__(key: Value, value: Value): void {
    this.data.__setitem__(key, value);
  }

  __delitem__(key: Value): void {
    this.data.__delitem__(key);
  }

  pop(key: Value, fallback?: Value): Value {
    const value = fallback === undefined ? this.__getitem__(key) : this.lookup(key);
    if (value === undefined) return fallback as Value;
    this.__delitem__(key);
    return value;
  }

  /** The oldest pair, where a dict gives its newest. */
  popitem(): Pair {
    const { done, value: key } = this.__iter__().next();
    if (done) throw new PythonError('KeyError');
    const value = this.__getitem__(key);
    this.__delitem__(key);
    return pair(key, value);
  }

  clear(): void {
    try {
      for (;;) this.popitem();
    } catch (error) {
      if (!isKeyError(error)) throw error;
    }
  }

  /** One of the same class around `data`, made without `__init__`. */
  holding(data: Dict): UserDict {
    return Object.assign(Reflect.construct(UserDict, [], this.constructor), { data });
  }

  copy(): UserDict {
    const copy = this.holding(new Dict());
    copy.update(this);
    return copy;
  }

  unionWith(right: Value): UserDict | undefined {
    const contents = contentsOf(right);
    return contents && another(this, union(this.data, contents));
  }

  unionFrom(left: Value): UserDict | undefined {
    const contents = contentsOf(left);
    return contents && another(this, union(contents, this.data));
  }

  __ior__(other: unknown): this {
    this.data.__ior__(other instanceof UserDict ? other.data : other);
    return this;
  }

  __repr__(): string {
    return repr(this.data);
  }
}
