import { adaptClass, conventionalViews, instanceTest, methodsOf } from '../convention.ts';
import { plainValues } from '../js-values.ts';
import * as shipped from '../reference/index.ts';
import type { DictAdapter, LibraryTarget, Methods, Native, SubclassDefinition, UserObject, Values } from '../target.ts';

type Reference = typeof shipped;

function valuesOf({ Float, PythonSet, equals, hash }: Reference): Values {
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
  const set = (typeName: string): Values['set'] => ({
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
    set: set('set'),
    frozenset: set('frozenset'),
    object: {
      make: (behaviour) => new Scripted(behaviour),
      read: (value) => (value instanceof Scripted ? value.behaviour : undefined),
    },
    keyed: ({ keys, getitem }) => ({ typeName: 'Keyed', keys, __getitem__: getitem }),
  };
}

const withRepr = (factory: Native): Native =>
  typeof factory === 'function'
    ? Object.assign(factory, { __repr__: () => `<class '${factory.className}'>` })
    : factory;

function subclassOf(Base: Native): Native {
  return class Subclass extends Base {
    definition!: SubclassDefinition;
    static of(definition: SubclassDefinition, ...args: Native[]): Subclass {
      const made = Reflect.construct(Subclass, args);
      made.definition = definition;
      return made;
    }
    get typeName(): string {
      return this.definition.className;
    }
    __missing__(key: Native): Native {
      return this.definition.missing(this, key);
    }
    emptied(): Subclass {
      return Subclass.of(this.definition, ...('default_factory' in this ? [this.default_factory] : []));
    }
  };
}

/** The adapter for the reference, or for an altered copy of it. */
export function adaptReference(reference: Reference): LibraryTarget {
  const { Dict, DefaultDict, Counter, OrderedDict, ChainMap } = reference;
  const common: Methods = {
    __hash__: reference.hash,
    __copy__: reference.shallowCopy,
    __deepcopy__: (self) => reference.deepCopy(self),
    match: reference.match,
    className: (self) => self.typeName,
  };
  const adapt = (Class: Native): DictAdapter => ({ ...adaptClass(Class), ...common, keywords: true });
  const subclasses = { dict: subclassOf(Dict), defaultdict: subclassOf(DefaultDict) };
  const [isDictSubclass, isDefaultSubclass] = Object.values(subclasses).map(instanceTest);
  return {
    values: valuesOf(reference),
    dict: { ...adapt(Dict), literal: Dict.of, unpack: reference.unpack },
    view: { ...conventionalViews, __hash__: common.__hash__, className: common.className },
    defaultdict: {
      ...adapt(DefaultDict),
      construct: (factory, ...rest) => new DefaultDict(withRepr(factory), ...rest),
    },
    Counter: adapt(Counter),
    OrderedDict: adapt(OrderedDict),
    ChainMap: adapt(ChainMap),
    subclass: {
      ...methodsOf(new DefaultDict()),
      ...common,
      keywords: true,
      is: (value) => isDictSubclass(value) || isDefaultSubclass(value),
      construct: (definition: SubclassDefinition, ...args) =>
        subclasses[definition.base].of(definition, ...args.map(withRepr)),
    },
  };
}

export const create = (): LibraryTarget => adaptReference(shipped);
