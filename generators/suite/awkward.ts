/** Operands that a move seldom draws, and that code is seldom written for: empty, unhashable, raising or of mixed kinds. */
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { list, str, tuple } from '../../program/values.ts';
import { userKeyChecks } from '../checks.ts';
import { plainKeys } from '../pools.ts';
import type { Family } from '../profile.ts';
import { distinct } from '../values/twins.ts';
import type { Line } from '../writer.ts';
import { type Entry, held, product, script } from './entry.ts';

const [a] = plainKeys;
const STORE = 'd[k] = v';

/** Keys against items, where an item cannot be hashed, and where a key looks like an item. */
export function crossedViews(type: DictType): Entry[] {
  const entries: Expr[][] = [
    [a, 1],
    [a, list()],
    [tuple(a, 1), 1],
  ];
  return product(entries, 2).flatMap(([ours, theirs]) =>
    product(['keys', 'items'] as const, 2).map(([left, right]) =>
      script({ about: 'view & view', type, literals: [ours[0], theirs[0]] }, (w) => {
        const sides: Expr[] = [
          [left, 'd'],
          [right, 'd2'],
        ];
        w.lines([
          [STORE, ['setitem', 'd', ...ours]],
          [STORE, ['assign', 'd2', w.holding(type, ['dict', ...theirs])]],
          ...(['&', '-', '^', '==', '<='] as const).map((symbol): Line => [`view ${symbol} view`, [symbol, ...sides]]),
          ['view.isdisjoint(view)', ['isdisjoint', ...sides]],
        ]);
      }),
    ),
  );
}

/** Items that cannot be hashed, against a list or a set on either side. */
export const unhashableItems = (type: DictType): Entry[] =>
  (['list', 'set'] as const).flatMap((kind) =>
    [[], [tuple(a, 1)]].map((items) => {
      const [view, other]: Expr[] = [
        ['items', 'd'],
        [kind, ...items],
      ];
      return script({ about: `view & ${kind}`, type, literals: [list(), other] }, [
        [STORE, ['setitem', 'd', a, list()]],
        ...(['&', '|', '-', '^'] as const).flatMap((symbol): Line[] => [
          [`view ${symbol} ${kind}`, [symbol, view, other]],
          [`${kind} ${symbol} view`, [symbol, other, view]],
        ]),
      ]);
    }),
  );

/** What a key's own methods raise has to come through a view too, which has lookups of its own. */
export const userKeysThroughViews = (): Entry[] =>
  userKeyChecks.flatMap((check) =>
    distinct(check.keys).flatMap((key) => {
      const lookups: Line[] = [
        ['k in d.keys()', ['in', key, ['keys', 'd']]],
        ['(k, v) in d.items()', ['in', tuple(key, 1), ['items', 'd']]],
        ['view & list', ['len', ['&', ['keys', 'd'], list(key)]]],
        ['list & view', ['len', ['&', list(key), ['keys', 'd']]]],
        ['view - list', ['len', ['-', ['keys', 'd'], list(key)]]],
        ['view.isdisjoint(list)', ['isdisjoint', ['keys', 'd'], list(key)]],
      ];
      return lookups.map((lookup) =>
        script({ about: STORE, check, literals: [key] }, [lookup, [STORE, ['setitem', 'd', key, 1]], lookup]),
      );
    }),
  );

/** An overwrite is no change of size, whatever the key, and whichever form a copy has given the dict. */
export const overwritesUnderIterators = (family: Family): Entry[] =>
  [false, true].map((isCopy) =>
    script({ about: 'it = iter(d)' }, (w) => {
      const keys = held(w, family);
      const stores = (value: Expr): Line[] => keys.map((key) => [STORE, ['setitem', 'd', key, value]]);
      w.lines(stores(1));
      if (isCopy) w.line('d.copy()', ['assign', 'd', ['copy', 'd']]);
      w.lines([
        ['it = iter(d)', ['assign', 'it', ['iter', 'd']]],
        ['next(it)', ['next', 'it']],
        ...stores(2),
        ['list(it)', ['list()', 'it']],
      ]);
    }),
  );

/** A loop over nothing never finds out that its operand is of the wrong type. */
export const emptyNonMappings = (): Entry[] =>
  [list(), tuple(), str('')].flatMap((empty) =>
    [
      ['{**pairs}', ['len', ['unpack', 'd', empty]]] as const,
      ['a | b', ['|', 'd', empty]] as const,
      ['a == b', ['==', 'd', empty]] as const,
    ].flatMap((line) => [0, 1].map((size) => script({ about: line[0], start: { size } }, [line]))),
  );
