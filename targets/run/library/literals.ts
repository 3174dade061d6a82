import { remembering } from '../../../program/remembering.ts';
import { parseFloatRepr } from '../../../program/text.ts';
import type { Node } from '../../../program/types.ts';
import type { Equality } from '../../../program/values.ts';
import { type Native, NOT_IMPLEMENTED, type UserObject, unsupported } from '../../adapter/target.ts';
import { Keyword } from './displays.ts';
import { type Handler, type Handlers, type Scope, strict } from './evaluate.ts';
import type { Kind, Machine } from './machine.ts';
import { classNameOf, observe } from './observe.ts';
import { Raised } from './signals.ts';

function userObject(node: Node, scope: Scope): Native {
  const { machine } = scope;
  const [, className, hash, equality] = node as unknown as [string, string, string, Equality];
  const twin = equality === 'twin' ? scope.evaluate(node[4]) : undefined;
  const raise = (): never => {
    throw node.length > 4 ? scope.evaluate(node[4]) : new Raised('ValueError');
  };
  const answers: Record<Equality, UserObject['equals']> = {
    identity: (other) => (machine.values.object?.read(other) === behaviour ? true : undefined),
    class: (other) => machine.values.object?.read(other)?.className === className,
    always: () => true,
    never: () => false,
    raise,
    twin: (other, equal) => equal(other, twin),
  };
  const behaviour: UserObject = {
    className,
    hash: (hashOf) => (hash === 'raise' ? raise() : hash === 'twin' ? hashOf(twin) : BigInt(hash)),
    equals: answers[equality],
  };
  return machine.make('object', behaviour);
}

const parseInteger = remembering<string, bigint>(BigInt);

const container =
  (kind: Kind): Handler =>
  (node, scope) =>
    scope.machine.make(kind, scope.evaluateFrom(node, 1));

function text(machine: Machine, value: Native, quoted: boolean): Native {
  const receiver = machine.receiverOf(value);
  if (receiver) {
    // Only a proxy has a str of its own.
    const written = machine.call(value, !quoted && receiver.type === 'mapping' ? '__str__' : '__repr__');
    return typeof written === 'string' ? machine.make('str', written) : written;
  }
  if (machine.isForeign(value)) return value;
  const kind = machine.read(value)?.kind ?? '';
  if (kind === 'str' && !quoted) return value;
  const seen = observe(machine, value);
  // An observation is Python's repr as long as it has no escapes, and no dict or set, inside.
  return /^[^\\{<]*$/.test(seen) ? machine.make('str', seen) : unsupported('the text of this value');
}

const TYPE_NAMES: Partial<Record<Kind, string>> = { none: 'NoneType' };

function typeName(machine: Machine, value: Native): string {
  const receiver = machine.receiverOf(value);
  if (receiver) return receiver.isView ? machine.call(value, 'className') : classNameOf(value, receiver);
  if (value === NOT_IMPLEMENTED) return 'NotImplementedType';
  if (machine.isForeign(value)) return observe(machine, value);
  const plain = machine.read(value) ?? unsupported('the type of this value');
  return plain.kind === 'object' ? plain.value.className : (TYPE_NAMES[plain.kind] ?? plain.kind);
}

export const literals = {
  str: (node, { machine }) => machine.make('str', node[1]),
  int: (node, { machine }) => machine.make('int', parseInteger(node[1] as string)),
  bytes: (node, { machine }) => machine.make('bytes', new Uint8Array(Buffer.from(node[1] as string, 'hex'))),
  float(node, { machine }) {
    const made = machine.make('float', parseFloatRepr(node[1] as string));
    // A bare JS NaN has no identity to tell it from the shared one.
    return Number.isNaN(made) ? unsupported('fresh NaNs') : made;
  },
  nan(_, { machine }) {
    if (!machine.shared.has('nan')) machine.shared.set('nan', machine.make('float', Number.NaN));
    return machine.shared.get('nan');
  },
  object: userObject,
  exception: (node, scope) => new Raised(node[1] as string, ...scope.evaluateFrom(node, 2)),
  'range value': (node, { machine }) =>
    (machine.values.range ?? unsupported('range values')).make(node.slice(1) as [number, number, number]),
  tuple: container('tuple'),
  list: container('list'),
  set: container('set'),
  frozenset: container('frozenset'),
  keyword: (node, scope) => new Keyword(node[1] as string, scope.evaluate(node[2])),
  repr: strict((machine, value) => text(machine, value, true)),
  'str()': strict((machine, value) => text(machine, value, false)),
  typename: strict((machine, value) => machine.make('str', typeName(machine, value))),
} satisfies Handlers;
