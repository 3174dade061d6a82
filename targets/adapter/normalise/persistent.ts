/** Lets programs, which change dicts in place, run on an API whose changes give a new dict. */
import { type DictAdapter, type LibraryTarget, type Method, methodNames, type Native, unsupported } from '../target.ts';
import { amended, ITERATING, MAPPING_ENTRIES, OPERATORS, withAdapters, wrapped } from './entries.ts';
import { cellOf, currentOf, handleFor } from './handle.ts';

const MAKING = ['create', 'construct', 'literal', 'unpack', 'fromkeys'];
const IN_PLACE = ['__ior__', '__iand__', '__ixor__', '__iadd__', '__isub__'];
const CHANGING = ['__setitem__', '__delitem__', 'clear', 'update', 'subtract', 'move_to_end', ...IN_PLACE];
const TAKING = ['pop', 'popitem', 'setdefault'];
const VIEWING = ['keys', 'values', 'items', 'mapping'];
/** These read the dicts that they are given, where the others may store them. */
const READING = ['construct', 'unpack', 'update', 'subtract', ...OPERATORS];

/** Throws once `self` has a newer version. A view or an iterator rightly goes on showing the old one. */
type Guard = () => void;

function guardOf(self: Native): Guard {
  const version = currentOf(self);
  return () => currentOf(self) === version || unsupported('a view or an iterator of an older version');
}

function guarded(iterable: Native, guard: Guard | undefined): Native {
  if (!guard) return iterable;
  const iterator = typeof iterable?.next === 'function' ? iterable : iterable[Symbol.iterator]();
  return {
    next() {
      guard();
      return iterator.next();
    },
  };
}

/** Only a handle lets a persistent dict contain itself, so the target need not expect that. */
function withoutCycles(call: () => Native, args: Native[]): Native {
  try {
    return call();
  } catch (thrown) {
    const overflows = thrown instanceof RangeError && /call stack/.test(thrown.message);
    if (overflows && args.some((arg) => leadsBack(arg))) unsupported('a persistent dict that contains itself');
    throw thrown;
  }
}

function leadsBack(value: Native, path: Native[] = [], seen = new Set<Native>()): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (path.includes(value)) return path.slice(path.indexOf(value)).some(cellOf);
  if (seen.has(value)) return false;
  seen.add(value);
  const inner = currentOf(value);
  const parts = inner instanceof Map ? [...inner.values()] : Object.values(inner);
  return parts.some((part) => leadsBack(part, [...path, value], seen));
}

export function withVersions(target: LibraryTarget): LibraryTarget {
  const guards = new WeakMap<object, Guard>();
  const isVersion = (value: Native): boolean =>
    Object(value) === value && !cellOf(value) && MAPPING_ENTRIES.some((type) => target[type]?.is(value));

  function settle(name: string, self: Native, result: Native): Native {
    const cell = MAKING.includes(name) ? undefined : cellOf(self);
    if (cell && CHANGING.includes(name)) {
      if (isVersion(result)) cell.current = result;
      return IN_PLACE.includes(name) ? self : undefined;
    }
    if (cell && TAKING.includes(name)) {
      const at = Array.isArray(result) && result.length === 2 ? result.findIndex(isVersion) : -1;
      if (at < 0) unsupported(`a persistent ${name} that does not give [value, dict]`);
      cell.current = result[at];
      return result[1 - at];
    }
    if (ITERATING.includes(name)) return guarded(result, guardOf(self));
    if (!VIEWING.includes(name)) return isVersion(result) ? handleFor(result) : result;
    if (Object(result) === result) guards.set(result, guardOf(self));
    return result;
  }

  const onDict =
    (operation: Native, name: string): Method =>
    (...args) => {
      const isRead = (index: number) => READING.includes(name) || (index === 0 && !MAKING.includes(name));
      const given = args.map((arg, index) => (isRead(index) ? currentOf(arg) : arg));
      return settle(
        name,
        args[0],
        withoutCycles(() => operation(...given), args),
      );
    };

  const onView =
    (operation: Native, name: string): Method =>
    (...args) => {
      for (const arg of args) guards.get(arg)?.();
      const result = operation(...args);
      return ITERATING.includes(name) ? guarded(result, guards.get(args[0])) : result;
    };

  const versioned = (adapter: DictAdapter): DictAdapter =>
    amended(wrapped(adapter, [...MAKING, ...methodNames], onDict), {
      is: (value) => cellOf(value) !== undefined && adapter.is(currentOf(value)),
    });
  return amended(withAdapters(target, versioned), { view: wrapped(target.view ?? {}, methodNames, onView) });
}
