/** What a Python runtime's methods give and throw, where JavaScript's would give a primitive or throw an Error. */

import { type LibraryTarget, type Native, unsupported } from '../target.ts';
import { resolveValues } from '../values.ts';
import { amended, OPERATORS, wrappedEverywhere } from './entries.ts';

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

/** A boxed 0 or False would be true to JavaScript. */
export function withUnboxedAnswers(target: LibraryTarget): LibraryTarget {
  if (typeof target.values !== 'object') return target;
  const { bool, int, str } = resolveValues(target.values);
  return wrappedEverywhere(target, ['__len__', '__bool__', 'className'], (ask) => (self) => {
    const answer = ask(self);
    return isObject(answer) ? (bool?.read(answer) ?? int?.read(answer) ?? str?.read(answer) ?? answer) : answer;
  });
}

function isNotImplemented(answer: Native): boolean {
  if (typeof answer === 'symbol') return answer.description?.includes('NotImplemented') === true;
  if (!isObject(answer)) return false;
  // A proxy or a transpiled object has one JS class for all of Python's.
  const names = [answer.constructor?.name, answer.type, answer.__class__?.__name__];
  return names.some((name) => typeof name === 'string' && name.includes('NotImplemented'));
}

/** What follows NotImplemented is up to the runtime's operator, which is not under test. */
export const withoutNotImplemented = (target: LibraryTarget): LibraryTarget =>
  wrappedEverywhere(target, OPERATORS, (operate) => (left, right) => {
    const answer = operate(left, right);
    return isNotImplemented(answer) ? unsupported('an operator that gives NotImplemented') : answer;
  });

/** A transpiler's exception may be a bare object that only its `__class__` names; a `name` that it inherits is not its own. */
export const withClassNamedExceptions = (target: LibraryTarget): LibraryTarget =>
  amended(target, {
    exception(thrown) {
      const named = target.exception?.(thrown);
      const name = named || Object.hasOwn(Object(thrown), 'name') ? undefined : thrown?.__class__?.__name__;
      return typeof name === 'string' ? { name, args: Array.isArray(thrown.args) ? thrown.args : undefined } : named;
    },
  });
