/** Finds out what an adapter's operation does, by giving it a stand-in for the dict. */
import type { Method, Native } from '../../adapter/target.ts';
import { type Code, listed, member, operand, primitive } from './code.ts';

export type Spelling = (self: Code, args: readonly Code[]) => string;

/**
 * How to write an operation that makes one call on the dict, or reads one field, and gives what came of that or
 * nothing. `undefined` for an operation that does anything more.
 */
export function spellingOf(operation: Method, sample: object, arity: number): Spelling | undefined {
  const given = Array.from({ length: arity }, (): Native => []);
  const results = new Map<Native, Spelling | undefined>();
  const calls: (Spelling | undefined)[] = [];
  function resultOf(spelling: Spelling | undefined): Native {
    const result: Native = [];
    results.set(result, spelling);
    return result;
  }
  function called(name: string | symbol, passed: Native[]): Native {
    const choose = (args: readonly Code[]) => passed.map((one) => args[given.indexOf(one)] ?? primitive(one));
    const spelling: Spelling = (self, args) => `${operand(self)}${member(name)}(${listed(choose(args))})`;
    calls.push(passed.every((one) => given.includes(one) || primitive(one)) ? spelling : undefined);
    return resultOf(calls.at(-1));
  }
  const standIn = new Proxy(Array.isArray(sample) ? [] : {}, {
    has: (_, name) => name in sample,
    getPrototypeOf: () => Object.getPrototypeOf(sample),
    get(_, name) {
      if (name === 'constructor' || !(name in sample)) return Reflect.get(sample, name);
      if (typeof Reflect.get(sample, name) === 'function') return (...passed: Native[]) => called(name, passed);
      return resultOf((self) => operand(self) + member(name));
    },
  });
  try {
    const result = operation(standIn, ...given);
    if (calls.length > 1) return undefined;
    if (result === standIn && calls.length === 0) return operand;
    return result === undefined ? calls[0] : results.get(result);
  } catch {
    return undefined;
  }
}
