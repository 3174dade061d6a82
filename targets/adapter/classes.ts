import { attempt } from './attempt.ts';
import { type Member, namesFor } from './names.ts';
import {
  type DictAdapter,
  type LibraryTarget,
  type Method,
  type MethodName,
  type Methods,
  methodNames,
  type Native,
  unsupported,
} from './target.ts';

export type DictClass = new (...args: Native[]) => Native;

/** For trying a dict out. No program has this key, so what a faulty dict keeps of it is never put down to a program. */
export const TRIAL_KEY = 'trial';

const FACTORIES: readonly Member[] = ['default_factory', 'defaultFactory'];
const ATTRIBUTES: readonly Member[] = ['size', 'mapping', 'parents', 'maps'];

/** Most steps call one of these, and an engine finds a member sooner by a name that is written out. */
const COMMON_CALLS: Readonly<Record<string | symbol, Method>> = {
  __setitem__: (self, key, value) => self.__setitem__(key, value),
  __getitem__: (self, key) => self.__getitem__(key),
  __delitem__: (self, key) => self.__delitem__(key),
  __contains__: (self, key) => self.__contains__(key),
  __len__: (self) => self.__len__(),
  items: (self) => self.items(),
};

const isAttribute = (sample: Native, member: Member): boolean =>
  FACTORIES.includes(member) || (ATTRIBUTES.includes(member) && typeof sample[member] !== 'function');

/** A sequence's `has` tests an index. */
const meansIndex = (sample: Native, member: Member): boolean => member === 'has' && 'indexOf' in sample;

/** The member of `sample` that stands for `name`. */
export const memberFor = (sample: Native, name: MethodName | 'fromkeys'): Member | undefined =>
  namesFor(name).find(
    (member) =>
      member in sample &&
      (isAttribute(sample, member) || typeof sample[member] === 'function') &&
      !meansIndex(sample, member),
  );

function findMethod(sample: Native, name: MethodName): Method | undefined {
  const member = memberFor(sample, name);
  if (member === undefined) return undefined;
  if (isAttribute(sample, member)) return (self) => self[member];
  return COMMON_CALLS[member] ?? ((self, ...args) => self[member](...args));
}

/** The operations that `sample` has under the usual names, as entries for an adapter. */
export function methodsOf(sample: object): Methods {
  return Object.fromEntries(
    methodNames.flatMap((name) => [[name, findMethod(sample, name)]].filter(([, found]) => found)),
  );
}

/** A view may well keep its own dict, or a Map, in a field called `mapping`. */
const isProxy = (mapping: Native): boolean =>
  '__getitem__' in Object(mapping) && (!('__delitem__' in mapping) || /proxy/i.test(mapping.constructor?.name));

/** Looks for each operation on the view in hand, because keys, values and items may differ in what they have. */
export const conventionalViews: Methods = Object.fromEntries(
  methodNames.map((name): [MethodName, Method] => [
    name,
    (view, ...args) => {
      // Some runtimes give every array an `__iter__`, which may not work outside them.
      if (name === '__iter__' && Array.isArray(view) && view.constructor === Array) return view[Symbol.iterator]();
      if (name !== 'mapping' && typeof view[name] === 'function') return view[name](...args);
      const found = findMethod(view, name) ?? (name === '__bool__' ? findMethod(view, '__len__') : undefined);
      if (!found && name === '__iter__' && ('next' in view || '__next__' in view)) return view;
      const result = found ? found(view, ...args) : unsupported(`view.${name}`);
      return name === 'mapping' && !isProxy(result) ? unsupported('view.mapping') : result;
    },
  ]),
);

type Make = (...args: Native[]) => Native;

/** Map iterates over its entries, where a dict iterates over its keys. */
function iteratesEntries(make: Make, methods: Methods): boolean {
  const sample = make();
  if (memberFor(sample, '__iter__') !== Symbol.iterator) return false;
  const firstOf = (dict: Native): unknown => dict[Symbol.iterator]().next().value;
  return Array.isArray(
    attempt(() => {
      const changed = methods.__setitem__?.(sample, TRIAL_KEY, 'b');
      // A persistent dict gives the one that holds the pair.
      return firstOf(sample) ?? firstOf(changed);
    }),
  );
}

