/** Python's iterator protocol, in both directions, and the adapter's `lazy`. */
import { exceptionBases } from '../../../program/language-operations.ts';
import { Cursor, END } from '../../run/library/cursor.ts';
import { attempt } from '../attempt.ts';
import { type LibraryTarget, type Native, unsupported } from '../target.ts';
import { ITERATING, OPERATORS, type Wrap, wrappedEverywhere } from './entries.ts';

const TAKING_SOURCES = ['construct', 'fromkeys', 'update', 'subtract', 'isdisjoint', ...OPERATORS];

function namesOf(target: LibraryTarget, thrown: Native): string[] {
  const named = attempt(() => target.exception?.(thrown));
  const names = [named, Object(named).name, thrown, thrown?.name, thrown?.constructor?.name];
  return names.filter((name) => typeof name === 'string');
}

const isStop = (target: LibraryTarget, thrown: Native): boolean =>
  namesOf(target, thrown).some((name) => name.endsWith('StopIteration'));

/** JavaScript's protocol comes first where a value has both. */
function pythonIteratorOf(iterable: Native): Native {
  if (typeof iterable?.next === 'function' || iterable?.[Symbol.iterator]) return undefined;
  if (typeof iterable?.__next__ === 'function') return iterable;
  return typeof iterable?.__iter__ === 'function' ? iterable.__iter__() : undefined;
}

function toJavaScript(target: LibraryTarget, iterable: Native): Native {
  const iterator = pythonIteratorOf(iterable);
  if (typeof iterator?.__next__ !== 'function') return iterator ?? iterable;
  return {
    next() {
      try {
        return { done: false, value: iterator.__next__() };
      } catch (thrown) {
        if (isStop(target, thrown)) return { done: true, value: undefined };
        throw thrown;
      }
    },
  };
}

/** A runtime knows StopIteration by its own class or fields, so one is taken from the end of an empty dict. */
function findStop(target: LibraryTarget): { thrown: unknown } | undefined {
  const { dict, view } = target;
  const ways = [() => dict.__iter__?.(dict.create()), () => view?.__iter__?.(dict.items?.(dict.create()))];
  for (const way of ways) {
    try {
      const iterable: Native = way();
      (typeof iterable?.__next__ === 'function' ? iterable : pythonIteratorOf(iterable))?.__next__();
    } catch (thrown) {
      if (isStop(target, thrown)) return { thrown };
    }
  }
  return undefined;
}

/** A lazy source that speaks both protocols. */
class PythonIterator extends Cursor {
  readonly #stop: unknown;

  constructor(pull: () => Native, stop: unknown) {
    super(pull);
    this.#stop = stop;
  }

  __iter__(): this {
    return this;
  }

  __next__(): Native {
    const item = this.take();
    if (item === END) throw this.#stop;
    return item;
  }
}
Object.defineProperty(PythonIterator, 'name', { value: Cursor.name });

const noting = (source: Cursor, raised: unknown[]) => (): Native => {
  try {
    return source.take();
  } catch (thrown) {
    raised.push(thrown);
    throw thrown;
  }
};

/** Hands an operation its lazy sources in the form that the target reads. */
function withSources(target: LibraryTarget): Wrap {
  let asked: { stop: ReturnType<typeof findStop> } | undefined;
  return (operation: Native) =>
    (...args) => {
      if (!args.some((arg) => arg instanceof Cursor)) return operation(...args);
      asked ??= { stop: findStop(target) };
      const { stop } = asked;
      if (!stop && !target.lazy) return operation(...args);
      const raised: unknown[] = [];
      const convert = (source: Cursor): Native => {
        const pull = noting(source, raised);
        const iterator = stop ? new PythonIterator(pull, stop.thrown) : new Cursor(pull);
        return target.lazy ? (target.lazy(iterator) ?? unsupported('lazy sources')) : iterator;
      };
      try {
        return operation(...args.map((arg) => (arg instanceof Cursor ? convert(arg) : arg)));
      } catch (thrown) {
        // What a source raises is ours, and so foreign to a runtime, which may wrap it in an exception for such things.
        const isWrapped = raised.length > 0 && !raised.includes(thrown);
        if (isWrapped && !namesOf(target, thrown).some((name) => Object.hasOwn(exceptionBases, name)))
          unsupported('an exception from a source, which comes back wrapped');
        throw thrown;
      }
    };
}

export function withIterators(target: LibraryTarget): LibraryTarget {
  const reading = wrappedEverywhere(target, ITERATING, (iterate) => (self) => toJavaScript(target, iterate(self)));
  return wrappedEverywhere(reading, TAKING_SOURCES, withSources(target));
}
