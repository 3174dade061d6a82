import type { DictType } from '../../../program/features.ts';
import { type Node, operationOf } from '../../../program/types.ts';
import {
  type Callable,
  type DictAdapter,
  type Native,
  type SubclassDefinition,
  unsupported,
} from '../../adapter/target.ts';
import { methodOf, subclassOf } from './definitions.ts';
import { byName, display, type Keywords, keywordPairs, NO_KEYWORDS, splitKeywords } from './displays.ts';
import { type Handlers, type Scope, strict, withKeywords } from './evaluate.ts';
import { comprehension } from './iteration.ts';
import type { Machine } from './machine.ts';

/** A source and keyword arguments, in the shape that `construct`, `update` and `subtract` take them. */
export function sourceArguments(machine: Machine, adapter: DictAdapter, args: Native[], keywords: Keywords): Native[] {
  const sources = args.map((source) => machine.asSource(source));
  if (keywords.size === 0) return sources;
  if (!adapter.keywords) unsupported('keyword arguments');
  return [sources[0], keywordPairs(machine, keywords)];
}

function construct(machine: Machine, type: DictType, leading: Native[], args: Native[], keywords: Keywords): Native {
  const adapter = machine.adapterOf(type);
  const all = leading.concat(sourceArguments(machine, adapter, args, keywords));
  if (all.length === 0) return adapter.create();
  return adapter.construct ? adapter.construct(...all) : unsupported(`${type}(source)`);
}

const callOf = (type: DictType) =>
  withKeywords((machine, args, keywords) => construct(machine, type, [], args, keywords));

const EMPTY: Record<string, (machine: Machine) => Native> = {
  list: (machine) => machine.make('list', []),
  set: (machine) => machine.make('set', []),
  int: (machine) => machine.makeInt(0),
  float: (machine) => machine.make('float', 0),
  str: (machine) => machine.make('str', ''),
  bool: (machine) => machine.make('bool', false),
};

const CONVERSIONS = { str: 'str()', list: 'list()', bool: 'bool', dict: 'dict()' } as const;

/** A type's name as a callable: a factory, or the function of `map`. */
function typeObject(scope: Scope, className: string): Callable {
  const { machine } = scope;
  const call = (...args: Native[]): Native => {
    if (args.length === 0)
      return EMPTY[className]?.(machine) ?? construct(machine, className as DictType, [], [], NO_KEYWORDS);
    const inner = scope.detached();
    inner.bind('value', args[0]);
    return inner.evaluate([
      CONVERSIONS[className as keyof typeof CONVERSIONS] ?? unsupported(`${className}(x)`),
      'value',
    ]);
  };
  return Object.assign(call, { className });
}

export const construction = {
  dict(node, scope) {
    const pairs: [Native, Native][] = [];
    for (let at = 1; at < node.length; at += 2) pairs.push([scope.evaluate(node[at]), scope.evaluate(node[at + 1])]);
    return display(scope.machine, pairs);
  },
  'dict()': callOf('dict'),
  OrderedDict: callOf('OrderedDict'),
  UserDict: callOf('UserDict'),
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

  fromkeys(node, scope) {
    const { machine } = scope;
    const named = operationOf(node[1]) === 'class' ? subclassOf(node[1] as Node, scope) : undefined;
    const owner = named ? undefined : scope.evaluate(node[1]);
    const [keys, ...value] = scope.evaluateFrom(node, 2);
    const receiver = named ?? machine.receiverOf(owner);
    const type: DictType = receiver?.type ?? owner?.className ?? machine.lacks(owner, 'fromkeys on this value');
    const adapter = (receiver?.methods as DictAdapter) ?? machine.adapterOf(type);
    return (adapter.fromkeys ?? unsupported(`${type}.fromkeys`))(machine.asSource(keys), ...value);
  },

  subclass(node, scope) {
    const { machine } = scope;
    const definition = machine.defined(node.slice(0, 4), () => {
      const hook = methodOf(['method', '__missing__', 'self, key', node[3]], scope.detached());
      const missing = (self: Native, key: Native): Native => hook(self, { positional: [key], keywords: [] });
      return { className: node[1], base: node[2], missing } as SubclassDefinition;
    });
    const [args, keywords] = splitKeywords(scope.evaluateFrom(node, 4));
    return construct(machine, 'subclass', [definition], args, byName(machine, keywords));
  },

  type: (node, scope) => scope.machine.defined(node, () => typeObject(scope.detached(), node[1] as string)),

  MappingProxyType: strict((machine, mapping) =>
    (machine.target.mappingproxy ?? unsupported('MappingProxyType')).construct(mapping),
  ),

  Keyed: strict((machine, inner) => {
    const keyed = (machine.values.keyed ?? unsupported('objects with keys()'))({
      keys: () => machine.iterate(inner).drain(),
      getitem: (key) => machine.call(inner, '__getitem__', key),
    });
    machine.shared.set(keyed, keyed);
    return keyed;
  }),
} satisfies Handlers;
