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

const MAP_NAMES: Partial<Record<MethodName, string | symbol>> = {
  __setitem__: 'set',
  __contains__: 'has',
  __delitem__: 'delete',
  __len__: 'size',
  __iter__: Symbol.iterator,
  items: 'entries',
};

const ATTRIBUTES: readonly unknown[] = ['size', 'mapping', 'default_factory', 'parents', 'maps'];

/** Most steps call one of these, and an engine finds a member sooner by a name that is written out. */
const COMMON_CALLS: Readonly<Record<string | symbol, Method>> = {
  __setitem__: (self, key, value) => self.__setitem__(key, value),
  __getitem__: (self, key) => self.__getitem__(key),
  __delitem__: (self, key) => self.__delitem__(key),
  __contains__: (self, key) => self.__contains__(key),
  __len__: (self) => self.__len__(),
  items: (self) => self.items(),
};

/** The member of `sample` that stands for `name`: Python's name first, then Map's. */
function findMethod(sample: Native, name: MethodName): Method | undefined {
  for (const member of [name, MAP_NAMES[name]]) {
    if (member === undefined || !(member in sample)) continue;
    if (ATTRIBUTES.includes(member) && (member === 'default_factory' || typeof sample[member] !== 'function')) {
      return (self) => self[member];
    }
    if (typeof sample[member] === 'function') return COMMON_CALLS[member] ?? ((self, ...args) => self[member](...args));
  }
  return undefined;
}

/** The operations that `sample` has under Python's names or Map's, as entries for an adapter. */
export function methodsOf(sample: object): Methods {
  return Object.fromEntries(
    methodNames.flatMap((name) => [[name, findMethod(sample, name)]].filter(([, found]) => found)),
  );
}

/** Looks for each operation on the view in hand, because keys, values and items may differ in what they have. */
export const conventionalViews: Methods = Object.fromEntries(
  methodNames.map((name): [MethodName, Method] => [
    name,
    (view, ...args) => {
      if (name !== 'mapping' && typeof view[name] === 'function') return view[name](...args);
      const found = findMethod(view, name) ?? (name === '__bool__' ? findMethod(view, '__len__') : undefined);
      const result = found ? found(view, ...args) : unsupported(`view.${name}`);
      // A view may well keep its own dict, or a Map, in a field of that name.
      const isInternal = name === 'mapping' && (!('__getitem__' in Object(result)) || '__delitem__' in Object(result));
      return isInternal ? unsupported('view.mapping') : result;
    },
  ]),
);

function attempt<Result>(probe: () => Result): Result | undefined {
  try {
    return probe();
  } catch {
    return undefined;
  }
}

/** Map iterates over its entries, where a dict iterates over its keys. */
function iteratesEntries(Class: DictClass, methods: Methods): boolean {
  const sample = new Class();
  if ('__iter__' in sample) return false;
  return Array.isArray(
    attempt(() => {
      methods.__setitem__?.(sample, 'a', 'b');
      return sample[Symbol.iterator]().next().value;
    }),
  );
}

/** A constructor with no parameter that stays empty when given pairs does not take a source at all. */
function takesSource(Class: DictClass, methods: Methods): boolean {
  if (Class.length > 0) return true;
  const pairs = [Object.freeze(['a', 'b'])];
  const holdsKey = (made: Native): unknown => methods.__len__?.(made) ?? methods.__contains__?.(made, 'a') ?? true;
  return attempt(() => Boolean(holdsKey(new Class(pairs)))) ?? true;
}

/** As `instanceof`, which is slow where one piece of code asks it of several classes. */
export function instanceTest(Class: DictClass): DictAdapter['is'] {
  const { prototype } = Class;
  const isOrdinary = prototype && Class[Symbol.hasInstance] === Function.prototype[Symbol.hasInstance];
  return isOrdinary
    ? (value) => Object.prototype.isPrototypeOf.call(prototype, value)
    : (value) => value instanceof Class;
}

/** The adapter for a class that follows the convention in docs/targets.md. Spread it to add or replace entries. */
export function adaptClass(Class: DictClass & { fromkeys?: Native }): DictAdapter {
  const methods = methodsOf(new Class());
  if (iteratesEntries(Class, methods)) {
    methods.items ??= methods.__iter__;
    methods.__iter__ = methods.keys;
  }
  return {
    ...methods,
    is: instanceTest(Class),
    create: () => new Class(),
    construct: takesSource(Class, methods) ? (...args) => new Class(...args) : undefined,
    fromkeys: typeof Class.fromkeys === 'function' ? (...args) => Class.fromkeys(...args) : undefined,
  };
}

export const classTarget = (Class: DictClass, values?: 'plain' | 'bigint'): LibraryTarget => ({
  name: Class.name || undefined,
  values,
  dict: adaptClass(Class),
});
