/** Python's way of calling and of deriving, over the reference's classes. */
import { type MappingTypeName, mappingTypeNames } from '../../program/class-operations.ts';
import {
  type Arguments,
  type Calls,
  type ClassDefinition,
  type Native,
  NOT_IMPLEMENTED,
  unsupported,
} from '../adapter/target.ts';

export type Classes = Record<MappingTypeName, Native>;

/** Its wording names the callee, and changes with every version, so it has none. */
export const WRONG_ARGUMENTS = { name: 'TypeError' };

const ONE_OPERAND = '__getitem__ __delitem__ __contains__ __missing__ __eq__ __ne__ __or__ __ror__ __ior__'.split(' ');

/** The fewest and the most positional arguments of a method, after self. */
function arityOf(base: MappingTypeName, name: string): [number, number] {
  if (name === '__init__') return [0, base === 'ChainMap' ? Number.POSITIVE_INFINITY : base === 'defaultdict' ? 2 : 1];
  if (name === 'update' || (name === 'popitem' && base === 'OrderedDict')) return [0, 1];
  if (/^(get|pop|setdefault|fromkeys|move_to_end)$/.test(name)) return [1, 2];
  return name === '__setitem__' ? [2, 2] : ONE_OPERAND.includes(name) ? [1, 1] : [0, 0];
}

const takesAnyKeyword = (base: MappingTypeName, name: string): boolean =>
  name === 'update' || (name === '__init__' && base !== 'ChainMap');

/** Unlike dict's, these methods of OrderedDict take their arguments by name too. */
const ORDERED_PARAMETERS: Readonly<Record<string, readonly string[]>> = {
  pop: ['key', 'default'],
  setdefault: ['key', 'default'],
  fromkeys: ['iterable', 'value'],
};

function byPosition(parameters: readonly string[], { positional, keywords }: Arguments): Arguments {
  const rest = parameters.slice(positional.length, positional.length + keywords.length);
  const named = rest.flatMap((parameter) => keywords.filter(([name]) => name === parameter));
  if (named.length < keywords.length) throw WRONG_ARGUMENTS;
  return { positional: [...positional, ...named.map(([, value]) => value)], keywords: [] };
}

/** The reference takes keywords as pairs, after every positional argument that there can be. */
function toReference(base: MappingTypeName, name: string, given: Arguments): Native[] {
  const parameters = base === 'OrderedDict' ? ORDERED_PARAMETERS[name] : undefined;
  const { positional, keywords } = parameters ? byPosition(parameters, given) : given;
  const [fewest, most] = arityOf(base, name);
  const isStray = keywords.length > 0 && !takesAnyKeyword(base, name);
  if (isStray && base !== 'dict' && base !== 'defaultdict') unsupported(`keywords of ${base}.${name}`);
  if (isStray || positional.length < fewest || positional.length > most) throw WRONG_ARGUMENTS;
  return keywords.length === 0 ? positional : [...Array.from({ length: most }, (_, at) => positional[at]), keywords];
}

function fromReference(base: MappingTypeName, name: string, args: Native[]): Arguments {
  const [, most] = arityOf(base, name);
  return { positional: args.slice(0, most).filter((value) => value !== undefined), keywords: args[most] ?? [] };
}

/** The methods that give `undefined` where Python's dunder gives NotImplemented. */
const ONE_SIDED: Readonly<Record<string, string>> = {
  __eq__: 'compare',
  __ne__: 'compare',
  __or__: 'unionWith',
  __ror__: 'unionFrom',
};

export function callsOf(classes: Classes): Required<Omit<Calls, 'kwargs'>> {
  const isinstance = (value: Native, type: MappingTypeName): boolean => value instanceof classes[type];
  return {
    isinstance,
    invoke(self, name, given, owner) {
      if (owner && !isinstance(self, owner)) throw WRONG_ARGUMENTS;
      const base = owner ?? mappingTypeNames.findLast((type) => isinstance(self, type)) ?? 'dict';
      const args = toReference(base, name, given);
      if (name === 'fromkeys') return self.constructor.fromkeys(...args);
      const method =
        (owner ? classes[owner].prototype : self)[ONE_SIDED[name] ?? name] ?? unsupported(`${name} by name`);
      const result = method.apply(self, args);
      if (!ONE_SIDED[name]) return result;
      return result === undefined ? NOT_IMPLEMENTED : name === '__ne__' ? !result : result;
    },
  };
}

/** A JS subclass whose overrides are the program's. */
export function derive(classes: Classes, { className, base, methods }: Omit<ClassDefinition, 'baseNames'>): Native {
  const Base = classes[base];
  class Derived extends Base {
    constructor(...args: Native[]) {
      super();
      this.__init__(...args);
    }
    static instantiate(given: Arguments): Derived {
      if (!methods.__init__) return new Derived(...toReference(base, '__init__', given));
      const made: Derived = Reflect.construct(Base as typeof Derived, [], Derived);
      methods.__init__(made, given);
      return made;
    }
    get typeName(): string {
      return className;
    }
  }
  for (const [name, method] of Object.entries(methods)) {
    Derived.prototype[name] = function (this: Derived, ...args: Native[]) {
      return method(this, fromReference(base, name, args));
    };
  }
  return Derived;
}
