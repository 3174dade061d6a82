/** What a program computes on plain values between its dict operations. Anything doubtful is unsupported. */
import { parseObservation } from '../../../program/parse-observation.ts';
import { equalityClass } from '../../../program/values.ts';
import { type Native, unsupported } from '../../adapter/target.ts';
import { Range } from './cursor.ts';
import type { Machine, Plain } from './machine.ts';
import { observe } from './observe.ts';
import { Raised } from './signals.ts';

type Numeric = Plain & { kind: 'int' | 'bool' | 'float' };

const isNumeric = (plain: Plain | undefined): plain is Numeric =>
  plain?.kind === 'int' || plain?.kind === 'bool' || plain?.kind === 'float';

const numberOf = ({ value }: Numeric): number | bigint => (typeof value === 'boolean' ? Number(value) : value);

export function exactIntegerOf(machine: Machine, native: Native): bigint {
  const plain = machine.read(native);
  if (!isNumeric(plain) || plain.kind === 'float') throw new Raised('TypeError');
  return BigInt(plain.value);
}

export const integerOf = (machine: Machine, native: Native): number => Number(exactIntegerOf(machine, native));

/** A JS boolean where the target gave one; anything else is left as it is, to be seen for what it is. */
export const asBool = (machine: Machine, answer: unknown): Native =>
  typeof answer === 'boolean' ? machine.make('bool', answer) : answer;

export function isTruthy(machine: Machine, native: Native): boolean {
  if (typeof native === 'boolean' && machine.hasPlainValues) return native;
  const receiver = machine.receiverOf(native);
  if (receiver) return Boolean(machine.call(native, receiver.methods.__bool__ ? '__bool__' : '__len__'));
  if (native instanceof Range) return native.length > 0;
  const plain = machine.read(native);
  const bounds = plain ? undefined : machine.values.range?.read(native);
  if (bounds) return new Range(...bounds).length > 0;
  if (!plain || plain.kind === 'object') return true;
  if (isNumeric(plain)) return Number(plain.value) !== 0;
  return plain.kind !== 'none' && plain.value.length > 0;
}

export function isSameObject(machine: Machine, left: Native, right: Native): boolean {
  const a = machine.read(left);
  const b = machine.read(right);
  if (a?.kind === 'none' || a?.kind === 'bool') return a.kind === b?.kind && a.value === b.value;
  return machine.target.identical?.(left, right) ?? left === right;
}

export function areEqual(machine: Machine, left: Native, right: Native): boolean {
  if (machine.receiverOf(left)) return isTruthy(machine, asBool(machine, machine.call(left, '__eq__', right)));
  if (machine.receiverOf(right)) return areEqual(machine, right, left);
  const [a, b] = [machine.itemsOf(left), machine.itemsOf(right)];
  if (a && b) {
    const sameKind = machine.read(left)?.kind === machine.read(right)?.kind;
    return sameKind && a.length === b.length && a.every((item, index) => isSameOrEqual(machine, item, b[index]));
  }
  const [first, second] = [left, right].map((native) => {
    const text = observe(machine, native);
    const literal = /\bnan\b/.test(text) ? undefined : parseObservation(text);
    return literal === undefined ? unsupported('== on these values') : equalityClass(literal).replace(/^frozen/, '');
  });
  return first === second;
}

export const isSameOrEqual = (machine: Machine, left: Native, right: Native): boolean =>
  Object.is(left, right) || machine.isIdentical(left, right) || areEqual(machine, left, right);

/** Negative, zero or positive; NaN when a NaN makes every ordering false. */
export function order(machine: Machine, left: Native, right: Native): number {
  const a = machine.read(left);
  const b = machine.read(right);
  if (isNumeric(a) && isNumeric(b)) {
    const [x, y] = [numberOf(a), numberOf(b)];
    return x < y ? -1 : x > y ? 1 : x >= y ? 0 : Number.NaN;
  }
  const points = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) as number);
  if (a?.kind === 'str' && b?.kind === 'str') return lexicographic(points(a.value), points(b.value), (x, y) => x - y);
  const [xs, ys] = [machine.itemsOf(left), machine.itemsOf(right)];
  if (!xs || !ys || a?.kind !== b?.kind) return unsupported('ordering these values');
  return lexicographic(xs, ys, (x, y) => order(machine, x, y));
}

function lexicographic<Item>(xs: readonly Item[], ys: readonly Item[], compare: (x: Item, y: Item) => number): number {
  for (let index = 0; index < Math.min(xs.length, ys.length); index++) {
    const difference = compare(xs[index], ys[index]);
    if (difference !== 0) return difference;
  }
  return xs.length - ys.length;
}

/** For two bigints, or two numbers. */
const ARITHMETIC = {
  '+': (x: Native, y: Native) => x + y,
  '-': (x: Native, y: Native) => x - y,
  '*': (x: Native, y: Native) => x * y,
  '%': (x: Native, y: Native) => ((x % y) + y) % y,
};

export type Arithmetic = keyof typeof ARITHMETIC;

const isSmallCount = (native: Native): boolean => Number.isInteger(native) && native > 0 && native < 2 ** 26;

export function calculate(machine: Machine, symbol: Arithmetic, left: Native, right: Native): Native {
  // Loops do this at every turn, and numbers this small need no bigint to stay exact.
  if (machine.hasPlainValues && isSmallCount(left) && isSmallCount(right)) return ARITHMETIC[symbol](left, right);
  const a = machine.read(left);
  const b = machine.read(right);
  if (isNumeric(a) && isNumeric(b)) {
    if (symbol === '%' && Number(b.value) === 0) throw new Raised('ZeroDivisionError');
    if (a.kind !== 'float' && b.kind !== 'float') {
      return machine.makeInt(ARITHMETIC[symbol](BigInt(a.value), BigInt(b.value)));
    }
    const result = symbol === '%' ? Number.NaN : ARITHMETIC[symbol](Number(a.value), Number(b.value));
    return Number.isNaN(result) ? unsupported('this arithmetic on floats') : machine.make('float', result);
  }
  if (symbol === '+' && a?.kind === 'str' && b?.kind === 'str') return machine.make('str', a.value + b.value);
  if (symbol === '+' && a?.kind === b?.kind && (a?.kind === 'list' || a?.kind === 'tuple')) {
    return machine.make(a.kind, [...a.value, ...(b as typeof a).value]);
  }
  if (isNumeric(a) !== isNumeric(b) && symbol !== '*' && symbol !== '%') throw new Raised('TypeError');
  return unsupported(`${symbol} on these values`);
}
