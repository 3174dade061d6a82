import { type DictType, dictTypes } from '../../../program/features.ts';
import type { Level } from '../../../program/levels.ts';
import type { Program } from '../../../program/types.ts';
import { conventionalViews } from '../../adapter/classes.ts';
import {
  type ClassDefinition,
  type Codec,
  type DictAdapter,
  type LibraryTarget,
  type Method,
  type MethodName,
  type Methods,
  type Native,
  type UserObject,
  unsupported,
  type Values,
} from '../../adapter/target.ts';
import { plainValues, resolveValues } from '../../adapter/values.ts';
import { Cursor, END, Range } from './cursor.ts';
import { Raised } from './signals.ts';

/** A value of the target's, read one level deep. */
export type Plain =
  | { kind: 'none'; value: null }
  | { kind: 'bool'; value: boolean }
  | { kind: 'int'; value: number | bigint }
  | { kind: 'float'; value: number }
  | { kind: 'str'; value: string }
  | { kind: 'bytes'; value: Uint8Array }
  | { kind: 'tuple' | 'list' | 'set' | 'frozenset'; value: readonly Native[] }
  | { kind: 'object'; value: UserObject };

export type Kind = Plain['kind'];

const KINDS: readonly Kind[] = [
  'int',
  'str',
  'bool',
  'none',
  'tuple',
  'list',
  'float',
  'bytes',
  'set',
  'frozenset',
  'object',
];

const PLAIN_KINDS = KINDS.slice(0, KINDS.indexOf('float'));

export type ViewKind = 'keys' | 'values' | 'items' | 'mapping';

/** Something whose operations belong to the target. */
export interface Receiver {
  type: DictType | ViewKind;
  methods: Methods;
  isView: boolean;
  /** For the instances of a class that the program defined. */
  definition?: ClassDefinition;
}

type Recognisable = Receiver & { methods: Pick<DictAdapter, 'is'> };

const MOST_DEFINITIONS = 1000;

/** What lists and sets have under the same names as dicts. The program's own containers lack these. */
const CONTAINER_METHODS = /^(__\w+__|pop|clear|copy|update|isdisjoint)$/;

/** The one way in to a library target: makes and reads its values, and calls its operations. */
export class Machine {
  readonly values: Values;
  level: Level = 'cpython';
  /** What the current step has printed. */
  printed: string[] = [];
  /** What the program has made once, such as its shared NaN. */
  shared = new Map<unknown, Native>();
  /** None, bools, strings, safe ints, tuples and lists are those of `plainValues`, and need no codec. */
  readonly hasPlainValues: boolean;
  // Most of what is observed is bare arrays, and these spare each of them the search for a receiver.
  readonly #hasArrayDicts: boolean;
  #hasArrayViews = false;
  #views = new Map<Native, Receiver>();
  readonly #codecs: { kind: Kind; codec: Codec<never, unknown> }[];
  readonly #dicts: Recognisable[];
  /** The subclasses that this program has used, and then `#dicts`. */
  #candidates: Recognisable[];
  #definitions = new Map<string, unknown>();
  readonly #viewReceivers: Record<ViewKind, Receiver>;
  #program: Program = [];
  #givenAtStart = 0;
  #latest: Native;
  #latestReceiver: Receiver | undefined;

