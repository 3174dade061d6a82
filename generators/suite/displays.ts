/** Keys that are spelled out in a display, which a compiler may hash, fold or compare before the program runs. */
import type { Expr } from '../../program/types.ts';
import { userKeyChecks } from '../checks.ts';
import type { Family } from '../profile.ts';
import { distinct } from '../values/twins.ts';
import type { Line } from '../writer.ts';
import { type Entry, held, product, script } from './entry.ts';

const DISPLAY = '{k: v, ...}';

/** A whole family, after keys of other kinds that settle the dict's form, and then each key is looked for. */
export const familyDisplayed = (family: Family, before: readonly Expr[]): Entry => ({
  ...script({ about: DISPLAY, literals: before }, (w) => {
    const keys = held(w, family);
    w.line(DISPLAY, ['assign', 'd', ['dict', ...[...before, ...keys].flatMap((key, at) => [key, at])]]);
    w.lines(keys.map((key): Line => ['k in d', ['in', key, 'd']]));
  }),
  asSource: true,
});

/** Which side of `==` has its keys looked up in the other shows only where they disagree on being equal. */
export const userKeysCompared = (): Entry[] =>
  userKeyChecks.flatMap((check) =>
    product(distinct(check.keys), 2).map(([ours, theirs]) =>
      script({ about: 'a == b', check, literals: [ours, theirs] }, [
        [DISPLAY, ['assign', 'd', ['dict', ours, 1]]],
        ['a == b', ['==', 'd', ['dict', theirs, 1]]],
      ]),
    ),
  );
