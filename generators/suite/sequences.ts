/** All short sequences of changes, and all pairs of small dicts. */
import { contents } from '../../program/contents.ts';
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { list, tuple } from '../../program/values.ts';
import { checkOf } from '../checks.ts';
import { plainKeys } from '../pools.ts';
import type { Line } from '../writer.ts';
import { type Entry, product, script } from './entry.ts';

const [a, b] = plainKeys;

const changesTo = ([first, second, third]: readonly Expr[]): Line[] => [
  ['d[k] = v', ['setitem', 'd', third, 4]],
  ['d[k] = v', ['setitem', 'd', first, 5]],
  ['del d[k]', ['delitem', 'd', first]],
  ['del d[k]', ['delitem', 'd', second]],
  ['d.popitem()', ['popitem', 'd']],
  ['d.clear()', ['clear', 'd']],
];

const otherChangesTo = ([first, second]: readonly Expr[]): Line[] => [
  ['d.pop(k, default)', ['pop', 'd', first, 6]],
  ['d.setdefault(k, default)', ['setdefault', 'd', first, 6]],
  ['d.update(pairs)', ['update', 'd', list(tuple(second, 6), tuple(first, 7))]],
];

const readingsOf = ([first, second]: readonly Expr[]): Line[] => [
  ['k in d', ['in', first, 'd']],
  ['k in d', ['in', second, 'd']],
  ['list(d.items())', contents('d')],
  ['list(d)', ['list()', 'd']],
  ['list(reversed(d))', ['list()', ['reversed', 'd']]],
  ['bool(d)', ['bool', 'd']],
  ['d.copy()', contents(['copy', 'd'])],
  // A dict that has a history equals one that has none.
  ['a == b', ['==', 'd', ['dict']]],
  ['a == b', ['==', ['dict', first, 1], 'd']],
];

export function changeSequences(length: number, hotKeys = plainKeys, type: DictType = 'dict'): Entry[] {
  const changes = [...changesTo(hotKeys), ...(length > 2 ? [] : otherChangesTo(hotKeys))];
  return product(changes, length).flatMap((lines) =>
    (length > 1 ? [0, 2] : [0, 1, 2, 3]).map((size) => {
      const start = { size, ingredients: { hotKeys: [...hotKeys] } };
      const about = lines.at(-1)?.[0] ?? 'd[k] = v';
      return script({ about, type, start, literals: hotKeys }, [...lines, ...readingsOf(hotKeys)]);
    }),
  );
}

const NEXT: Line = ['next(it)', ['next', 'it']];
const ITERATORS: readonly Line[] = [
  ['it = iter(d)', ['assign', 'it', ['iter', 'd']]],
  ['it = reversed(d)', ['assign', 'it', ['reversed', 'd']]],
];

/** Changes and nexts under a live iterator, forward and in reverse. */
export function iteratorSequences(length: number, type: DictType = 'dict'): Entry[] {
  const alphabet = [NEXT, ...changesTo(plainKeys).slice(0, length > 2 ? 4 : 6)];
  const sequences = product(alphabet, length).filter((lines) => length < 3 || lines.includes(NEXT));
  const sizes = length < 3 ? [0, 1, 2] : [1, 2];
  return ITERATORS.flatMap((first) =>
    sequences.flatMap((lines) =>
      sizes.map((size) => script({ about: first[0], type, start: { size } }, [first, ...lines, NEXT, NEXT])),
    ),
  );
}

/** An iterator over values or items gives each as it is by then, whenever it was overwritten. */
export function overwritesAhead(type: DictType): Entry[] {
  const overwrites = (value: Expr): Line[] =>
    plainKeys.slice(0, 3).map((key) => ['d[k] = v', ['setitem', 'd', key, value]]);
  const makers = [
    ['it = iter(d)', 'iter'],
    ['it = reversed(view)', 'reversed'],
  ] as const;
  return makers
    .filter(([about]) => checkOf(type, about))
    .flatMap(([about, maker]) =>
      (['values', 'items'] as const).flatMap((view) =>
        [[], [NEXT]].map((begun) =>
          script({ about, type, start: { size: 3 } }, [
            [about, ['assign', 'it', [maker, [view, 'd']]]],
            ...begun,
            ...overwrites(8),
            NEXT,
            ...overwrites(9),
            ['list(it)', ['list()', 'it']],
          ]),
        ),
      ),
    );
}

/** Asking for a key of another kind may change a dict's form, which a live iterator must not notice. */
export const lookupsUnderIterators = (keys: readonly Expr[]): Entry[] =>
  ITERATORS.flatMap((first) =>
    [plainKeys, [0, 1, 2]].flatMap((hotKeys) =>
      keys.map((key) =>
        script({ about: first[0], literals: [key], start: { size: 3, ingredients: { hotKeys } } }, [
          first,
          NEXT,
          ['k in d', ['in', key, 'd']],
          NEXT,
          ['d.get(k)', ['get', 'd', key]],
          ['list(it)', ['list()', 'it']],
        ]),
      ),
    ),
  );

export function pairsOfDicts(): Entry[] {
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
  return product(displays, 2).map(([left, right]) =>
    script({ about: 'a == b' }, [['d[k] = v', ['assign', 'd', left]], ['d[k] = v', ['assign', 'd2', right]], ...lines]),
  );
}

/** Which of two equal elements is kept, and which ones are hashed, depends on the sizes and the types of the operands. */
export function unevenOperands(): Entry[] {
  const entries: Expr[][] = [
    [1, 1],
    [true, 1],
    [true, 1, a, 1],
    [1, list()],
    [a, list(), 1, 1],
  ];
  const lines: Line[] = [
    ...(['keys', 'items'] as const).flatMap((view): Line[] => [
      ['view & view', ['&', [view, 'd'], [view, 'd2']]],
      ['view & set', ['&', [view, 'd'], ['set', true, b]]],
      ['view & set', ['==', [view, 'd'], ['set', true]]],
      ['view & set', ['&', [view, 'd'], ['frozenset', true, b]]],
    ]),
    ['view.isdisjoint(view)', ['isdisjoint', ['keys', 'd'], ['items', 'd2']]],
  ];
  return product(entries, 2).map(([left, right]) =>
    script({ about: 'view & view', literals: [['frozenset', true, 2]] }, [
      ['d[k] = v', ['assign', 'd', ['dict', ...left]]],
      ['d[k] = v', ['assign', 'd2', ['dict', ...right]]],
      ...lines,
    ]),
  );
}
