/** Every key and every value, under every operation that takes one. */
import { contents } from '../../program/contents.ts';
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { equalityClass, kindOf, list, tuple } from '../../program/values.ts';
import { type Entry, held, script } from '../entry.ts';
import type { Family } from '../profile.ts';
import type { Start } from '../starts.ts';
import { aboutKeys, STORE } from '../suite/core.ts';
import { usesOfValue } from '../suite/keys-and-values.ts';
import { distinct } from '../values/twins.ts';
import type { Line } from '../writer.ts';

export const eachKey = (keys: Family, type?: DictType): Entry[] =>
  distinct(keys).map((key) =>
    script({ about: 'd[k]', literals: [key], type }, [
      ['d[k]', ['getitem', 'd', key]],
      ['d.get(k)', ['get', 'd', key]],
      ['d.setdefault(k, default)', ['setdefault', 'd', key, 1]],
      ['list(d.items())', contents('d')],
      ['d.get(k)', ['get', 'd', key]],
      ['repr(d)', ['repr', 'd']],
      ['d.pop(k)', ['pop', 'd', key]],
      ['del d[k]', ['delitem', 'd', key]],
      ['d.update(pairs)', ['update', 'd', list(tuple(key, 2))]],
      ['d == d.copy()', ['==', 'd', ['copy', 'd']]],
      ['d.update(mapping)', ['update', 'd', ['dict', key, 3]]],
      ['d.pop(k, default)', ['pop', 'd', key, 0]],
    ]),
  );

export const eachValue = (values: Family, start: Start): Entry[] =>
  distinct(values).map((value) => {
    const [key, other] = start.ingredients?.hotKeys?.toReversed().slice(1) ?? [];
    return script({ about: STORE, literals: [value], start }, [
      [STORE, ['setitem', 'd', key, value]],
      ...usesOfValue(value, key, other),
    ]);
  });

/** Each key is asked for, in every way, while those that come after it in the family are there. */
export const askedInReverse = (family: Family): Entry =>
  script({ about: STORE }, (w) => {
    for (const [index, key] of held(w, family).toReversed().entries())
      w.lines([
        ['d[k]', ['getitem', 'd', key]],
        ['d.get(k)', ['get', 'd', key]],
        ['d.pop(k, default)', ['pop', 'd', key, 0]],
        [STORE, ['setitem', 'd', key, index + 1]],
      ]);
  });

/** A large dict whose keys are all of one kind is asked for an equal key of another, before anything changes its form. */
export const equalStrangers = (families: readonly Family[], kind: string, start: Start): Entry[] =>
  families.flatMap((family) =>
    family
      .filter((key) => kindOf(key) === kind)
      .flatMap((own) =>
        family
          .filter((key) => kindOf(key) !== kind && equalityClass(key) === equalityClass(own))
          .flatMap((stranger) =>
            askings(stranger).map((line) =>
              script({ ...aboutKeys(line[0], family, [own, stranger]), start }, [
                [STORE, ['setitem', 'd', own, 7]],
                line,
              ]),
            ),
          ),
      ),
  );

const askings = (key: Expr): Line[] => [
  ['k in d', ['in', key, 'd']],
  ['d.pop(k, default)', ['pop', 'd', key, 0]],
  [STORE, ['setitem', 'd', key, 8]],
];

/** The family is there before the dict grows, and has to survive each change of its form. */
export const familyBefore = (family: Family, { ingredients, prepare }: Start): Entry =>
  script({ ...aboutKeys(STORE, family, []), start: { size: 0, ingredients } }, (w) => {
    const keys = held(w, family).slice(0, 5);
    for (const [index, key] of keys.entries()) w.line(STORE, ['setitem', 'd', key, index + 1]);
    prepare?.(w);
    for (const key of keys) w.line('k in d', ['in', key, 'd']);
  });

/** The operations that take many keys at once may compare them in a way of their own. */
export const familyInBulk = (family: Family): Entry =>
  script({ about: 'dict(pairs)' }, (w) => {
    const keys = held(w, family).slice(0, 12);
    const [own, others] = [keys.slice(0, 1), keys.slice(1)].map((some) => some.map((key) => tuple(key, 1)));
    w.lines([
      ['dict(pairs)', ['assign', 'd', ['dict()', list(...others, ...own)]]],
      ['repr(d)', ['repr', 'd']],
      ['fromkeys(keys)', ['list()', ['fromkeys', ['type', 'dict'], list(...keys)]]],
      ['dict(pairs)', ['assign', 'd2', ['dict()', list(...own)]]],
      ...others.slice(0, 4).map((pair): Line => ['a == b', ['==', 'd2', ['dict', pair[1], 1]]]),
      ['view - list', ['len', ['-', ['keys', 'd'], list(...keys.slice(0, 1))]]],
      ['d.update(mapping)', ['update', 'd2', 'd']],
      ['list(d.items())', contents('d2')],
    ]);
  });
