import { dictTypes } from '../../program/features.ts';
import type { Builder } from '../builder.ts';
import { contents, templates } from './template.ts';

/** Every other feature needs these to have something to work on, so they run whatever is selected. */
export const scaffolding = templates('core', dictTypes, {
  'list(d.items())': (b) => contents(b.d),
  'list(d)': (b) => ['list()', b.d],
  'len(d)': (b) => ['len', b.d],
  'd[k] = v': (b) => ['setitem', b.d, b.anyKey(), b.value()],
  'del d[k]': (b) => ['delitem', b.d, b.anyKey()],
});

export const core = templates('core', dictTypes, {
  'k in d': (b) => ['in', b.anyKey(), b.d],
  'd[k]': (b) => ['getitem', b.d, b.anyKey()],
  'd.pop(k)': (b) => ['pop', b.d, b.anyKey()],
  'd.pop(k, default)': (b) => ['pop', b.d, b.anyKey(), b.value()],
  'd.popitem()': (b) => ['popitem', b.d],
  'd.clear()': (b) => ['clear', b.d],
});

function span(b: Builder): [number, number] {
  const { scale } = b.inputs;
  const start = b.random.chance(0.6) ? 0 : b.random.below(scale);
  return [start, start + (b.random.chance(0.5) ? scale : b.random.between(1, scale))];
}

/** Loops that give a dict size and history. */
export const bulk = templates('core', dictTypes, {
  'fill in a loop': (b) => b.loop(...span(b), (key) => [['setitem', b.d, key, 'i']]),
  'delete in a loop': (b) => b.loop(...span(b), (key) => [['if', ['in', key, b.d], ['delitem', b.d, key]]]),
  'insert and delete in a loop': (b) =>
    b.loop(...span(b), (key) => [
      ['setitem', b.d, key, 'i'],
      ['delitem', b.d, key],
    ]),
  'thin out in a loop': (b) =>
    b.loop(...span(b), (key) => [['if', ['%', 'i', b.random.between(2, 4)], ['pop', b.d, key, null]]]),
  'popitem in a loop': (b) => ['listcomp', 'i', ['range', b.random.between(1, b.inputs.scale)], ['popitem', b.d]],
  'look up every key': (b) => ['listcomp', 'k', ['list()', b.d], ['getitem', b.d, 'k']],
  'test a range of keys': (b) => ['listcomp', 'i', ['range', b.inputs.scale], ['in', b.inputs.keyAt('i'), b.d]],
});
