/** Every key and every value, under every operation that takes one. */
import { contents } from '../../program/contents.ts';
import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { equalityClass, kindOf, list, str, tuple } from '../../program/values.ts';
import { userKeyChecks } from '../checks.ts';
import { plainKeys } from '../pools.ts';
import type { Family } from '../profile.ts';
import type { Start } from '../starts.ts';
import { distinct } from '../values/twins.ts';
import type { Line } from '../writer.ts';
import { type Entry, held, type Script, script } from './entry.ts';

const [a, b] = plainKeys;
const STORE = 'd[k] = v';

/** A program about user keys belongs to the check of their family. */
const about = (name: string, family: Family, literals: Family): Script => ({
  about: name,
  literals,
  check: userKeyChecks.find(({ keys }) => keys === family),
  proves: userKeyChecks.some(({ keys }) => keys === family),
});

/** Stores `first`, then looks for `second` and stores that too. */
const meeting = (family: Family, first: Expr, second: Expr): Entry =>
  script(about(STORE, family, [first, second]), [
    [STORE, ['setitem', 'd', first, 1]],
    ['k in d', ['in', second, 'd']],
    [STORE, ['setitem', 'd', second, 2]],
  ]);

/** Each key with itself, after a plain one, and with each other key of its family. */
export const keyMeetings = (families: readonly Family[], inBothOrders: boolean): Entry[] => [
  ...families.flatMap((family) =>
    distinct(family).flatMap((key) => [meeting(family, key, key), meeting(family, a, key)]),
  ),
  ...families.flatMap((family) =>
    family.flatMap((first, index) =>
      family.slice(inBothOrders ? 0 : index + 1).map((second) => meeting(family, first, second)),
    ),
  ),
];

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

export const eachValue = (values: Family, start?: Start, type?: DictType): Entry[] =>
  distinct(values).map((value) => {
    const [key = a, other = b] = start?.ingredients?.hotKeys?.toReversed().slice(1) ?? [];
    return script({ about: STORE, literals: [value], start, type }, [
      [STORE, ['setitem', 'd', key, value]],
      ['k in d', ['in', key, 'd']],
      ['d[k]', ['getitem', 'd', key]],
      ['d.get(k, default)', ['get', 'd', key, 2]],
      ['d.setdefault(k, default)', ['setdefault', 'd', key, 2]],
      ['v in d.values()', ['in', value, ['values', 'd']]],
      ['(k, v) in d.items()', ['in', tuple(key, value), ['items', 'd']]],
      ['a == b', ['==', 'd', ['dict', key, value]]],
      ['d == d.copy()', ['==', 'd', ['copy', 'd']]],
      ['a == b', ['==', 'd', 'd']],
      ['d.copy()', contents(['copy', 'd'])],
      ['repr(d)', ['repr', 'd']],
      ['d.pop(k, default)', ['pop', 'd', key, 2]],
      ['d.get(k, default)', ['get', 'd', other, value]],
      ['d.pop(k, default)', ['pop', 'd', other, value]],
      ['d.setdefault(k, default)', ['setdefault', 'd', other, value]],
    ]);
  });

/** Keys make good values too, for whatever writes, copies or compares those. Each follows its neighbour in the family. */
export const keysAsValues = (families: readonly Family[]): Entry[] =>
  families.flatMap((family) =>
    family.map((value, index) => {
      const neighbour = family[Math.max(0, index - 1)];
      return script({ about: STORE, literals: [value, neighbour] }, [
        [STORE, ['setitem', 'd', a, neighbour]],
        ['v in d.values()', ['in', value, ['values', 'd']]],
        ['a == b', ['==', 'd', ['dict', a, value]]],
        [STORE, ['setitem', 'd', a, value]],
        ['repr(d)', ['repr', 'd']],
        ['copy.deepcopy(d)', contents(['copy.deepcopy', 'd'])],
      ]);
    }),
  );

/** A scripted `__eq__` shows whether values are compared at all, and whether a missing one is. */
export const objectsAsValues = (): Entry[] =>
  userKeyChecks.flatMap((check) =>
    distinct(check.keys).flatMap((value) => {
      const given = { about: STORE, check, literals: [value], start: { size: 1 } };
      return [
        script(
          given,
          [a, b].map((key) => ['(k, v) in d.items()', ['in', tuple(key, value), ['items', 'd']]]),
        ),
        script(given, [
          ['v in d.values()', ['in', value, ['values', 'd']]],
          ...[a, b].flatMap((key): Line[] => [
            ['a == b', ['==', 'd', ['dict', key, value]]],
            ['a == b', ['==', ['dict', key, value], 'd']],
          ]),
        ]),
      ];
    }),
  );

