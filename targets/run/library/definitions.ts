/** The functions and classes that a program defines. */
import { basesOf, mappingBasesOf, parametersOf } from '../../../program/class-parts.ts';
import type { Node } from '../../../program/types.ts';
import { type ClassAdapter, type ClassDefinition, type Native, unsupported } from '../../adapter/target.ts';
import { gather, Keyword } from './displays.ts';
import type { Scope } from './evaluate.ts';
import { isTruthy } from './host-values.ts';
import type { Receiver } from './machine.ts';
import { Jump, Raised } from './signals.ts';

/** Holds a method's mapping base, for `super()`. No program can name it. */
export const BASE_REGISTER = '__class__';

function bindArguments(definition: Node, scope: Scope, positional: Native[], keywords: Keyword[]): void {
  const { machine } = scope;
  const parameters = parametersOf(definition);
  const gathers = parameters.at(-1)?.kind === '**';
  const named = gathers || keywords.length > 0 ? gather(machine, keywords) : undefined;
  let left = positional;
  for (const { name, kind } of parameters) {
    const word = machine.make('str', name);
    if (kind === '**') {
      scope.bind(name, named);
    } else if (kind === '*') {
      scope.bind(name, machine.makeTuple(left));
      left = [];
    } else if (named && isTruthy(machine, machine.call(named, '__contains__', word))) {
      if (left.length > 0) throw new Raised('TypeError');
      scope.bind(name, machine.callForValue(named, 'pop', word));
    } else {
      if (left.length === 0 && kind === 'required') throw new Raised('TypeError');
      scope.bind(name, left.length > 0 ? left[0] : machine.make('none', null));
      left = left.slice(1);
    }
  }
  if (left.length > 0 || (named && !gathers && isTruthy(machine, named))) throw new Raised('TypeError');
}

/** Calls a `function` or a `method` node. `scope` is the call's own. */
export function runDefinition(definition: Node, scope: Scope, positional: Native[], keywords: Keyword[]): Native {
  bindArguments(definition, scope, positional, keywords);
  try {
    scope.evaluate(definition[3]);
  } catch (thrown) {
    if (thrown instanceof Jump) return thrown.value;
    throw thrown;
  }
  return scope.machine.make('none', null);
}

export const methodOf =
  (method: Node, outer: Scope): ClassDefinition['methods'][string] =>
  (self, { positional, keywords }) => {
    const named = keywords.map(([name, value]) => new Keyword(String(outer.machine.read(name)?.value), value));
    return runDefinition(method, outer.child(), [self, ...positional], named);
  };

const definesNothing = (base: Node): boolean =>
  base[0] === 'type' || (base.length === 3 && basesOf(base).every(definesNothing));

type Subclass = Receiver & { methods: ClassAdapter };

function derive(node: Node, scope: Scope): Subclass {
  const subclassing = scope.machine.target.subclassing ?? unsupported('subclasses');
  const [base, ...others] = mappingBasesOf(node);
  if (!base || others.length > 0 || !basesOf(node).every(definesNothing)) unsupported('a class with these bases');
  scope.machine.adapterOf(base);
  scope.bind(BASE_REGISTER, base);
  const definition: ClassDefinition = {
    className: node[1] as string,
    base,
    baseNames: basesOf(node).map(([, name]) => name as string),
    methods: Object.fromEntries((node.slice(3) as Node[]).map((method) => [method[1], methodOf(method, scope)])),
  };
  return { type: 'subclassing', methods: subclassing.derive(definition), isView: false, definition };
}

/** The target's class for a `class` node that has a mapping base. */
export function subclassOf(node: Node, scope: Scope): Subclass {
  const subclass = scope.machine.defined(['instances of', node], () => derive(node, scope.detached()));
  scope.machine.recognise(subclass);
  return subclass;
}
