import type { DictType } from '../../program/features.ts';
import type { Expr, Node } from '../../program/types.ts';
import type { Ingredients } from '../builder.ts';
import { counts, plainKeys, plainValues } from '../pools.ts';
import type { Profile } from '../profile.ts';
import { PlainChoices, Random } from '../random.ts';
import { type Shape, shapes } from '../shapes.ts';
import { loopOver, Writer } from '../writer.ts';

/** The state that a program's first dict is put in. Starts do not depend on the seed. */
export interface Start {
  ingredients?: Partial<Ingredients>;
  /** How many of the hot keys its display has. */
  size: number;
  /** The operation is tried on this very state, with no optional step before it. */
  isPlain?: boolean;
  /** Further steps that give it a history. */
  prepare?(writer: Writer): void;
}

export function stage(profile: Profile, type: DictType, start: Start, variant = 0): Writer {
  const ingredients: Ingredients = {
    coldKeys: plainKeys.slice(3, 5),
    unhashables: [],
    values: plainValues.slice(0, 3),
    views: profile.views,
    scale: 6,
    shape: shapes.ints,
    ...start.ingredients,
    hotKeys: [...(start.ingredients?.hotKeys ?? plainKeys.slice(0, 3))],
  };
  if (type === 'Counter') ingredients.values = counts;
  const writer = new Writer(new (start.isPlain ? PlainChoices : Random)(0, variant), ingredients, profile);
  const { values, hotKeys } = ingredients;
  const entries = hotKeys.slice(0, start.size).flatMap((key, index): Expr[] => [key, values[index % values.length]]);
  writer.type = type;
  writer.bind(writer.holding(type, ['dict', ...entries] as Node), type);
  start.prepare?.(writer);
  return writer;
}

export const plainStarts: readonly Start[] = [
  { size: 0 },
  { size: 1, ingredients: { hotKeys: plainKeys.slice(0, 1) } },
  { size: 2 },
  { size: 3, ingredients: { hotKeys: plainKeys.slice(0, 3).toReversed() } },
];

export const holeStart: Start = {
  size: 3,
  prepare: (w) => w.line('del d[k]', ['delitem', w.d, w.random.pick(w.ingredients.hotKeys)]),
};

/** For an OrderedDict, whose order then differs from that of its inserts. */
export const movedStart: Start = {
  size: 3,
  prepare: (w) => w.line('d.move_to_end(k)', ['move_to_end', w.d, w.ingredients.hotKeys[0]]),
};

function fill(w: Writer, count: number): void {
  w.line('fill in a loop', loopOver([count], ['setitem', w.d, w.ingredients.shape('i'), 'i']));
  w.size = Math.max(w.size, count);
  w.filled = count;
}

/** The bounds of a loop that deletes. */
export const everyThird = (count: number): number[] => [0, count, 3];

/** A large dict that has one key of another kind, which is its only hot key. */
export const mixedStart = (shape: Shape, odd: Expr): Start => ({
  size: 0,
  ingredients: { shape, scale: 20, hotKeys: [odd], coldKeys: [odd] },
  prepare(w) {
    fill(w, 20);
    w.line('d[k] = v', ['setitem', w.d, odd, 1]);
  },
});

/** Its hot keys are the first, the last, a middle one and the next. */
export const largeStart = (shape: Shape, count: number, holesIn?: (count: number) => number[]): Start => ({
  size: 0,
  ingredients: {
    shape,
    scale: count,
    hotKeys: [0, count - 1, count >> 1, count].map(shape),
    coldKeys: [shape(count + 2000)],
  },
  prepare(w) {
    fill(w, count);
    if (holesIn) w.line('delete in a loop', loopOver(holesIn(count), ['delitem', w.d, shape('i')]));
  },
});
