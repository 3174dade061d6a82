import { adaptClass, conventionalViews, instanceTest, methodsOf } from '../adapter/classes.ts';
import type {
  DictAdapter,
  LibraryTarget,
  Methods,
  Native,
  SubclassDefinition,
  UserObject,
  Values,
} from '../adapter/target.ts';
import { plainValues } from '../adapter/values.ts';
import * as shipped from '../reference/index.ts';
import { callsOf, derive, WRONG_ARGUMENTS } from './reference-classes.ts';

type Reference = typeof shipped;

function valuesOf({ Float, PythonSet, Range, equals, hash }: Reference): Values {
  class Scripted {
    constructor(readonly behaviour: UserObject) {}
    get typeName(): string {
      return this.behaviour.className;
    }
    __hash__(): number {
      return Number(this.behaviour.hash(hash));
    }
    compare(other: Native): boolean | undefined {
      return this.behaviour.equals(other, equals);
    }
    __repr__(): string {
      return `${this.typeName}()`;
    }
  }
  const set = (typeName: string): NonNullable<Values['set']> => ({
    make: (items) => new PythonSet(items, typeName === 'frozenset'),
    read: (value) => (value instanceof PythonSet && value.typeName === typeName ? [...value] : undefined),
  });
  return {
    ...plainValues,
    float: {
      make: (value) => (Number.isInteger(value) || Number.isNaN(value) ? new Float(value) : value),
      read: (value) => (value instanceof Float ? value.value : plainValues.float?.read(value)),
    },
    bytes: { make: (bytes) => bytes, read: (value) => (value instanceof Uint8Array ? value : undefined) },
    set: { ...set('set'), add: (into, item) => into.add(item) },
    frozenset: set('frozenset'),
    object: {
      make: (behaviour) => new Scripted(behaviour),
      read: (value) => (value instanceof Scripted ? value.behaviour : undefined),
    },
    range: {
      make: (bounds) => new Range(bounds),
      read: (value) => (value instanceof Range ? value.bounds : undefined),
    },
    callable: {
      make: (callable) => Object.assign(callable, { typeName: callable.className ? 'type' : 'function' }),
      read: (value) => (typeof value === 'function' ? value : undefined),
    },
    keyed: ({ keys, getitem }) => ({ typeName: 'Keyed', keys, __getitem__: getitem }),
  };
}

const withRepr = (factory: Native): Native =>
  typeof factory === 'function'
    ? Object.assign(factory, { __repr__: () => `<class '${factory.className}'>` })
    : factory;

/** The adapter for the reference, or for an altered copy of it. */
export function adaptReference(reference: Reference): LibraryTarget {
  const { Dict, DefaultDict, Counter, OrderedDict, ChainMap, UserDict, MappingProxy } = reference;
  const common: Methods = {
    __hash__: reference.hash,
    __copy__: reference.shallowCopy,
    __deepcopy__: (self) => reference.deepCopy(self),
    match: reference.match,
    className: (self) => self.typeName,
  };
  const adapt = (Class: Native): DictAdapter => ({ ...adaptClass(Class), ...common, keywords: true });
  const classes = { dict: Dict, defaultdict: DefaultDict, Counter, OrderedDict, ChainMap, UserDict };
  const adapters = {
    dict: { ...adapt(Dict), literal: Dict.of, unpack: reference.unpack },
    defaultdict: {
      ...adapt(DefaultDict),
      construct: (factory, ...rest) => new DefaultDict(withRepr(factory), ...rest),
      set_default_factory(self, factory) {
        self.default_factory = withRepr(factory);
      },
    },
    Counter: adapt(Counter),
    OrderedDict: adapt(OrderedDict),
    ChainMap: adapt(ChainMap),
    UserDict: { ...adapt(UserDict), data: (self) => self.data },
  } satisfies Record<string, DictAdapter>;
  const withHook = new WeakMap<SubclassDefinition, Native>();
  const derived = new WeakSet<object>();
  const hooked = new WeakSet<object>();

  function classWithHook(definition: SubclassDefinition): Native {
    if (!withHook.has(definition)) {
      const Class = derive(classes, {
        ...definition,
        methods: { __missing__: (self, { positional }) => definition.missing(self, positional[0]) },
      });
      withHook.set(definition, Class);
      hooked.add(Class);
    }
    return withHook.get(definition);
  }

  return {
    ...adapters,
    values: valuesOf(reference),
    view: {
      ...conventionalViews,
      mapping: (view) => view.mapping,
      __hash__: common.__hash__,
      className: common.className,
    },
    mappingproxy: {
      ...methodsOf(new MappingProxy(new Dict())),
      match: common.match,
      className: common.className,
      is: instanceTest(MappingProxy),
      construct: (mapping) => new MappingProxy(mapping),
    },
    subclass: {
      ...adapters.defaultdict,
      fromkeys: undefined,
      is: (value) => hooked.has(value.constructor),
      construct: (definition, ...args) => new (classWithHook(definition))(...args.map(withRepr)),
    },
    subclassing: {
      is: (value) => derived.has(value.constructor),
      derive(definition) {
        const Class = derive(classes, definition);
        derived.add(Class);
        return {
          ...adapters[definition.base],
          is: instanceTest(Class),
          fromkeys: (...args) => Class.fromkeys(...args),
          instantiate: ({ positional, keywords }) =>
            Class.instantiate({
              positional: definition.base === 'defaultdict' ? positional.map(withRepr) : positional,
              keywords,
            }),
        };
      },
    },
    calls: {
      ...callsOf(classes),
      kwargs(...sources) {
        try {
          return reference.keywordArguments(...sources);
        } catch (error) {
          throw (error as Error).name === 'TypeError' ? WRONG_ARGUMENTS : error;
        }
      },
    },
  };
}

export const create = (): LibraryTarget => adaptReference(shipped);
