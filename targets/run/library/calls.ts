import type { MappingTypeName } from '../../../program/class-operations.ts';
import { mappingBasesOf } from '../../../program/class-parts.ts';
import { type Expr, isNode, type Node, operationOf } from '../../../program/types.ts';
import { type Arguments, type Callable, type Native, unsupported } from '../../adapter/target.ts';
import { Cursor } from './cursor.ts';
import { BASE_REGISTER, runDefinition, subclassOf } from './definitions.ts';
import { byName, type Keyword, keywordPairs, splitKeywords } from './displays.ts';
import type { Handlers, Scope } from './evaluate.ts';
import { asBool } from './host-values.ts';
import type { Machine } from './machine.ts';
import { Raised } from './signals.ts';

function evaluateArguments(node: Node, first: number, scope: Scope): [Native[], Keyword[]] {
  const spread = (part: Expr): Native[] =>
    operationOf(part) === 'starred' ? scope.machine.iterate(scope.evaluate(part)).drain() : [scope.evaluate(part)];
  return splitKeywords(node.slice(first).flatMap(spread));
}

/** The arguments from `first` on, for an adapter. */
function argumentsFrom(node: Node, first: number, scope: Scope): Arguments {
  const { machine } = scope;
  const [positional, keywords] = evaluateArguments(node, first, scope);
  return {
    positional: positional.map((value) => machine.asOperand(value)),
    keywords: keywordPairs(machine, byName(machine, keywords)),
  };
}

function invoke(machine: Machine, self: Native, name: string, given: Arguments, owner?: MappingTypeName): Native {
  const result = (machine.target.calls?.invoke ?? unsupported('calling a method by its name'))(
    self,
    name,
    given,
    owner,
  );
  if (name === '__iter__' || name === '__reversed__') {
    return Cursor.over(result, machine.receiverOf(self)?.type === 'items' ? machine.pairOf : undefined);
  }
  if (name === 'keys' || name === 'values' || name === 'items') return machine.asView(result, name);
  if (name === '__len__') return Number.isInteger(result) ? machine.makeInt(result) : result;
  if (name === '__repr__') return typeof result === 'string' ? machine.make('str', result) : result;
  if (/^__(contains|eq|ne)__$/.test(name)) return asBool(machine, result);
  return name === 'popitem' ? machine.pairOf(result) : machine.asValue(result);
}

/** A class or a function as a value, which only a target that has such values can hold. */
const asValue = (node: Node, { machine }: Scope, make: () => Callable): Native =>
  machine.defined(node, () => (machine.values.callable ?? unsupported('classes and functions as values')).make(make()));

function mappingTypeOf(type: Expr): MappingTypeName {
  const [name] = operationOf(type) === 'type' ? mappingBasesOf(type as Node) : [];
  return name ?? unsupported('this type as an operand');
}

export const calls = {
  class: (node, scope) =>
    asValue(node, scope, () => Object.assign(() => unsupported('calling a class'), { className: node[1] as string })),
  function(node, scope) {
    const outer = scope.detached();
    return asValue(
      node,
      scope,
      () =>
        (...args) =>
          runDefinition(node, outer.child(), args, []),
    );
  },
  method: () => unsupported('a method outside its class'),
  starred: (node, scope) => scope.evaluate(node[1]),
  instance: (node, scope) => subclassOf(node[1] as Node, scope).methods.instantiate(argumentsFrom(node, 2, scope)),

  call(node, scope) {
    const { machine } = scope;
    const callee = node[1];
    if (isNode(callee) && callee[0] === 'function') {
      return runDefinition(callee, scope.detached(), ...evaluateArguments(node, 2, scope));
    }
    if (operationOf(callee) === 'type' && node.length > 2) {
      const made = machine.adapterOf(mappingTypeOf(callee)).create();
      invoke(machine, made, '__init__', argumentsFrom(node, 2, scope));
      return made;
    }
    const value = scope.evaluate(callee);
    const [positional, keywords] = evaluateArguments(node, 2, scope);
    if (machine.read(value)) throw new Raised('TypeError');
    const callable = machine.values.callable?.read(value) ?? value;
    return typeof callable === 'function' && keywords.length === 0
      ? callable(...positional)
      : unsupported('calling this value');
  },

  invoke(node, scope) {
    const { machine } = scope;
    const name = node[2] as string;
    if (!/^(type|class)$/.test(operationOf(node[1]) ?? '')) {
      const self = scope.evaluate(node[1]);
      if (!machine.receiverOf(self)) machine.lacks(self, `value.${name}`);
      return invoke(machine, self, name, argumentsFrom(node, 3, scope));
    }
    const owner = mappingTypeOf(node[1]);
    const given = argumentsFrom(node, 3, scope);
    // A class method has no receiver; an empty dict of the class stands for one.
    if (name === 'fromkeys') return invoke(machine, machine.adapterOf(owner).create(), name, given, owner);
    if (given.positional.length === 0) unsupported('a method of a type, with no arguments');
    return invoke(machine, given.positional.shift(), name, given, owner);
  },

  super: (node, scope) =>
    invoke(
      scope.machine,
      scope.evaluate('self'),
      node[1] as string,
      argumentsFrom(node, 2, scope),
      scope.evaluate(BASE_REGISTER),
    ),

  isinstance(node, scope) {
    const { machine } = scope;
    const value = scope.evaluate(node[1]);
    if (operationOf(node[2]) === 'class') {
      const { methods, definition } = subclassOf(node[2] as Node, scope);
      const own = machine.receiverOf(value)?.definition;
      if (own && own !== definition && own.baseNames.join() !== own.base) unsupported('isinstance between subclasses');
      return asBool(machine, methods.is(value));
    }
    return asBool(
      machine,
      (machine.target.calls?.isinstance ?? unsupported('isinstance'))(value, mappingTypeOf(node[2])),
    );
  },
} satisfies Handlers;
