import { messageOf } from '../../../program/errors.ts';
import { type OperationName, operationNames, operations } from '../../../program/operations.ts';
import { asciiRepr } from '../../../program/text.ts';
import { marks } from '../../../program/trace.ts';
import { type Expr, isNode, type Node, type Program } from '../../../program/types.ts';
import type { Native } from '../../adapter/target.ts';
import { calls } from './calls.ts';
import { construction } from './construction.ts';
import { control } from './control.ts';
import { type Handler, Scope } from './evaluate.ts';
import { iteration } from './iteration.ts';
import { literals } from './literals.ts';
import type { Machine } from './machine.ts';
import { methods } from './methods.ts';
import { identifyException, observe, observeException } from './observe.ts';
import { operators } from './operators.ts';
import { Misbehaved } from './signals.ts';

// The annotation makes the compiler name any operation that has no handler.
const everyHandler: Record<OperationName, Handler> = {
  ...literals,
  ...construction,
  ...methods,
  ...operators,
  ...iteration,
  ...control,
  ...calls,
};
const handlers = new Map(Object.entries(everyHandler));
const stepKinds = new Map<Expr, { handler: Handler; isStatement: boolean }>(
  operationNames.map((name) => [
    name,
    { handler: everyHandler[name], isStatement: Boolean(operations[name].statement) },
  ]),
);

function observeThrown(machine: Machine, thrown: Native): string {
  if (thrown?.isUnsupported === true) return marks.unsupported + asciiRepr(thrown.message).slice(1, -1);
  try {
    return observeException(machine, identifyException(machine, thrown));
  } catch (error) {
    if (error instanceof Misbehaved) return marks.misbehaved + error.message;
    return `${marks.misbehaved}throws something unreadable: ${asciiRepr(messageOf(error))}`;
  }
}

/** Stacks are not captured, for speed, so a target that picks `error.stack` apart trips over what is not there. */
const mayMissStack = (thrown: Native): boolean =>
  Error.stackTraceLimit === 0 &&
  thrown instanceof TypeError &&
  /^Cannot (read|destructure)|not iterable \(/.test(thrown.message);

type ThrownListener = (thrown: unknown, step: number) => void;

function runWithStacks(machine: Machine, program: Program, onThrown?: ThrownListener): string[] {
  Error.stackTraceLimit = 10;
  try {
    return runProgram(machine, program, onThrown);
  } finally {
    Error.stackTraceLimit = 0;
  }
}

/** Runs a program on a library target and gives its trace. `onThrown` hears of whatever ends a step. */
export function runProgram(machine: Machine, program: Program, onThrown?: ThrownListener): string[] {
  machine.reset(program);
  const scope = new Scope(machine, handlers);
  const trace: string[] = [];
  for (const step of program) {
    let seen: string;
    let mark = '';
    try {
      const kind = isNode(step) ? stepKinds.get(step[0]) : undefined;
      const value = kind ? kind.handler(step as Node, scope) : scope.evaluate(step);
      seen = kind?.isStatement ? '' : observe(machine, value);
    } catch (thrown) {
      if (mayMissStack(thrown)) {
        return runWithStacks(machine, program, onThrown);
      }
      onThrown?.(thrown, trace.length);
      seen = observeThrown(machine, thrown);
      mark = seen[0];
    }
    if (machine.printed.length > 0) {
      if (mark !== marks.unsupported && mark !== marks.misbehaved) seen = [...machine.printed, seen].join('\n');
      machine.printed = [];
    }
    trace.push(seen);
    if (mark === marks.misbehaved) break;
  }
  return trace;
}
