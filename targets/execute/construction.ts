import type { DictType } from '../../program/features.ts';
import { type DictAdapter, type Native, type SubclassDefinition, unsupported } from '../target.ts';
import { type Handlers, type Keywords, NO_KEYWORDS, splitKeywords, strict, withKeywords } from './evaluate.ts';
import { comprehension } from './iteration.ts';
import type { Machine } from './machine.ts';
import { Jump } from './signals.ts';

/** A source and keyword arguments, in the shape that `construct`, `update` and `subtract` take them. */
export function sourceArguments(machine: Machine, adapter: DictAdapter, args: Native[], keywords: Keywords): Native[] {
  const sources = args.map((source) => machine.asSource(source));
  if (keywords.size === 0) return sources;
  if (!adapter.keywords) unsupported('keyword arguments');
  return [sources[0], Array.from(keywords, ([name, value]) => [machine.make('str', name), value])];
}

function construct(machine: Machine, type: DictType, leading: Native[], args: Native[], keywords: Keywords): Native {
  const adapter = machine.adapterOf(type);
  const all = leading.concat(sourceArguments(machine, adapter, args, keywords));
  if (all.length === 0) return adapter.create();
  return adapter.construct ? adapter.construct(...all) : unsupported(`${type}(source)`);
}

const callOf = (type: DictType) =>
  withKeywords((machine, args, keywords) => construct(machine, type, [], args, keywords));

function display(machine: Machine, parts: Native[]): Native {
  const { dict } = machine.target;
  const pairs: [Native, Native][] = [];
  for (let index = 0; index < parts.length; index += 2) pairs.push([parts[index], parts[index + 1]]);
  if (dict.literal) return dict.literal(pairs);
  if (!dict.__setitem__ && dict.construct) return dict.construct(machine.make('list', pairs.map(machine.pairOf)));
  const made = dict.create();
  for (const [key, value] of pairs) (dict.__setitem__ ?? unsupported('dict.__setitem__'))(made, key, value);
  return made;
}

const EMPTY: Record<string, (machine: Machine) => Native> = {
  list: (machine) => machine.make('list', []),
  set: (machine) => machine.make('set', []),
  int: (machine) => machine.makeInt(0),
  float: (machine) => machine.make('float', 0),
  str: (machine) => machine.make('str', ''),
  bool: (machine) => machine.make('bool', false),
};

/** A type's name as a callable: a factory, or the function of `map`. */
function typeObject(machine: Machine, className: string, convert: (value: Native) => Native): Native {
  const call = (...args: Native[]): Native => {
    if (args.length > 0) return convert(args[0]);
    return EMPTY[className]
      ? EMPTY[className](machine)
      : construct(machine, className as DictType, [], [], NO_KEYWORDS);
  };
  call.className = className;
  return call;
}

const CONVERSIONS = { str: 'str()', list: 'list()', bool: 'bool', dict: 'dict()' } as const;

export const construction = {
  dict: (node, scope) => display(scope.machine, scope.evaluateFrom(node, 1)),
  'dict()': callOf('dict'),
  OrderedDict: callOf('OrderedDict'),
  Counter: callOf('Counter'),
  defaultdict: withKeywords((machine, [factory = null, ...args], keywords) =>
    construct(machine, 'defaultdict', [machine.read(factory)?.kind === 'none' ? null : factory], args, keywords),
  ),
  ChainMap: strict((machine, ...maps) => construct(machine, 'ChainMap', maps, [], NO_KEYWORDS)),

  unpack: strict((machine, ...sources) => (machine.target.dict.unpack ?? unsupported('{**a, **b}'))(...sources)),

  dictcomp(node, scope) {
    const made = scope.machine.target.dict.create();
    comprehension(node, scope, 5, (inner) => {
      scope.machine.call(made, '__setitem__', inner.evaluate(node[3]), inner.evaluate(node[4]));
    }).drain();
    return made;
  },

  fromkeys: strict((machine, owner, keys, ...value) => {
    const type: DictType = typeof owner === 'function' ? owner.className : machine.receiverOf(owner)?.type;
    return (machine.adapterOf(type).fromkeys ?? unsupported(`${type}.fromkeys`))(machine.asSource(keys), ...value);
  }),

  subclass(node, scope) {
    const { machine } = scope;
    const missing = (self: Native, key: Native): Native => {
      const inner = scope.child();
      inner.bind('self', self);
      inner.bind('key', key);
      try {
        inner.evaluate(node[3]);
      } catch (thrown) {
        if (thrown instanceof Jump) return thrown.value;
        throw thrown;
      }
      return machine.make('none', null);
    };
    const definition = { className: node[1], base: node[2], missing } as SubclassDefinition;
    const [args, keywords] = splitKeywords(scope.evaluateFrom(node, 4));
    return construct(machine, 'subclass', [definition], args, keywords);
  },

  type: (node, scope) =>
    typeObject(scope.machine, node[1] as string, (value) => {
      const inner = scope.child();
      inner.bind('value', value);
      return inner.evaluate([
        CONVERSIONS[node[1] as keyof typeof CONVERSIONS] ?? unsupported(`${node[1]}(x)`),
        'value',
      ]);
    }),

  Keyed: strict((machine, inner) =>
    (machine.values.keyed ?? unsupported('objects with keys()'))({
      keys: () => machine.iterate(inner).drain(),
      getitem: (key) => machine.call(inner, '__getitem__', key),
    }),
  ),
} satisfies Handlers;