/** Immutable's `update(key, change)` is no `dict.update`. */
function updatesOneKey(make: Make, { update }: Methods): boolean {
  const sample = make();
  let isCalled = false;
  const change = (): void => {
    isCalled = true;
  };
  if (sample.update?.length >= 2) attempt(() => update?.(sample, TRIAL_KEY, change));
  return isCalled;
}

/** A constructor with no parameter that stays empty when given pairs does not take a source at all. */
function takesSource(make: Make, methods: Methods): boolean {
  const pairs = [Object.freeze([TRIAL_KEY, 'b'])];
  const holdsKey = (made: Native): unknown =>
    methods.__len__?.(made) ??
    methods.__contains__?.(made, TRIAL_KEY) ??
    (methods.items ? [...(methods.items(made) as Native[])].length : true);
  return attempt(() => Boolean(holdsKey(make(pairs)))) ?? true;
}

/** As `instanceof`, which is slow where one piece of code asks it of several classes. */
export function instanceTest(Class: DictClass): DictAdapter['is'] {
  const { prototype } = Class;
  const isOrdinary = prototype && Class[Symbol.hasInstance] === Function.prototype[Symbol.hasInstance];
  return isOrdinary
    ? (value) => Object.prototype.isPrototypeOf.call(prototype, value)
    : (value) => value instanceof Class;
}

/** Knows what a factory makes: by its prototype, or if that is any object's, by the members that `sample` has. */
export function likenessTest(sample: Native): DictAdapter['is'] {
  const prototype = Object.getPrototypeOf(sample);
  const members = prototype === Object.prototype || prototype === null ? Reflect.ownKeys(sample) : [];
  return (value) =>
    Object(value) === value && Object.getPrototypeOf(value) === prototype && members.every((name) => name in value);
}

/** Python's `fromkeys` is there on the class and on its instances alike. */
function findFromKeys(Class: Native, make: Make): DictAdapter['fromkeys'] {
  const onClass = memberFor(Class, 'fromkeys');
  if (onClass) return (...args) => Class[onClass](...args);
  const onInstance = memberFor(make(), 'fromkeys');
  return onInstance ? (...args) => make()[onInstance](...args) : undefined;
}

const isConstructor = (Class: Native): boolean => attempt(() => Reflect.construct(Object, [], Class)) !== undefined;

/** The adapter for a class or a factory that follows the convention in docs/targets.md. Spread it to add or replace entries. */
export function adaptClass(Class: DictClass | Make): DictAdapter {
  const make: Make = isConstructor(Class) ? (...args) => new (Class as DictClass)(...args) : (Class as Make);
  const sample = make();
  const methods = methodsOf(sample);
  if (iteratesEntries(make, methods)) {
    methods.items ??= methods.__iter__;
    methods.__iter__ = methods.keys;
  }
  if (updatesOneKey(make, methods))
    methods.update = () => unsupported('dict.update, as the class has one that changes a single key');
  return {
    ...methods,
    is: attempt(() => sample instanceof Class) ? instanceTest(Class as DictClass) : likenessTest(sample),
    create: make === Class ? () => make() : () => new (Class as DictClass)(),
    construct: Class.length > 0 || takesSource(make, methods) ? make : undefined,
    fromkeys: findFromKeys(Class, make),
  };
}

const EMPTY_ARGUMENTS = { '': [], '[]': [[]], '{}': [{}], null: [null] };

/** The plainest arguments with which `new` makes a dict that `isWanted`, as JavaScript. */
export function argumentsToMake(Class: DictClass, isWanted = (_made: Native): boolean => true): string | undefined {
  return Object.entries(EMPTY_ARGUMENTS).find(([, args]) =>
    attempt(() => isWanted(new Class(...structuredClone(args)))),
  )?.[0];
}

/** The class that first gave `Class` its way to store a key. Inherited methods such as `copy` may make instances of that. */
function baseDictOf(Class: DictClass): DictClass {
  const base = Object.getPrototypeOf(Class);
  return base?.prototype && memberFor(base.prototype, '__setitem__') ? baseDictOf(base) : Class;
}

export function classTarget(Class: DictClass, values?: 'plain' | 'bigint'): LibraryTarget {
  const [dict, base] = [adaptClass(Class), attempt(() => baseDictOf(Class)) ?? Class];
  return { name: Class.name || undefined, values, dict: base === Class ? dict : { ...dict, is: instanceTest(base) } };
}
