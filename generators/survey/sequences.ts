/** All short sequences of changes, and all pairs of small dicts. */
import type { Expr } from '../../program/types.ts';
import { kindOf, list, tuple } from '../../program/values.ts';
import { contents } from '../moves/move.ts';
import { plainKeys } from '../pools.ts';
import type { Profile } from '../profile.ts';
import { available, type Entry, type Line, product, script } from './script.ts';

const [a, b, c] = plainKeys;

const CHANGES: readonly Line[] = [
  ['d[k] = v', ['setitem', 'd', c, 4]],
  ['d[k] = v', ['setitem', 'd', a, 5]],
  ['del d[k]', ['delitem', 'd', a]],
  ['del d[k]', ['delitem', 'd', b]],
  ['d.popitem()', ['popitem', 'd']],
  ['d.clear()', ['clear', 'd']],
];

const OTHER_CHANGES: readonly Line[] = [
  ['d.pop(k, default)', ['pop', 'd', a, 6]],
  ['d.setdefault(k, default)', ['setdefault', 'd', a, 6]],
  ['d.update(pairs)', ['update', 'd', list(tuple(b, 6), tuple(a, 7))]],
];

const READINGS: readonly Line[] = [
  ['k in d', ['in', a, 'd']],
  ['k in d', ['in', b, 'd']],
  ['list(d.items())', contents('d')],
  ['list(d)', ['list()', 'd']],
  ['list(reversed(d))', ['list()', ['reversed', 'd']]],
  ['bool(d)', ['bool', 'd']],
  ['d.copy()', contents(['copy', 'd'])],
];

export function changeSequences(profile: Profile, length: number): Entry[] {
  const changes = available(profile, length > 2 ? CHANGES : [...CHANGES, ...OTHER_CHANGES]);
  return product(changes, length).flatMap((lines) =>
    (length > 1 ? [0, 2] : [0, 1, 2, 3]).map((size) => script(profile, { size }, [...lines, ...READINGS])),
  );
}

/** Changes and nexts under a live iterator, forward and in reverse. */
export function iteratorSequences(profile: Profile, length: number): Entry[] {
  const next: Line = ['next(it)', ['next', 'it']];
  if (available(profile, [next]).length === 0) return [];
  const starts = available(profile, [
    ['it = iter(d)', ['assign', 'it', ['iter', 'd']]],
    ['it = reversed(d)', ['assign', 'it', ['reversed', 'd']]],
  ]);
  const alphabet = [next, ...available(profile, CHANGES.slice(0, length > 2 ? 4 : 6))];
  const sequences = product(alphabet, length).filter((lines) => length < 3 || lines.includes(next));
  const sizes = length < 3 ? [0, 1, 2] : [1, 2];
  return starts.flatMap((start) =>
    sequences.flatMap((lines) => sizes.map((size) => script(profile, { size }, [start, ...lines, next, next]))),
  );
}

export function pairsOfDicts(profile: Profile): Entry[] {
  const displays = [[], [a], [b], [a, b], [b, a]].flatMap((keys) =>
    product<Expr>([1, null], keys.length).map(
      (values): Expr => ['dict', ...keys.flatMap((key, at) => [key, values[at]])],
    ),
  );
  const [keys, items] = (['keys', 'items'] as const).map((view): Expr[] => [
    [view, 'd'],
    [view, 'd2'],
  ]);
  const lines: Line[] = [
    ['a == b', ['==', 'd', 'd2']],
    ['a != b', ['!=', 'd', 'd2']],
    ['a | b', contents(['|', 'd', 'd2'])],
    ...(['==', '<=', '&', '-', '^'] as const).map((symbol): Line => [`view ${symbol} view`, [symbol, ...items]]),
    ...(['==', '<', '>=', '|'] as const).map((symbol): Line => [`view ${symbol} view`, [symbol, ...keys]]),
    ['view.isdisjoint(view)', ['isdisjoint', ...items]],
    ['d.update(mapping)', ['update', 'd', 'd2']],
  ];
  if (available(profile, lines).length === 0) return [];
  return product(displays, 2).map(([left, right]) =>
    script(profile, { size: 0 }, [
      ['d[k] = v', ['assign', 'd', left]],
      ['d[k] = v', ['assign', 'd2', right]],
      ...lines,
    ]),
  );
}

/** Which of two equal elements is kept, and which ones are hashed, depends on the sizes and the types of the operands. */
export function unevenOperands(profile: Profile): Entry[] {
  const entries: Expr[][] = [
    [1, 1],
    [true, 1],
    [true, 1, a, 1],
    [1, list()],
    [a, list(), 1, 1],
  ];
  const canHold = (kind: string): boolean => profile.keyFamilies.flat().some((key) => kindOf(key) === kind);
  const lines: Line[] = [
    ...(['keys', 'items'] as const).flatMap((view): Line[] => [
      ['view & view', ['&', [view, 'd'], [view, 'd2']]],
      ['view & set', ['&', [view, 'd'], ['set', true, b]]],
      ...(canHold('frozenset') ? [['view & set', ['&', [view, 'd'], ['frozenset', true, b]]] as const] : []),
    ]),
    ['view.isdisjoint(view)', ['isdisjoint', ['keys', 'd'], ['items', 'd2']]],
  ];
  if (available(profile, lines).length === 0) return [];
  return product(entries, 2).map(([left, right]) =>
    script(profile, { size: 0 }, [
      ['d[k] = v', ['assign', 'd', ['dict', ...left]]],
      ['d[k] = v', ['assign', 'd2', ['dict', ...right]]],
      ...lines,
    ]),
  );
}
