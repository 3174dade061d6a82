/** Sized programs that do one thing `n` times between two readings, which shows a counter that wraps or a cache that warms. */
import type { Expr } from '../../../program/types.ts';
import { type Line, loopOver, type Writer } from '../../writer.ts';
import type { Keys, SizedProgram } from './program.ts';

const TEXTS: readonly Line[] = [
  ['repr(d)', ['repr', 'd']],
  ['repr(view)', ['repr', ['keys', 'd']]],
];

/** `body` is repeated on a dict of a few entries, and on one that has left its small form. */
function repeating(
  name: string,
  about: string,
  body: (keys: Keys, w: Writer) => Expr[],
  { after, grows }: { after?(keys: Keys): Line; grows?: boolean } = {},
): SizedProgram[] {
  return [2, 20].map((entries) => ({
    name,
    variant: `-among-${entries}`,
    about,
    write(w, keys) {
      const key = w.inputs.keyAt(entries - 1);
      const reads: Line[] = [
        ['list(d.items())', ['slice', ['list()', ['items', 'd']], null, 30]],
        ['list(d)', ['slice', ['list()', 'd'], -3, null]],
        ['len(d)', ['len', 'd']],
        ...(grows ? [] : TEXTS),
        ['d.get(k)', ['get', 'd', key]],
        ['k in d', ['in', key, 'd']],
        ['k in d', ['in', w.inputs.keyAt(entries), 'd']],
      ];
      w.line('fill in a loop', loopOver([entries], ['setitem', 'd', keys.each, 'i']));
      w.lines(reads);
      w.line('it = iter(d)', ['assign', 'it', ['iter', 'd']]);
      w.line(about, loopOver([entries, ['+', 'n', entries]], ...body({ ...keys, last: key }, w)));
      if (after) w.line(...after({ ...keys, last: key }));
      w.lines(reads.toReversed());
      w.line('next(it)', ['next', 'it']);
    },
  }));
}

export const countPrograms: readonly SizedProgram[] = [
  ...repeating('overwriting one key', 'd[k] = v', ({ last }) => [['setitem', 'd', last, 'i']]),
  ...repeating('inserting under an iterator', 'd[k] = v', ({ each }) => [['setitem', 'd', each, 'i']], { grows: true }),
  ...repeating('replacing the newest key', 'del d[k]', ({ each }, w) => [
    ['delitem', 'd', w.inputs.keyAt(['-', 'i', 1])],
    ['setitem', 'd', each, 'i'],
  ]),
  ...repeating('looking one key up', 'k in d', ({ last }) => [['in', last, 'd']], {
    after: ({ last }) => ['del d[k]', ['delitem', 'd', last]],
  }),
  ...repeating('d.clear()', 'd.clear()', ({ each }) => [
    ['clear', 'd'],
    ['setitem', 'd', each, 'i'],
  ]).slice(1),
  ...repeating('d.popitem()', 'd.popitem()', ({ each }) => [
    ['popitem', 'd'],
    ['setitem', 'd', each, 'i'],
  ]).slice(1),
  ...repeating('copying one dict again and again', 'd.copy()', () => [['assign', 'd2', ['copy', 'd']]], {
    after: ({ last }) => ['del d[k]', ['delitem', 'd2', last]],
  }),
  {
    name: 'making many small dicts',
    about: 'd[k] = v',
    write(w, { each, first }) {
      w.line('d[k] = v', ['listcomp', 'i', ['range', 'n'], ['list()', ['items', ['dict', first, 0, each, 'i']]]]);
    },
  },
];
