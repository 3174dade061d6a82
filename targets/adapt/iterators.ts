/** Python's iterator protocol, in both directions, and the adapter's `lazy`. */
import { Cursor, END } from '../execute/cursor.ts';
import { type LibraryTarget, type Native, unsupported } from '../target.ts';
import { attempt } from './attempt.ts';
import { ITERATING, OPERATORS, wrappedEverywhere } from './entries.ts';

const TAKING_SOURCES = ['construct', 'fromkeys', 'update', 'subtract', 'isdisjoint', ...OPERATORS];

function isStop(target: LibraryTarget, thrown: Native): boolean {
  const named = attempt(() => target.exception?.(thrown));
  const names = [named, Object(named).name, thrown, thrown?.name, thrown?.constructor?.name];
  return names.some((name) => typeof name === 'string' && name.endsWith('StopIteration'));
}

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

  constructor(source: Cursor, stop: unknown) {
    super(() => source.take());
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

function sourceMaker(target: LibraryTarget): (source: Cursor) => Native {
  let asked: { stop: ReturnType<typeof findStop> } | undefined;
  return (source) => {
    asked ??= { stop: findStop(target) };
    const both = asked.stop ? new PythonIterator(source, asked.stop.thrown) : source;
    return target.lazy ? (target.lazy(both) ?? unsupported('lazy sources')) : both;
  };
}

export function withIterators(target: LibraryTarget): LibraryTarget {
  const makeSource = sourceMaker(target);
  const reading = wrappedEverywhere(target, ITERATING, (iterate) => (self) => toJavaScript(target, iterate(self)));
  return wrappedEverywhere(reading, TAKING_SOURCES, (operation: Native) => (...args) => {
    for (let index = 0; index < args.length; index++) {
      if (args[index] instanceof Cursor) args[index] = makeSource(args[index]);
    }
    return operation(...args);
  });
}
