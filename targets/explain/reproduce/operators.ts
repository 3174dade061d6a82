import type { Node } from '../../../program/types.ts';
import type { MethodName } from '../../adapter/target.ts';
import { type Code, code, inexpressible, loose, operand } from './code.ts';
import { isDict, isReceiver } from './library.ts';
import type { Translate, Writer } from './writer.ts';

const SCALARS: readonly Code['kind'][] = ['int', 'str', 'bool'];

/** JavaScript's operator, where one operand is known to be a scalar. */
export function onScalars(symbol: string, left: Code, right: Code, gives?: Code['kind']): Code {
  const known =
    [left, right].find(({ kind }) => SCALARS.includes(kind)) ?? inexpressible(`\`${symbol}\` on these values`);
  return loose(
    `${operand(left)} ${symbol} ${operand(right)}`,
    gives ?? (left.kind === right.kind ? known.kind : 'unknown'),
  );
}

const binary =
  (name: MethodName, reflected?: MethodName, symbol?: string, gives?: 'bool'): Translate =>
  (node, writer) => {
    const [left, right] = [writer.value(node[1]), writer.value(node[2])];
    const call = (self: Code, method: MethodName, other: Code): Code =>
      writer.library.call(self, method, [other], gives ?? (isDict(self.kind) ? self.kind : 'unknown'));
    if (isReceiver(left)) return call(left, name, right);
    if (reflected && isReceiver(right)) return call(right, reflected, left);
    return onScalars(symbol ?? inexpressible(`\`${node[0]}\` on these values`), left, right, gives);
  };

function contains(node: Node, writer: Writer): Code {
  const [item, self] = [writer.value(node[1]), writer.container(node[2])];
  if (isReceiver(self)) return writer.library.call(self, '__contains__', [item], 'bool');
  return code(`[...${writer.elements(self)}].includes(${item.text})`, 'bool');
}

function identity(node: Node, writer: Writer, isSame: boolean): Code {
  if (writer.library.machine.target.identical) inexpressible('`is`, which the adapter defines');
  const [left, right] = [node[1], node[2]].map((part) => operand(writer.value(part)));
  return loose(`${left} ${isSame ? '=' : '!'}${node[2] === null ? '=' : '=='} ${right}`, 'bool');
}

function text(node: Node, writer: Writer): Code {
  const value = writer.container(node[1]);
  if (isReceiver(value)) return writer.library.call(value, '__repr__', [], 'str');
  return value.kind === 'int' ? code(`String(${value.text})`, 'str') : inexpressible('the text of this value');
}

const unary =
  (name: MethodName): Translate =>
  (node, writer) => {
    const value = writer.value(node[1]);
    if (isReceiver(value)) return writer.library.call(value, name, [], value.kind);
    return name === '__neg__' ? onScalars('-', writer.value(0), value) : value;
  };

export const operators: Record<string, Translate> = {
  getitem(node, writer) {
    const [self, key] = [writer.container(node[1]), writer.value(node[2])];
    if (isReceiver(self)) return writer.library.call(self, '__getitem__', [key]);
    return code(`${operand(self)}.at(${typeof node[2] === 'number' ? node[2] : `Number(${key.text})`})`);
  },
  in: contains,
  'not in': (node, writer) => loose(`!${contains(node, writer).text}`, 'bool'),
  len: (node, writer) => writer.length(writer.container(node[1])),
  bool: (node, writer) => writer.truth(node[1]),
  not: (node, writer) => loose(`!${operand(writer.truth(node[1]))}`, 'bool'),
  is: (node, writer) => identity(node, writer, true),
  'is not': (node, writer) => identity(node, writer, false),
  repr: text,
  'str()': text,
  '==': binary('__eq__', '__eq__', '===', 'bool'),
  '!=': binary('__ne__', '__ne__', '!==', 'bool'),
  '<': binary('__lt__', '__gt__', '<', 'bool'),
  '<=': binary('__le__', '__ge__', '<=', 'bool'),
  '>': binary('__gt__', '__lt__', '>', 'bool'),
  '>=': binary('__ge__', '__le__', '>=', 'bool'),
  '|': binary('__or__', '__ror__'),
  '&': binary('__and__', '__rand__'),
  '^': binary('__xor__', '__rxor__'),
  '-': binary('__sub__', '__rsub__', '-'),
  '+': binary('__add__', undefined, '+'),
  '*': (node, { value }) => onScalars('*', value(node[1]), value(node[2])),
  '%': (node, { library, value }) =>
    code(`${library.helper('mod')}(${value(node[1]).text}, ${value(node[2]).text})`, 'int'),
  negate: unary('__neg__'),
  plus: unary('__pos__'),
  conditional: (node, writer) =>
    loose(`${operand(writer.truth(node[2]))} ? ${writer.value(node[1]).text} : ${writer.value(node[3]).text}`),
};
