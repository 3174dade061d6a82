import type { DictType } from '../program/features.ts';
import type { Expr, Node } from '../program/types.ts';
import { Builder, type Ingredients } from './builder.ts';
import { counts, keyShapes, plainKeys, plainValues } from './pools.ts';
import { Random } from './random.ts';

/** A starting state for one move. Starts do not depend on the seed. */
export interface Start {
  ingredients?: Partial<Ingredients>;
  /** How many of the hot keys the dict starts with. */
  size: number;
  /** Further steps that give the dict a history. */
  prepare?(builder: Builder): void;
}

export function stage(type: DictType, start: Start, variant: number): Builder {
  const ingredients: Ingredients = {
    coldKeys: plainKeys.slice(3, 5),
    unhashables: [],
    values: plainValues.slice(0, 3),
    views: ['keys', 'values', 'items'],
    scale: 6,
    shape: keyShapes[0],
    ...start.ingredients,
    hotKeys: [...(start.ingredients?.hotKeys ?? plainKeys.slice(0, 3))],
  };
  if (type === 'Counter') ingredients.values = counts;
  const builder = new Builder(new Random(0, variant), ingredients);
  const { values, hotKeys } = ingredients;
  const entries = hotKeys.slice(0, start.size).flatMap((key, index): Expr[] => [key, values[index % values.length]]);
  builder.type = type;
  builder.bind(builder.holding(type, ['dict', ...entries] as Node), type);
  start.prepare?.(builder);
  return builder;
}

export const plainStarts: readonly Start[] = [
  { size: 0 },
  { size: 1, ingredients: { hotKeys: plainKeys.slice(0, 1) } },
  { size: 2 },
  { size: 3, ingredients: { hotKeys: plainKeys.slice(0, 3).toReversed() } },
];

export const holeStart: Start = {
  size: 3,
  prepare: (b) => b.emit(['delitem', b.d, b.random.pick(b.ingredients.hotKeys)]),
};

/** For an OrderedDict, whose order then differs from that of its inserts. */
export const movedStart: Start = { size: 3, prepare: (b) => b.emit(['move_to_end', b.d, b.ingredients.hotKeys[0]]) };

const fill = (b: Builder, count: number): void => b.emit(b.loop(0, count, (key) => [['setitem', b.d, key, 1]]));

const scaled = (shape: Ingredients['shape'], scale: number, prepare: Start['prepare']): Start => ({
  size: 0,
  ingredients: { shape, scale, hotKeys: [shape(0)], coldKeys: [shape(2000)] },
  prepare,
});

export const largeStart = (shape: Ingredients['shape'], scale: number): Start =>
  scaled(shape, scale, (b) => fill(b, scale));

/** Most of the entries have been deleted again. */
export const drainedStart = (shape: Ingredients['shape'], scale: number): Start =>
  scaled(shape, scale, (b) => {
    fill(b, scale);
    b.emit(b.loop(0, scale - 4, (key) => [['delitem', b.d, key]]));
  });