  constructor(readonly target: LibraryTarget) {
    this.values = resolveValues(target.values);
    this.#codecs = KINDS.flatMap((kind) => (this.values[kind] ? [{ kind, codec: this.values[kind] } as never] : []));
    // Plain dict goes last, because the others may be instances of it.
    const types = [...dictTypes.slice(1), dictTypes[0]].filter((type) => type !== 'subclassing' && target[type]);
    this.#dicts = types.map((type) => ({ type, methods: target[type] as DictAdapter, isView: false }));
    if (target.mappingproxy) this.#dicts.unshift({ type: 'mapping', methods: target.mappingproxy, isView: true });
    this.#candidates = this.#dicts;
    const view = (type: ViewKind): Receiver => ({ type, methods: target.view ?? conventionalViews, isView: true });
    this.#viewReceivers = {
      keys: view('keys'),
      values: view('values'),
      items: view('items'),
      mapping: view('mapping'),
    };
    this.hasPlainValues = PLAIN_KINDS.every((kind) => this.values[kind] === plainValues[kind]);
    this.#hasArrayDicts = Array.isArray(target.dict.create());
  }

  reset(program: Program): void {
    this.#program = program;
    this.#givenAtStart = Cursor.given;
    if (this.printed.length > 0) this.printed = [];
    // Not clear(), which on a long-lived Map makes work for the full garbage collector.
    if (this.shared.size > 0) this.shared = new Map();
    if (this.#views.size > 0) this.#views = new Map();
    if (this.#definitions.size > MOST_DEFINITIONS) this.#definitions = new Map();
    this.#candidates = this.#dicts;
  }

  /** What a definition makes. Making a class is slow, so programs that define it alike share it. */
  defined<Made>(definition: unknown, make: () => Made): Made {
    const spelling = JSON.stringify(definition);
    if (!this.#definitions.has(spelling)) this.#definitions.set(spelling, make());
    return this.#definitions.get(spelling) as Made;
  }

  recognise(subclass: Recognisable): void {
    if (this.#candidates.includes(subclass)) return;
    this.#candidates = [subclass, ...this.#candidates];
    this.#latest = undefined;
  }

  /** Whether it stands for no Python value at all, so that the target gave it in place of one. */
  isForeign(native: Native): boolean {
    const isOwn =
      native instanceof Cursor || native instanceof Range || typeof native === 'function' || this.shared.has(native);
    return !(isOwn || this.receiverOf(native) || this.read(native) || this.itemsOf(native) || this.isOpaque(native));
  }

  /** Whether two containers or objects are the same Python object. */
  isIdentical(left: Native, right: Native): boolean {
    if (left === right) return true;
    return Object(left) === left && Object(right) === right && this.target.identical?.(left, right) === true;
  }

  /** A range, a class or a function of the target's. */
  isOpaque(native: Native): boolean {
    return (this.values.range?.read(native) ?? this.values.callable?.read(native)) !== undefined;
  }

  /** The harness lacks `what` for this value. If the value is the target's mistake, Python would raise. */
  lacks(native: Native, what: string): never {
    if (this.isForeign(native)) throw new Raised('TypeError');
    return unsupported(what);
  }

  make(kind: Kind, value: unknown): Native {
    if (this.hasPlainValues && (kind === 'list' || kind === 'bool' || kind === 'none')) return value;
    return (this.values[kind] ?? unsupported(`${kind} values`)).make(value as never);
  }

  makeInt(value: number | bigint): Native {
    return this.hasPlainValues && Number.isSafeInteger(value) && !Object.is(value, -0)
      ? value
      : this.make('int', BigInt(value));
  }

  read(native: Native): Plain | undefined {
    if (this.hasPlainValues && Array.isArray(native))
      return { kind: Object.isFrozen(native) ? 'tuple' : 'list', value: native };
    for (const { kind, codec } of this.#codecs) {
      const value = codec.read(native);
      if (value !== undefined) return { kind, value } as Plain;
    }
    return undefined;
  }

  adapterOf(type: DictType): DictAdapter {
    return (this.target[type] as DictAdapter) ?? unsupported(type === 'subclass' ? 'subclasses of dict' : type);
  }

  receiverOf(native: Native): Receiver | undefined {
    if (native === null || typeof native !== 'object') return undefined;
    // Step after step works on the same dict.
    if (native === this.#latest) return this.#latestReceiver;
    const isArray = Array.isArray(native) && native.constructor === Array;
    const view = this.#views.size > 0 && (this.#hasArrayViews || !isArray) ? this.#views.get(native) : undefined;
    if (view || (isArray && !this.#hasArrayDicts)) return view;
    for (const receiver of this.#candidates) {
      if (!receiver.methods.is(native)) continue;
      this.#latest = native;
      this.#latestReceiver = receiver;
      return receiver;
    }
    return undefined;
  }

  #methodIn(receiver: Receiver | undefined, name: MethodName): Method {
    return receiver?.methods[name] ?? unsupported(`${receiver?.isView ? 'view' : (receiver?.type ?? 'value')}.${name}`);
  }

  /** Steps that often raise call this themselves, because an exception costs more for each frame that it leaves. */
  methodOf(self: Native, name: MethodName): Method {
    const receiver = this.receiverOf(self);
    if (!receiver && this.#cannotHave(self, name))
      throw new Raised(name.startsWith('__') ? 'TypeError' : 'AttributeError');
    return this.#methodIn(receiver, name);
  }

  /** Where the target gave such a value in place of a dict, that is a fault, and no lack of support. */
  #cannotHave(value: Native, name: MethodName): boolean {
    if (this.isForeign(value)) return true;
    if (/^__(hash|copy|deepcopy)__$/.test(name) || name === 'match' || this.shared.has(value)) return false;
    return !(CONTAINER_METHODS.test(name) && /list|set/.test(this.read(value)?.kind ?? ''));
  }

  call(self: Native, name: MethodName, ...args: Native[]): Native {
    return this.methodOf(self, name)(self, ...args);
  }

  /** What an operation gave, as a Python value: `undefined` is None. */
  asValue(result: Native): Native {
    return result === undefined ? this.make('none', null) : result;
  }

  callForValue(self: Native, name: MethodName, ...args: Native[]): Native {
    return this.asValue(this.methodOf(self, name)(self, ...args));
  }

  view(owner: Native, type: ViewKind): Native {
    const view = this.call(owner, type);
    // An override gives what it likes, and a proxy may have an adapter of its own.
    const isKnown = type === 'mapping' ? this.target.mappingproxy : this.receiverOf(owner)?.definition?.methods[type];
    return isKnown ? view : this.asView(view, type);
  }

  asView(view: Native, type: ViewKind): Native {
    if (view === null || typeof view !== 'object') return view;
    if (view === this.#latest) this.#latest = undefined;
    this.#hasArrayViews ||= Array.isArray(view);
    this.#views.set(view, this.#viewReceivers[type]);
    return view;
  }

  /** A pair from `items` or `popitem` may be a bare JS array. */
  pairOf = (pair: Native): Native => {
    const isBare = Array.isArray(pair) && this.values.tuple?.read(pair) === undefined;
    return isBare ? this.makeTuple([...pair]) : pair;
  };

  /** A target that has no tuples still gives pairs; the program holds those as frozen arrays. */
  makeTuple(items: Native[]): Native {
    return this.values.tuple ? this.values.tuple.make(items) : Object.freeze(items);
  }

  itemsOf(native: Native): readonly Native[] | undefined {
    const plain = this.read(native);
    if (plain) return plain.kind === 'tuple' || plain.kind === 'list' ? plain.value : undefined;
    return Array.isArray(native) && Object.isFrozen(native) ? native : undefined;
  }

  #cursorOver(native: Native, receiver: Receiver, name: MethodName): Cursor {
    const items = this.#methodIn(receiver, name)(native);
    // Each key of a dict was spelled out in the program, or came from an iterator.
    const given = Cursor.given - this.#givenAtStart;
    const most = (): number => given + JSON.stringify(this.#program).length;
    return Cursor.over(items, receiver.type === 'items' ? this.pairOf : undefined, most);
  }

  /** The elements of a view that nothing else sees, so that it need not be remembered. */
  readView(owner: Native, type: ViewKind): Native[] {
    const view = this.call(owner, type);
    const isObject = view !== null && typeof view === 'object';
    return (isObject ? this.#cursorOver(view, this.#viewReceivers[type], '__iter__') : this.iterate(view)).drain();
  }

  iterate(native: Native, name: '__iter__' | '__reversed__' = '__iter__'): Cursor {
    const receiver = this.receiverOf(native);
    if (receiver) return this.#cursorOver(native, receiver, name);
    if (name === '__iter__' && native instanceof Cursor) return native;
    if (name === '__iter__' && native instanceof Range) {
      let index = 0;
      return new Cursor(() => (index < native.length ? this.makeInt(native.start + native.step * index++) : END));
    }
    const items = this.#elementsOf(native);
    return Cursor.over(name === '__iter__' ? items : items.toReversed());
  }

  #elementsOf(native: Native): readonly Native[] {
    const plain = this.read(native);
    if (!plain) return this.itemsOf(native) ?? this.lacks(native, 'iterating over this value');
    if (plain.kind === 'str') return Array.from(plain.value, (character) => this.make('str', character));
    if (plain.kind === 'bytes') return Array.from(plain.value, (byte) => this.makeInt(byte));
    if (Array.isArray(plain.value)) return plain.value;
    throw new Raised('TypeError');
  }

  /** An operand of a view's operation: only a range is no value of the target's. */
  asOperand(native: Native): Native {
    return native instanceof Range ? this.iterate(native) : native;
  }

  /** A source of keys or pairs: a dict, a value, or a lazy JS iterable. */
  asSource(native: Native): Native {
    return this.isView(native) ? this.iterate(native) : this.asOperand(native);
  }

  /** Of keys, values or items; a proxy is a mapping. */
  isView(native: Native): boolean {
    const receiver = this.receiverOf(native);
    return receiver?.isView === true && receiver.type !== 'mapping';
  }
}
