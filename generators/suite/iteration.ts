/** Iterators that are live while their dict is read or changed, and the order of keys. */
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { bytes, float, kindOf, list, str, tuple } from '../../program/values.ts';
import { operationOn } from '../operations.ts';
import { plainKeys } from '../pools.ts';
import type { Family } from '../profile.ts';
import { distinct } from '../values/twins.ts';
import type { Line } from '../writer.ts';
import { held } from './body.ts';
import { changesTo, STORE } from './core.ts';
import { labelOf } from './names.ts';
import { sequencesOf, type Test, test } from './test.ts';

const NEXT: Line = ['next(it)', ['next', 'it']];
const REST: Line = ['list(it)', ['list()', 'it']];
const ITERATORS: readonly Line[] = [
  ['it = iter(d)', ['assign', 'it', ['iter', 'd']]],
  ['it = reversed(d)', ['assign', 'it', ['reversed', 'd']]],
];

const KEYS = { strs: plainKeys, ints: [0, 1, 2], mixed: [1, plainKeys[0], tuple(1)] };

/** Changes and nexts under a live iterator, forward and in reverse. */
export function iteratorSequences(length: number, kind: keyof typeof KEYS, type: DictType = 'dict'): Test[] {
  const hotKeys = [...KEYS[kind]];
  const { popitem, clear, ...changes } = changesTo(hotKeys);
  const alphabet = { next: NEXT, ...changes, ...(length < 3 && { popitem, clear }) };
  const sequences = sequencesOf(alphabet, length).filter(([, lines]) => length < 3 || lines.includes(NEXT));
  const sizes = length === 1 ? [0, 1, 2] : kind === 'strs' ? [1, 2] : [2];
  return ITERATORS.flatMap((first) =>
    sequences.flatMap(([name, lines]) =>
      sizes.map((size) => {
        const given = {
          about: first[0],
          subject: operationOn(type, NEXT[0]),
          type,
          initial: { size, inputs: { hotKeys } },
        };
        return test([`${size}-${kind}`, name], given, [first, ...lines, NEXT, NEXT]);
      }),
    ),
  );
}

/** An iterator over values or items gives each as it is by then, whenever it was overwritten. */
export function overwritesAhead(type: DictType): Test[] {
  const overwrites = (value: Expr): Line[] => plainKeys.slice(0, 3).map((key) => [STORE, ['setitem', 'd', key, value]]);
  const makers = [
    ['it = iter(d)', 'iter'],
    ['it = reversed(view)', 'reversed'],
  ] as const;
  return makers
    .filter(([about]) => operationOn(type, about))
    .flatMap(([about, maker]) =>
      (['values', 'items'] as const).flatMap((view) =>
        Object.entries({ overwrite: [], 'next-then-overwrite': [NEXT] }).map(([name, begun]) =>
          test([view, name], { about, subject: operationOn(type, REST[0]), type, initial: { size: 3 } }, [
            [about, ['assign', 'it', [maker, [view, 'd']]]],
            ...begun,
            ...overwrites(8),
            NEXT,
            ...overwrites(9),
            REST,
          ]),
        ),
      ),
    );
}

/** Asking for a key of another kind may change a dict's form, which a live iterator must not notice. */
export const lookupsUnderIterators = (): Test[] =>
  ITERATORS.flatMap((first) =>
    Object.entries(KEYS).flatMap(([kind, hotKeys]) =>
      [1, str('z'), null, tuple(1), float(0.5), bytes('a'), list()].map((key) =>
        test(
          [`3-${kind}`, `look-up-${labelOf(key)}`],
          {
            about: first[0],
            subject: operationOn('dict', REST[0]),
            literals: [key],
            initial: { size: 3, inputs: { hotKeys } },
          },
          [first, NEXT, ['k in d', ['in', key, 'd']], NEXT, ['d.get(k)', ['get', 'd', key]], REST],
        ),
      ),
    ),
  );

/** An overwrite is no change of size, whatever the key, and whichever form a copy has given the dict. */
export const overwritesUnderIterators = (name: string, family: Family): Test[] =>
  [false, true].map((isCopy) =>
    test([name, isCopy ? 'overwrite-all-in-a-copy' : 'overwrite-all'], { about: 'it = iter(d)' }, (w) => {
      const keys = held(w, family);
      const stores = (value: Expr): Line[] => keys.map((key) => [STORE, ['setitem', 'd', key, value]]);
      w.lines(stores(1));
      if (isCopy) w.line('d.copy()', ['assign', 'd', ['copy', 'd']]);
      w.lines([ITERATORS[0], NEXT, ...stores(2), REST]);
    }),
  );

const sortOf = (key: Expr): string | undefined => kindOf(key)?.replace(/.*(int|float|bool)$/, 'number');

/** Each two keys of a family side by side in a display, and sorted if they are of one sort. */
export const keyOrders = (name: string, family: Family): Test[] =>
  distinct(family).flatMap((first, index, all) =>
    all.slice(index + 1).map((second) => {
      const lines: Line[] = [['{k: v, ...}', ['assign', 'd', ['dict', second, 1, first, 2]]]];
      if (sortOf(first) === sortOf(second)) lines.push(['sorted(d)', ['sorted', 'd']]);
      const given = { about: lines[lines.length - 1][0], literals: [first, second] };
      return test([name, `${labelOf(second)}-and-${labelOf(first)}`], given, lines);
    }),
  );
