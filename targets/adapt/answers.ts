/** What a Python runtime's methods give and throw, where JavaScript's would give a primitive or throw an Error. */
import { resolveValues } from '../js-values.ts';
import { type LibraryTarget, type Native, unsupported } from '../target.ts';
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
  return isObject(answer) && answer.constructor?.name?.includes?.('NotImplemented') === true;
}

/** What follows NotImplemented is up to the runtime's operator, which is not under test. */
export const withoutNotImplemented = (target: LibraryTarget): LibraryTarget =>
  wrappedEverywhere(target, OPERATORS, (operate) => (left, right) => {
    const answer = operate(left, right);
    return isNotImplemented(answer) ? unsupported('an operator that gives NotImplemented') : answer;
  });

/** A transpiler's exception may be a bare object that only its `__class__` names. */
export const withClassNamedExceptions = (target: LibraryTarget): LibraryTarget =>
  amended(target, {
    exception(thrown) {
      const named = target.exception?.(thrown);
      if (named || thrown?.name !== undefined) return named;
      const name = thrown?.__class__?.__name__;
      return typeof name === 'string'
        ? { name, args: Array.isArray(thrown.args) ? thrown.args : undefined }
        : undefined;
    },
  });
