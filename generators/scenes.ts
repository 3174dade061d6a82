import type { DictType } from '../program/features.ts';
import type { Expr, Node } from '../program/types.ts';
import { Builder, type Palette } from './builder.ts';
import { counts, keyShapes, plainKeys, plainValues } from './pools.ts';
import { Random } from './random.ts';

/** A starting state for one move. Scenes do not depend on the seed. */
export interface Scene {
  palette?: Partial<Palette>;
  /** How many of the hot keys the dict starts with. */
  size: number;
  /** Further steps that give the dict a history. */
  prepare?(builder: Builder): void;
}

export function stage(type: DictType, scene: Scene, variant: number): Builder {
  const palette: Palette = {
    coldKeys: plainKeys.slice(3, 5),
    unhashables: [],
    values: plainValues.slice(0, 3),
    views: ['keys', 'values', 'items'],
    scale: 6,
    shape: keyShapes[0],
    ...scene.palette,
    hotKeys: [...(scene.palette?.hotKeys ?? plainKeys.slice(0, 3))],
  };
  if (type === 'Counter') palette.values = counts;
  const builder = new Builder(new Random(0, variant), palette);
  const { values, hotKeys } = palette;
  const entries = hotKeys.slice(0, scene.size).flatMap((key, index): Expr[] => [key, values[index % values.length]]);
  builder.type = type;
  builder.bind(builder.holding(type, ['dict', ...entries] as Node), type);
  scene.prepare?.(builder);
  return builder;
}

export const plainScenes: readonly Scene[] = [
  { size: 0 },
  { size: 1, palette: { hotKeys: plainKeys.slice(0, 1) } },
  { size: 2 },
  { size: 3, palette: { hotKeys: plainKeys.slice(0, 3).toReversed() } },
];

export const holeScene: Scene = { size: 3, prepare: (b) => b.emit(['delitem', b.d, b.random.pick(b.palette.hotKeys)]) };

/** For an OrderedDict, whose order then differs from that of its inserts. */
export const movedScene: Scene = { size: 3, prepare: (b) => b.emit(['move_to_end', b.d, b.palette.hotKeys[0]]) };

const fill = (b: Builder, count: number): void => b.emit(b.loop(0, count, (key) => [['setitem', b.d, key, 1]]));

const scaled = (shape: Palette['shape'], scale: number, prepare: Scene['prepare']): Scene => ({
  size: 0,
  palette: { shape, scale, hotKeys: [shape(0)], coldKeys: [shape(2000)] },
  prepare,
});

export const largeScene = (shape: Palette['shape'], scale: number): Scene =>
  scaled(shape, scale, (b) => fill(b, scale));

/** Most of the entries have been deleted again. */
export const drainedScene = (shape: Palette['shape'], scale: number): Scene =>
  scaled(shape, scale, (b) => {
    fill(b, scale);
    b.emit(b.loop(0, scale - 4, (key) => [['delitem', b.d, key]]));
  });
