/** Programs in which a dict's result depends on something beside the dict. */

import type { Expr } from '../../program/types.ts';
import { list, str } from '../../program/values.ts';
import { type Entry, script } from '../entry.ts';
import type { Start } from '../starts.ts';
import { WRAPPERS } from '../suite/comparison-and-text.ts';
import type { Line } from '../writer.ts';

const STORE = 'd[k] = v';
const KEY = str('z');

const CONTAINERS: readonly (readonly [made: Expr, change: Expr])[] = [
  [['dict'], ['setitem', 'x', KEY, 1]],
  [list(), ['append', 'x', 1]],
];

const READINGS: readonly Line[] = [
  ['repr(d)', ['repr', 'd']],
  ['repr(view)', ['repr', ['values', 'd']]],
  ['a == b', ['==', 'd', 'd2']],
  ['d[k]', ['getitem', 'd', KEY]],
];

/** Something deep in a value changes between two readings, and the dict is not told. */
export const innerChanges = (start: Start): Entry[] =>
  CONTAINERS.flatMap(([made, change]) =>
    WRAPPERS.map(([, wrap]) =>
      script({ about: STORE, literals: [wrap(made)], start }, [
        [STORE, ['assign', 'x', made]],
        [STORE, ['setitem', 'd', KEY, wrap('x')]],
        ['d.copy()', ['assign', 'd2', ['copy', 'd']]],
        [STORE, ['setitem', 'd2', KEY, wrap(made)]],
        ...READINGS,
        [STORE, change],
        ...READINGS,
      ]),
    ),
  );
