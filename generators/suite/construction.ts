/** Displays, and sources that code is seldom written for. */
import type { Expr } from '../../program/types.ts';
import { bytes, list, str, tuple } from '../../program/values.ts';
import type { Family } from '../profile.ts';
import type { Line } from '../writer.ts';
import { held } from './body.ts';
import { byName, labelOf } from './names.ts';
import { perFeature, type Test, test } from './test.ts';

const DISPLAY = '{k: v, ...}';

/**
 * A whole family in a display, which a compiler may hash, fold or compare before the program runs. A key of another kind
 * that comes first may settle the dict's form.
 */
export const familyDisplayed = (name: string, family: Family): Test[] =>
  byName({ alone: [], afterAnInt: [7] }).map(([position, before]) => ({
    ...test([name, position], { about: DISPLAY, literals: before }, (w) => {
      const keys = held(w, family);
      w.line(DISPLAY, ['assign', 'd', ['dict', ...[...before, ...keys].flatMap((key, at) => [key, at])]]);
      w.lines(keys.map((key): Line => ['k in d', ['in', key, 'd']]));
    }),
    asSource: true,
  }));

/** A text as a source of keys, where a long one may be walked in another way. */
export const textSources = (): Test[] =>
  [1, 20, 70, 300, 1100].flatMap((length) => {
    const text = str(`${'ab'.repeat(length)}\u00e9\u{1f600}a`);
    return [
      test([labelOf(text)], { about: 'fromkeys(string)', literals: [text] }, [
        ['fromkeys(string)', ['assign', 'd', ['fromkeys', ['type', 'dict'], text]]],
      ]),
      test([labelOf(text)], { about: 'Counter(string)', type: 'Counter', literals: [text] }, [
        ['Counter(string)', ['assign', 'd', ['Counter', text]]],
        ['c.subtract(keys)', ['subtract', 'd', text]],
      ]),
    ];
  });

/** A text of two characters is a pair, however many units or bytes those are. */
export const textsAsPairs = (): Test[] =>
  [...['\u{1f600}', '\u{1f600}a', 'e\u0301', '\u00e9'].map(str), bytes('ab')].flatMap((text) =>
    perFeature(
      [labelOf(text)],
      { literals: [text] },
      [],
      [
        ['d.update(strings as pairs)', ['update', 'd', list(text)]],
        ['dict(strings as pairs)', ['dict()', list(text)]],
      ],
    ),
  );

/** A loop over nothing never finds out that its operand is of the wrong type. */
export const emptyNonMappings = (): Test[] =>
  [list(), tuple(), str('')].flatMap((empty: Expr) =>
    [0, 1].flatMap((size) =>
      perFeature(
        [`${size}-strs`, labelOf(empty)],
        { initial: { size } },
        [],
        [
          ['{**pairs}', ['len', ['unpack', 'd', empty]]],
          ['a | b', ['|', 'd', empty]],
          ['a == b', ['==', 'd', empty]],
        ],
      ),
    ),
  );
