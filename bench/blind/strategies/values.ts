/** None, bool, int, str, bytes and list are JavaScript's own; everything else is a PyObject. */
export type Value = null | boolean | bigint | string | Uint8Array | Value[] | PyObject;
export type Pair = [Value, Value];

export class PyError extends Error {
  readonly args: Value[] | undefined;
  constructor(name: string, args?: Value[]) {
    super(name);
    this.name = name;
    this.args = args;
  }
}

export function raise(name: string, args?: Value[]): never {
  throw new PyError(name, args);
}

export abstract class PyObject {
  hash(): number {
    return raise('TypeError');
  }
  /** `undefined` is NotImplemented. */
  equals(_other: Value): boolean | undefined {
    return undefined;
  }
  abstract repr(): string;
}

let identities = 0;

export class Float extends PyObject {
  readonly n: number;
  private readonly identity = ++identities;
  constructor(n: number) {
    super();
    this.n = n;
  }
  override hash(): number {
    if (Number.isInteger(this.n)) return hashInt(BigInt(this.n));
    return Number.isNaN(this.n) ? this.identity | 0 : hashText(String(this.n));
  }
  override equals(other: Value): boolean | undefined {
    if (other instanceof Float) return this.n === other.n;
    const int = asInt(other);
    return int === undefined ? undefined : Number.isInteger(this.n) && BigInt(this.n) === int;
  }
  repr(): string {
    const size = Math.abs(this.n);
    if (!Number.isFinite(size)) return Number.isNaN(size) ? 'nan' : this.n < 0 ? '-inf' : 'inf';
    if (size === 0) return Object.is(this.n, -0) ? '-0.0' : '0.0';
    if (size >= 1e16 || size < 1e-4) return this.n.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
    return Number.isInteger(size) ? `${this.n}.0` : String(this.n);
  }
}

export class Tuple extends PyObject {
  readonly items: Value[];
  private cachedHash: number | undefined;
  constructor(items: Value[]) {
    super();
    this.items = items;
  }
  override hash(): number {
    this.cachedHash ??= this.items.reduce<number>((sum, item) => mix(sum, hash(item)), this.items.length);
    return this.cachedHash;
  }
  override equals(other: Value): boolean | undefined {
    return other instanceof Tuple ? sameItems(this.items, other.items) : undefined;
  }
  repr(): string {
    return guarded(this, '(...)', () => `(${joinReprs(this.items)}${this.items.length === 1 ? ',' : ''})`);
  }
  [Symbol.iterator](): Iterator<Value> {
    return this.items.values();
  }
}

export function asInt(value: Value): bigint | undefined {
  return typeof value === 'bigint' ? value : typeof value === 'boolean' ? BigInt(value) : undefined;
}

export function mix(sum: number, next: number): number {
  const product = Math.imul(sum ^ next, 0x9e3779b1);
  return ((product ^ (product >>> 15)) + 0x7f4a7c15) | 0;
}

export function hashInt(n: bigint): number {
  const rest = n % 0x1fffffffffffffffn;
  if (rest === -1n) return -2;
  const low = Number(BigInt.asIntN(32, rest));
  return BigInt(low) === rest ? low : mix(mix(1, Number(rest >> 32n)), low);
}

function hashText(text: string): number {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = mix(sum, text.charCodeAt(i));
  return sum;
}

export function hash(value: Value): number {
  if (typeof value === 'string') return hashText(value);
  if (typeof value === 'bigint') return hashInt(value);
  if (typeof value === 'boolean') return Number(value);
  if (value === null) return 0x5eed1e55;
  if (value instanceof Uint8Array) return value.reduce(mix, 0);
  return value instanceof PyObject ? value.hash() : raise('TypeError');
}

function sameItems(left: Value[], right: Value[]): boolean {
  return left.length === right.length && left.every((item, i) => same(item, right[i] as Value));
}

function sameBytes(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && left.every((byte, i) => byte === right[i]);
}

/** Python's `==`. */
export function equal(left: Value, right: Value): boolean {
  const answer =
    (left instanceof PyObject ? left.equals(right) : undefined) ??
    (right instanceof PyObject ? right.equals(left) : undefined);
  if (answer !== undefined) return answer;
  if (Array.isArray(left) && Array.isArray(right)) return sameItems(left, right);
  if (left instanceof Uint8Array && right instanceof Uint8Array) return sameBytes(left, right);
  return (asInt(left) ?? left) === (asInt(right) ?? right);
}

/** What containers use: identity, then `==`. */
export function same(left: Value, right: Value): boolean {
  return left === right || equal(left, right);
}

export function iterate(value: unknown): Iterable<Value> {
  if (value instanceof Uint8Array) return Array.from(value, (byte) => BigInt(byte));
  const iterable = typeof value === 'string' || (typeof value === 'object' && value && Symbol.iterator in value);
  return iterable ? (value as Iterable<Value>) : raise('TypeError');
}

const printing = new Set<object>();

/** Gives the placeholder for a container that is already being printed. */
export function guarded(container: object, placeholder: string, print: () => string): string {
  if (printing.has(container)) return placeholder;
  printing.add(container);
  try {
    return print();
  } finally {
    printing.delete(container);
  }
}

const escapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

function escapeChar(char: string): string {
  const code = char.codePointAt(0) as number;
  const [mark, width] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
  return escapes[char] ?? `\\${mark}${code.toString(16).padStart(width, '0')}`;
}

function quote(text: string, unprintable: RegExp): string {
  const body = text.replace(unprintable, (char) => (char === ' ' ? char : escapeChar(char)));
  return text.includes("'") && !text.includes('"') ? `"${body}"` : `'${body.replaceAll("'", "\\'")}'`;
}

export function joinReprs(values: Iterable<Value>): string {
  return Array.from(values, repr).join(', ');
}

export function repr(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'string') return quote(value, /[\\\p{C}\p{Z}]/gu);
  if (value instanceof PyObject) return value.repr();
  if (Array.isArray(value)) return guarded(value, '[...]', () => `[${joinReprs(value)}]`);
  return `b${quote(Array.from(value, (byte) => String.fromCharCode(byte)).join(''), /[^ -[\]-~]/g)}`;
}
