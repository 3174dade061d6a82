import type { DictType } from '../../program/features.ts';
import type { Expr, Node } from '../../program/types.ts';
import type { Inputs } from '../builder.ts';
import { type Formula, keyFormulas } from '../key-formulas.ts';
import { counts, plainKeys, plainValues } from '../pools.ts';
import type { Profile } from '../profile.ts';
import { PlainChoices, Random } from '../random.ts';
import { loopOver, Writer } from '../writer.ts';

/** The state that a program's first dict is put in. It does not depend on the seed. */
export interface InitialState {
  inputs?: Partial<Inputs>;
  /** How many of the hot keys its display has. */
  size: number;
  /** The operation is tried on this very state, with no optional step before it. */
  isPlain?: boolean;
  /** Further steps that give it a history. */
  prepare?(writer: Writer): void;
}

export function setUp(profile: Profile, type: DictType, initial: InitialState, variant = 0): Writer {
  const inputs: Inputs = {
    coldKeys: plainKeys.slice(3, 5),
    unhashables: [],
    values: plainValues.slice(0, 3),
    views: profile.views,
    scale: 6,
    keyAt: keyFormulas.ints,
    ...initial.inputs,
    hotKeys: [...(initial.inputs?.hotKeys ?? plainKeys.slice(0, 3))],
  };
  if (type === 'Counter') inputs.values = counts;
  const writer = new Writer(new (initial.isPlain ? PlainChoices : Random)(0, variant), inputs, profile);
  const { values, hotKeys } = inputs;
  const entries = hotKeys.slice(0, initial.size).flatMap((key, index): Expr[] => [key, values[index % values.length]]);
  writer.type = type;
  writer.bind(writer.holding(type, ['dict', ...entries] as Node), type);
  initial.prepare?.(writer);
  return writer;
}

export const plainStates: readonly InitialState[] = [
  { size: 0 },
  { size: 1, inputs: { hotKeys: plainKeys.slice(0, 1) } },
  { size: 2 },
  { size: 3, inputs: { hotKeys: plainKeys.slice(0, 3).toReversed() } },
];

export const holeState: InitialState = {
  size: 3,
  prepare: (w) => w.line('del d[k]', ['delitem', w.d, w.random.pick(w.inputs.hotKeys)]),
};

/** For an OrderedDict, whose order then differs from that of its inserts. */
export const movedState: InitialState = {
  size: 3,
  prepare: (w) => w.line('d.move_to_end(k)', ['move_to_end', w.d, w.inputs.hotKeys[0]]),
};

function fill(w: Writer, count: number): void {
  w.line('fill in a loop', loopOver([count], ['setitem', w.d, w.inputs.keyAt('i'), 'i']));
  w.size = Math.max(w.size, count);
  w.filled = count;
}

/** The bounds of a loop that deletes. */
export const everyThird = (count: number): number[] => [0, count, 3];

/** A large dict that has one key of another kind, which is its only hot key. */
export const mixedState = (keyAt: Formula, odd: Expr): InitialState => ({
  size: 0,
  inputs: { keyAt, scale: 20, hotKeys: [odd], coldKeys: [odd] },
  prepare(w) {
    fill(w, 20);
    w.line('d[k] = v', ['setitem', w.d, odd, 1]);
  },
});

/** Its hot keys are the first, the last, a middle one and the next. */
export const largeState = (keyAt: Formula, count: number, holesIn?: (count: number) => number[]): InitialState => ({
  size: 0,
  inputs: {
    keyAt,
    scale: count,
    hotKeys: [0, count - 1, count >> 1, count].map(keyAt),
    coldKeys: [keyAt(count + 2000)],
  },
  prepare(w) {
    fill(w, count);
    if (holesIn) w.line('delete in a loop', loopOver(holesIn(count), ['delitem', w.d, keyAt('i')]));
  },
});