/** Each two keys of a family side by side in a display, and sorted. */
export const keyOrders = (families: readonly Family[]): Entry[] =>
  families.flatMap((family) =>
    family.flatMap((first, index) =>
      family.slice(index + 1).map((second) =>
        script({ about: '{k: v, ...}', literals: [first, second] }, [
          ['{k: v, ...}', ['assign', 'd', ['dict', second, 1, first, 2]]],
          ['sorted(d)', ['sorted', 'd']],
        ]),
      ),
    ),
  );

/** A whole family at once, so that every two of its keys meet. A large dict may treat them differently from a small one. */
export const familyIn = (family: Family, start: Start, type: DictType = 'dict'): Entry =>
  script({ ...about(STORE, type === 'dict' ? family : [], []), start, type }, (w) => {
    const keys = held(w, family);
    for (const [index, key] of keys.entries()) {
      w.line('k in d', ['in', key, 'd']);
      if (w.filled === 0) w.line('d.get(k)', ['get', 'd', key]);
      w.line(STORE, ['setitem', 'd', key, index + 1]);
    }
    w.read('d');
    for (const key of keys.slice(0, 2)) w.line('d.pop(k, default)', ['pop', 'd', key, 0]);
    for (const key of keys.slice(2, 5)) w.line('k in d', ['in', key, 'd']);
  });

/** Each type reports a missing key by code of its own, to which the kind of key may matter. */
export const familyMissing = (family: Family, type: DictType): Entry =>
  script({ about: 'd.pop(k)', type, start: { size: 1 } }, (w) => {
    for (const key of held(w, family).filter((_, at, all) => at < 2 || at === all.length - 1))
      w.lines([
        ['d.pop(k)', ['pop', 'd', key]],
        ['del d[k]', ['delitem', 'd', key]],
        ['d.move_to_end(k)', ['move_to_end', 'd', key]],
        ['d[k]', ['getitem', 'd', key]],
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
              script({ ...about(line[0], family, [own, stranger]), start }, [[STORE, ['setitem', 'd', own, 7]], line]),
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
  script({ ...about(STORE, family, []), start: { size: 0, ingredients } }, (w) => {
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

/** A text as a source of keys, where a long one may be walked in another way. */
export const textSources = (texts: readonly string[]): Entry[] =>
  texts.map(str).flatMap((text) => [
    script({ about: 'fromkeys(string)', literals: [text] }, [
      ['fromkeys(string)', ['assign', 'd', ['fromkeys', ['type', 'dict'], text]]],
    ]),
    script({ about: 'Counter(string)', type: 'Counter', literals: [text] }, [
      ['Counter(string)', ['assign', 'd', ['Counter', text]]],
      ['c.subtract(keys)', ['subtract', 'd', text]],
    ]),
  ]);

/** A text of two characters is a pair, however many units or bytes those are. */
export const textsAsPairs = (texts: readonly Expr[]): Entry[] =>
  texts.map((text) =>
    script({ about: 'd.update(strings as pairs)', literals: [text] }, [
      ['d.update(strings as pairs)', ['update', 'd', list(text)]],
      ['dict(strings as pairs)', ['dict()', list(text)]],
    ]),
  );

/** Counts that are close, of any size and type. */
export const closeCounts = (pairs: readonly (readonly Expr[])[]): Entry[] =>
  pairs.map(([low, high]) => {
    const other: Expr = ['Counter', ['dict', a, high, b, low]];
    return script({ about: 'c.most_common()', type: 'Counter', literals: [low, high] }, [
      [STORE, ['setitem', 'd', a, low]],
      [STORE, ['setitem', 'd', b, high]],
      ['c.most_common()', ['most_common', 'd']],
      ['c.most_common(n)', ['most_common', 'd', 1]],
      ['c.total()', ['total', 'd']],
      ['list(c.elements())', ['next', ['elements', 'd'], null]],
      ...(['+', '-', '&', '|'] as const).map((symbol): Line => [`a ${symbol} b`, contents([symbol, 'd', other])]),
      ['a == b', ['==', 'd', other]],
      ['c.subtract(mapping)', ['subtract', 'd', other]],
      ['list(d.items())', contents('d')],
      ...[1, 2].map((): Line => ['d.update(mapping)', ['update', 'd', other]]),
    ]);
  });

/** The family counts, and so compares, keys in a way of its own. */
export const familyCounted = (family: Family): Entry =>
  script({ about: 'Counter(keys)', type: 'Counter' }, (w) => {
    const keys = held(w, family);
    w.line('Counter(keys)', ['assign', 'd', ['Counter', list(...keys, ...keys.slice(0, 2))]]);
    w.line('c.most_common()', ['most_common', 'd']);
  });
