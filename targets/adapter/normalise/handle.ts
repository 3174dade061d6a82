import type { Native } from '../target.ts';

/** The latest version of a persistent dict. */
export interface Cell {
  current: Native;
}

const cells = new WeakMap<object, Cell>();

export const cellOf = (handle: Native): Cell | undefined => cells.get(handle);

export const currentOf = (value: Native): Native => cellOf(value)?.current ?? value;

/** One object for all the versions of a dict. The target meets it inside values, so it looks like the latest. */
export function handleFor(first: Native): Native {
  const cell: Cell = { current: first };
  const handle = new Proxy(
    {},
    {
      get(_, name) {
        const member = cell.current[name];
        return typeof member === 'function' && name !== 'constructor' ? member.bind(cell.current) : member;
      },
      has: (_, name) => name in cell.current,
      getPrototypeOf: () => Object.getPrototypeOf(cell.current),
      ownKeys: () => Reflect.ownKeys(cell.current),
      getOwnPropertyDescriptor(_, name) {
        const found = Reflect.getOwnPropertyDescriptor(cell.current, name);
        return found && { ...found, configurable: true };
      },
    },
  );
  cells.set(handle, cell);
  return handle;
}
