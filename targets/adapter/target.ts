import type { MappingTypeName } from '../../program/class-operations.ts';

/** A value of the target's own, of whatever type that is. */
// biome-ignore lint/suspicious/noExplicitAny: adapters annotate these parameters with their own types
export type Native = any;

/** One kind of value. `read` gives `undefined` for a value of any other kind. */
export interface Codec<Plain, Read = Plain> {
  make(value: Plain): Native;
  read(value: Native): Read | undefined;
}

/** A key with scripted behaviour, for the adapter to wrap in whatever its dict takes as a user object. */
export interface UserObject {
  className: string;
  /** `hashOf` is the target's own hash function, for an object that must hash as a built-in value does. */
  hash(hashOf: (value: Native) => number | bigint): number | bigint;
  /** `undefined` is NotImplemented. `equal` is the target's own `==`. */
  equals(other: Native, equal: (left: Native, right: Native) => boolean): boolean | undefined;
}

/** A function, or with `className` a class. */
export type Callable = ((...args: Native[]) => Native) & { className?: string };

/** The kinds of value that the target has. One that is left out is not tested. */
export interface Values {
  none?: Codec<null>;
  bool?: Codec<boolean>;
  int?: Codec<bigint, bigint | number>;
  float?: Codec<number>;
  str?: Codec<string>;
  bytes?: Codec<Uint8Array>;
  tuple?: Codec<Native[], readonly Native[]>;
  list?: Codec<Native[], readonly Native[]> & { append?(list: Native, item: Native): void };
  set?: Codec<Native[], readonly Native[]> & { add?(set: Native, item: Native): void };
  frozenset?: Codec<Native[], readonly Native[]>;
  object?: Codec<UserObject>;
  /** A range as a key or a value. */
  range?: Codec<readonly [start: number, stop: number, step: number]>;
  /** A class or a function as a key or a value; each equals only itself. `make` is called once for each. */
  callable?: Codec<Callable>;
  /** Wraps an object that has only `keys()` and `[]`, as a source for `update`. */
  keyed?(mapping: { keys(): Native[]; getitem(key: Native): Native }): Native;
}

export const methodNames = [
  ...['__getitem__', '__setitem__', '__delitem__', '__contains__', '__len__', '__bool__', '__iter__', '__reversed__'],
  ...['__eq__', '__ne__', '__lt__', '__le__', '__gt__', '__ge__', '__hash__', '__repr__', '__copy__', '__deepcopy__'],
  ...['__or__', '__ror__', '__ior__', '__and__', '__rand__', '__iand__', '__sub__', '__rsub__', '__isub__'],
  ...['__xor__', '__rxor__', '__add__', '__iadd__', '__neg__', '__pos__', 'isdisjoint', 'mapping', 'className'],
  ...['get', 'pop', 'popitem', 'setdefault', 'update', 'clear', 'copy', 'keys', 'values', 'items', 'match'],
  ...['default_factory', 'most_common', 'elements', 'total', 'subtract', 'move_to_end', 'new_child', 'parents', 'maps'],
  ...['set_default_factory', 'data', '__str__', '__ixor__'],
] as const;

export type MethodName = (typeof methodNames)[number];

export type Method = (self: Native, ...args: Native[]) => unknown;

/**
 * Operations under Python's names. Each takes the receiver first, and only the arguments that the program gave.
 * Iterators are JS iterators; `__len__`, `__contains__`, comparisons and `__repr__` give JS primitives.
 */
export type Methods = { [Name in MethodName]?: Method };

export interface DictAdapter extends Methods {
  is(value: Native): boolean;
  /** An empty one. */
  create(): Native;
  /** The call `dict(source)`; for the family, the same arguments as in Python. */
  construct?(...args: Native[]): Native;
  /** The display `{k: v}`. By default it is `create` and then `__setitem__` for each pair. */
  literal?(pairs: [Native, Native][]): Native;
  /** The display `{**a, **b}`. */
  unpack?(...sources: Native[]): Native;
  fromkeys?(keys: Native, value?: Native): Native;
  /** `construct`, `update` and `subtract` take keyword arguments, as an array of pairs after the source. */
  keywords?: boolean;
}

