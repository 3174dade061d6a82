/** Programs in which a dict's result depends on something beside the dict. */
import { contents } from '../../program/contents.ts';
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { list, str, tuple } from '../../program/values.ts';
import type { Start } from '../starts.ts';
import type { Line } from '../writer.ts';
import { type Entry, script } from './entry.ts';

const STORE = 'd[k] = v';
const KEY = str('z');

const WRAPPERS: readonly ((inner: Expr) => Expr)[] = [
  (inner) => inner,
  (inner) => tuple(1, inner),
  (inner) => tuple(tuple(inner)),
  (inner) => list(inner),
  (inner) => ['dict', KEY, inner],
];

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
    WRAPPERS.map((wrap) =>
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

/** What ends a cycle is that a value is equal to itself, and that a dict which is being printed is not entered again. */
export const selfHolders = (type: DictType): Entry[] =>
  WRAPPERS.map((wrap) =>
    script({ about: STORE, type, literals: [wrap(1)] }, [
      [STORE, ['setitem', 'd', KEY, wrap('d')]],
      ['a == b', ['==', 'd', 'd']],
      ['d == d.copy()', ['==', 'd', ['copy', 'd']]],
      ['repr(d)', ['repr', 'd']],
    ]),
  );

/** A defaultdict's factory changes that very dict. */
export const meddlingFactories = (): Entry[] =>
  (
    [
      ['setdefault', 'd', KEY, 1],
      ['setdefault', 'd', str('y'), 1],
      ['clear', 'd'],
    ] as const
  ).map((change) =>
    script({ about: 'the factory of a copy', type: 'defaultdict' }, [
      [STORE, ['assign', 'd', ['defaultdict', ['lambda', ['tuple'], tuple(change)]]]],
      [STORE, ['setitem', 'd', str('a'), 1]],
      ['d[k]', ['getitem', 'd', KEY]],
      ['list(d.items())', contents('d')],
    ]),
  );

/** The very same key fails again, whatever the first failure left in it or in the dict. */
export const repeatedFailures = (unhashables: readonly Expr[], type: DictType): Entry[] =>
  unhashables.map((key) =>
    script({ about: STORE, literals: [key], type, start: { size: 1 } }, [
      [STORE, ['assign', 'x', key]],
      ['k in d', ['in', 'x', 'd']],
      ['k in d', ['in', 'x', 'd']],
      [STORE, ['setitem', 'd', 'x', 1]],
      ['list(d)', ['list()', 'd']],
    ]),
  );
