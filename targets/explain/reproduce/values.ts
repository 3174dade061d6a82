/** Python's values, as the target takes and gives them. */
import { isDeepStrictEqual } from 'node:util';
import { parseFloatRepr } from '../../../program/text.ts';
import { type Expr, isNode, type Node } from '../../../program/types.ts';
import type { Native } from '../../adapter/target.ts';
import type { Kind as ValueKind } from '../../run/library/machine.ts';
import { type Code, code, inexpressible, listed, member, primitive } from './code.ts';
import type { Library } from './library.ts';

/** A class of the target's that holds one value of JavaScript's, in the field `field`. */
interface Box {
  name: string;
  field: string;
}

function boxOf(library: Library, kind: ValueKind, plain: unknown): Box {
  const made: Native = library.machine.make(kind, plain);
  const field = Object.keys(made).find((key) => isDeepStrictEqual(made[key], plain));
  const name = library.nameOf(made.constructor);
  const isBox = field !== undefined && isDeepStrictEqual(new made.constructor(plain), made);
  return isBox ? { name, field: member(field) } : inexpressible(`a ${kind} that the adapter makes in a way of its own`);
}

/** `undefined` where a tuple or a list is an array. */
export function containerBox(library: Library, kind: 'tuple' | 'list' | 'set' | 'frozenset'): Box | undefined {
  const { values } = library.machine;
  return !values[kind] || values[kind].make([]).constructor === Array ? undefined : boxOf(library, kind, []);
}

export function container(library: Library, kind: Parameters<typeof containerBox>[1], items: readonly Code[]): Code {
  const box = containerBox(library, kind);
  if (box) return code(`new ${box.name}([${listed(items)}])`);
  const isFrozen = kind === 'tuple' && Object.isFrozen(library.machine.makeTuple([]));
  return code(isFrozen ? `${library.helper('tuple')}(${listed(items)})` : `[${listed(items)}]`, 'array');
}

function plainOf(expr: Expr): [ValueKind, unknown] | undefined {
  if (expr === null) return ['none', null];
  if (typeof expr === 'boolean') return ['bool', expr];
  if (typeof expr === 'number') return ['int', BigInt(expr)];
  const [name, text] = isNode(expr) ? (expr as Node as readonly string[]) : [];
  if (name === 'int') return ['int', BigInt(text)];
  if (name === 'str') return ['str', text];
  if (name === 'float' || name === 'nan') return ['float', parseFloatRepr(text ?? 'nan')];
  return name === 'bytes' ? ['bytes', Uint8Array.from(Buffer.from(text, 'hex'))] : undefined;
}

/** A literal that holds no others: its code, or the code of what its box holds. */
export function scalar(library: Library, expr: Expr): { code: Code; kind: ValueKind; box?: Box } | undefined {
  const [kind, plain] = plainOf(expr) ?? [];
  if (!kind) return undefined;
  const made: Native = library.machine.make(kind, plain);
  const write = (value: unknown): Code | undefined =>
    value?.constructor === Uint8Array ? code(`Uint8Array.of(${(value as Uint8Array).join(', ')})`) : primitive(value);
  const bare = write(made);
  if (bare) return { code: kind === 'int' ? { ...bare, kind } : bare, kind };
  if (kind !== 'float' && kind !== 'bytes') inexpressible(`a ${kind} that is an object`);
  return { code: write(plain) as Code, kind, box: boxOf(library, kind, plain) };
}

export function literal(library: Library, expr: Expr): Code | undefined {
  const found = scalar(library, expr);
  if (!found?.box) return found?.code;
  const made = `new ${found.box.name}(${found.code.text})`;
  if ((expr as Node)[0] !== 'nan') return code(made);
  library.definitions.set('nan', `const nan = ${made};`);
  return code('nan');
}