/** The first argument of `subclass.construct`. */
export interface SubclassDefinition {
  className: string;
  base: 'dict' | 'defaultdict';
  missing(self: Native, key: Native): Native;
}

/** The arguments of a Python call. A keyword's name is a str of the target's. */
export interface Arguments {
  positional: Native[];
  keywords: [name: Native, value: Native][];
}

/** A class that a program derives from a mapping type. */
export interface ClassDefinition {
  className: string;
  base: MappingTypeName;
  /** Its bases in order, where it has further ones that define nothing: `['Mixin', 'dict']`. */
  baseNames: readonly string[];
  /** The overrides, by Python's names. The target calls each wherever it would call a method of the subclass. */
  methods: Readonly<Record<string, (self: Native, given: Arguments) => Native>>;
}

/** The operations on instances of one such class. `is` must refuse the instances of any other. */
export interface ClassAdapter extends Omit<DictAdapter, 'create' | 'construct'> {
  instantiate(given: Arguments): Native;
}

/** What `calls.invoke` gives for Python's NotImplemented. */
export const NOT_IMPLEMENTED = Symbol.for('dictconform.NotImplemented');

/** For a target that has Python's way of calling, and not only its operations. */
export interface Calls {
  /** The dict that a parameter `**kwargs` holds after the call `f(**a, **b)`. */
  kwargs?(...sources: Native[]): Native;
  /** `self.name(…)` with any arguments at all; with `owner`, it is `owner.name(self, …)`, as `super()` needs. */
  invoke?(self: Native, name: string, given: Arguments, owner?: MappingTypeName): Native;
  isinstance?(value: Native, type: MappingTypeName): boolean;
}

export interface PythonException {
  name: string;
  args?: readonly Native[];
  message?: string;
}

/** What differs from Python on purpose: kinds of key, rules and globs of tests, each with the reason. */
export type ByDesign = Readonly<Record<string, string>>;

interface Described {
  name?: string;
  /** For reports. By default it is that of the package that the target is in. */
  version?: string;
  byDesign?: ByDesign;
}

/** A dict that is called from JavaScript. */
export interface LibraryTarget extends Described {
  /** `plain` by default. */
  values?: 'plain' | 'bigint' | Values;
  /** Names a thrown value; `undefined` leaves it to `error.name`, then to its class's name. */
  exception?(thrown: Native): PythonException | string | undefined;
  /** What `is` means, where one Python object may come back as several JS ones. `===` by default. */
  identical?(left: Native, right: Native): boolean;
  /** Wraps a lazy source, which is a JS iterator, in whatever the dict can read. */
  lazy?(source: IterableIterator<Native>): Native;
  /** Operations that change a dict give a new one, and leave the old one as it was. */
  persistent?: boolean;
  dict: DictAdapter;
  /** Operations on what `keys`, `values` and `items` give. By default they are looked for on the view itself. */
  view?: Methods;
  subclass?: Omit<DictAdapter, 'create'>;
  defaultdict?: Omit<DictAdapter, 'create'>;
  Counter?: DictAdapter;
  OrderedDict?: DictAdapter;
  ChainMap?: DictAdapter;
  UserDict?: DictAdapter;
  /** `construct` is `types.MappingProxyType`. These operations also serve what `view.mapping` gives. */
  mappingproxy?: Methods & { is(value: Native): boolean; construct(mapping: Native): Native };
  /** `is` recognises an instance of any derived class. An override that calls `super()` needs `calls.invoke` too. */
  subclassing?: { is(value: Native): boolean; derive(definition: ClassDefinition): ClassAdapter };
  calls?: Calls;
}

/** An interpreter or a transpiler that is given Python source. */
export interface SourceTarget extends Described {
  /** Runs a module and gives what it printed. Throws if it does not compile, or ends in an uncaught exception. */
  run(source: string): string | Promise<string>;
}

export type Target = LibraryTarget | SourceTarget;

/** Gives an adapter its types. Export the result as the module's default. */
export const defineTarget = <Defined extends Target>(target: Defined & Target): Defined => target;

export class Unsupported extends Error {
  // An adapter may have loaded another copy of this package, so the class alone does not identify it.
  readonly isUnsupported = true;
}

/** For an adapter to call when the target lacks what this one use needs. The step is then not tested. */
export function unsupported(what: string): never {
  throw new Unsupported(what);
}
