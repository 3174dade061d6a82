import { messageOf } from '../../../program/errors.ts';
import { exceptionBases } from '../../../program/language-operations.ts';
import { remembering } from '../../../program/remembering.ts';
import { asciiRepr, bytesRepr, floatRepr, setText } from '../../../program/text.ts';
import { marks } from '../../../program/trace.ts';
import { type Native, NOT_IMPLEMENTED, type PythonException } from '../../adapter/target.ts';
import type { Machine, Plain, Receiver } from './machine.ts';
import { Misbehaved, Raised } from './signals.ts';

/** The oracle meets CPython's recursion limit sooner, so no value that is compared is this deep. */
const DEEPEST = 600;

/** The containers that a value is inside, innermost first. */
interface Path {
  native: Native;
  outer: Path | undefined;
  depth: number;
}

const within = (native: Native, outer: Path | undefined): Path => ({ native, outer, depth: (outer?.depth ?? 0) + 1 });

const isOn = (machine: Machine, path: Path | undefined, native: Native): boolean =>
  path !== undefined && (machine.isIdentical(path.native, native) || isOn(machine, path.outer, native));

function observeAll(machine: Machine, items: readonly Native[], path?: Path, separator = ', '): string {
  let text = '';
  for (let index = 0; index < items.length; index++) {
    text += index === 0 ? observe(machine, items[index], path) : separator + observe(machine, items[index], path);
  }
  return text;
}

const observeNonzeroFloat = remembering(floatRepr);

const word = (text: unknown): string =>
  typeof text === 'string' && Object.hasOwn(exceptionBases, text)
    ? text
    : String(text).replace(/\W/g, '_').slice(0, 60);

const observeList = (machine: Machine, native: Native, items: readonly Native[], path?: Path): string =>
  isOn(machine, path, native) ? '[...]' : `[${observeAll(machine, items, within(native, path))}]`;

const observeTuple = (machine: Machine, native: Native, items: readonly Native[], path?: Path): string =>
  `(${observeAll(machine, items, within(native, path))}${items.length === 1 ? ',)' : ')'}`;

function observePlain(machine: Machine, native: Native, plain: Plain, path?: Path): string {
  switch (plain.kind) {
    case 'int':
      return String(plain.value);
    case 'str':
      return asciiRepr(plain.value);
    case 'bool':
      return plain.value ? 'True' : 'False';
    case 'none':
      return 'None';
    case 'float':
      // A Map takes 0 and -0 for one key.
      return plain.value === 0 ? floatRepr(plain.value) : observeNonzeroFloat(plain.value);
    case 'bytes':
      return bytesRepr(plain.value);
    case 'object':
      return `${plain.value.className}()`;
    case 'list':
      return observeList(machine, native, plain.value, path);
    case 'tuple':
      return observeTuple(machine, native, plain.value, path);
    default: {
      const items = plain.value.map((item) => observe(machine, item, within(native, path)));
      return setText(items.sort(), plain.kind === 'frozenset');
    }
  }
}

export const classNameOf = (native: Native, { type, methods, definition }: Receiver): string =>
  definition?.className ?? (type === 'subclass' ? word(methods.className?.(native)) : type);

function observeReceiver(machine: Machine, native: Native, receiver: Receiver, path?: Path): string {
  if (isOn(machine, path, native) && !receiver.isView) return '{...}';
  const inner = within(native, path);
  if (receiver.isView) {
    if (path || receiver.type === 'mapping') return '<object>';
    return `${receiver.type}([${observeAll(machine, machine.iterate(native).drain(), inner)}])`;
  }
  const pairs = machine.readView(native, 'items');
  const entries = pairs.map((pair) => observeAll(machine, machine.itemsOf(pair) ?? [pair], inner, ': '));
  return receiver.type === 'dict'
    ? `{${entries.join(', ')}}`
    : `${classNameOf(native, receiver)}({${entries.join(', ')}})`;
}

/** A value in the notation of program/trace.ts. */
export function observe(machine: Machine, native: Native, path?: Path): string {
  if (machine.hasPlainValues) {
    if (typeof native === 'string') return asciiRepr(native);
    if (typeof native === 'boolean') return native ? 'True' : 'False';
    if (Number.isSafeInteger(native) && !Object.is(native, -0)) return String(native);
    if (native === null) return 'None';
  }
  if (path && path.depth > DEEPEST) throw new Misbehaved('gives a value that is nested without end');
  const receiver = machine.receiverOf(native);
  if (receiver) return observeReceiver(machine, native, receiver, path);
  if (machine.hasPlainValues && Array.isArray(native)) {
    return (Object.isFrozen(native) ? observeTuple : observeList)(machine, native, native, path);
  }
  const plain = machine.read(native);
  if (plain) return observePlain(machine, native, plain, path);
  const pair = machine.itemsOf(native);
  if (pair) return observeTuple(machine, native, pair, path);
  const callable = machine.values.callable?.read(native) ?? native;
  if (typeof callable === 'function' && callable.className) return `<class '${callable.className}'>`;
  if (native === NOT_IMPLEMENTED || !machine.isForeign(native)) return '<object>';
  return `<JS ${word(native?.constructor?.name ?? typeof native)}>`;
}

/** `class KeyError extends Error {}` inherits the name 'Error', so the class's own name has a say too. */
function conventionalName(thrown: Native): string | undefined {
  const { name } = thrown;
  if (name === 'KeyError') return name;
  const type = thrown.constructor;
  const className = type?.name === 'Object' ? undefined : type?.name;
  if (typeof name !== 'string' || name === '') return className;
  const isInherited = !Object.hasOwn(thrown, 'name') && !Object.hasOwn(Object.getPrototypeOf(thrown), 'name');
  return className && (name === 'Error' || (isInherited && Object.hasOwn(exceptionBases, className)))
    ? className
    : name;
}

/** The Python exception that a thrown value stands for. Throws `Misbehaved` if it stands for none. */
export function identifyException(machine: Machine, thrown: Native): PythonException {
  if (thrown instanceof Misbehaved) throw thrown;
  if (thrown instanceof Raised) return { name: thrown.name, args: thrown.args };
  if (thrown instanceof RangeError && /call stack/.test(thrown.message)) throw new Misbehaved('overflows the stack');
  const named = machine.target.exception?.(thrown);
  if (named) return typeof named === 'string' ? { name: named } : named;
  const name = thrown !== null && typeof thrown === 'object' ? conventionalName(thrown) : undefined;
  if (!name) throw new Misbehaved(`throws a non-error: ${asciiRepr(messageOf(thrown).slice(0, 200))}`);
  return { name, args: Array.isArray(thrown.args) ? thrown.args : undefined, message: thrown.message };
}

export function observeException(machine: Machine, { name, args, message }: PythonException): string {
  const head = marks.raised + (name === 'KeyError' ? name : word(name));
  // The oracle gives args only where the level has them compared.
  if (name === 'KeyError') return args ? `${head}(${observeAll(machine, args)})` : head;
  // The message of a JS error that Python does not have is the best clue to what went wrong.
  const isShown = machine.level === 'exact' || !Object.hasOwn(exceptionBases, name);
  return isShown && typeof message === 'string' ? `${head}: ${asciiRepr(message.slice(0, 500))}` : head;
}
