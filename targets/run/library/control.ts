import { exceptionBases } from '../../../program/language-operations.ts';
import type { Node } from '../../../program/types.ts';
import type { Native } from '../../adapter/target.ts';
import { END } from './cursor.ts';
import type { Handlers, Scope } from './evaluate.ts';
import { isTruthy } from './host-values.ts';
import { identifyException, observe, observeException } from './observe.ts';
import { Jump, Raised } from './signals.ts';

function raise(thrown: unknown): never {
  throw thrown;
}

const holds = (scope: Scope, condition: Node[number]): boolean => isTruthy(scope.machine, scope.evaluate(condition));

function isKindOf(name: string, base: string): boolean {
  if (name === base || base === 'Exception') return true;
  return Object.hasOwn(exceptionBases, name) && isKindOf(exceptionBases[name], base);
}

export const control = {
  assign: (node, scope) => scope.bind(node[1], scope.evaluate(node[2])),
  block: (node, scope) => void scope.evaluateFrom(node, 1),
  print(node, scope) {
    const { machine } = scope;
    machine.printed.push(...scope.evaluateFrom(node, 1).map((value) => observe(machine, value)));
  },
  assert: (node, scope) => holds(scope, node[1]) || raise(new Raised('AssertionError')),
  if: (node, scope) => scope.evaluate(holds(scope, node[1]) ? node[2] : (node[3] ?? ['block'])),
  break: () => raise(new Jump('break')),
  continue: () => raise(new Jump('continue')),
  return: (node, scope) => raise(new Jump('return', scope.evaluate(node[1]))),
  raise: (node, scope) => raise(new Raised(node[1] as string, ...scope.evaluateFrom(node, 2))),

  for(node, scope) {
    const cursor = scope.machine.iterate(scope.evaluate(node[2]));
    for (let item = cursor.take(); item !== END; item = cursor.take()) {
      scope.bind(node[1], item);
      try {
        scope.evaluateFrom(node, 3);
      } catch (thrown) {
        if (!(thrown instanceof Jump) || thrown.kind === 'return') throw thrown;
        if (thrown.kind === 'break') return;
      }
    }
  },

  try(node, scope) {
    try {
      scope.evaluate(node[1]);
    } catch (thrown) {
      if (thrown instanceof Jump || (thrown as Native)?.isUnsupported) throw thrown;
      const exception = identifyException(scope.machine, thrown);
      const catches = (names: unknown, index: number): boolean =>
        index > 0 && index % 2 === 0 && (names as string).split(',').some((name) => isKindOf(exception.name, name));
      const handler = node.findIndex(catches);
      if (handler < 0) throw thrown;
      scope.machine.printed.push(observeException(scope.machine, exception));
      scope.evaluate(node[handler + 1]);
    }
  },

  and(node, scope) {
    const left = scope.evaluate(node[1]);
    return isTruthy(scope.machine, left) ? scope.evaluate(node[2]) : left;
  },
  or(node, scope) {
    const left = scope.evaluate(node[1]);
    return isTruthy(scope.machine, left) ? left : scope.evaluate(node[2]);
  },
  conditional: (node, scope) => scope.evaluate(holds(scope, node[2]) ? node[1] : node[3]),

  lambda:
    (node, scope) =>
    (...args: Native[]) => {
      const names = (node[1] as Node).slice(1);
      if (names.length !== args.length) throw new Raised('TypeError');
      const inner = scope.child();
      for (const [index, name] of names.entries()) inner.bind(name, args[index]);
      return inner.evaluate(node[2]);
    },
  bound(node, scope) {
    const owner = scope.evaluate(node[1]);
    return (key: Native) => scope.machine.callForValue(owner, 'get', key);
  },
} satisfies Handlers;
