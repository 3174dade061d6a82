/** The search's fixed programs: products of states, sizes and keys that cost too much for the suite. */

import { mappingTypeNames } from '../../program/class-operations.ts';
import type { Expr } from '../../program/types.ts';
import { float, int, str, tuple } from '../../program/values.ts';
import { drillsAt, tableDrills } from '../drills/index.ts';
import type { Entry } from '../entry.ts';
import type { Move } from '../moves/move.ts';
import * as pools from '../pools.ts';
import { shapes } from '../shapes.ts';
import { afterObject, holeStart, holes, largeStart, plainStarts, type Start, wornStart } from '../starts.ts';
import { familyIn } from '../suite/core.ts';
import { checksOn, family, isCore, isDirect, isOrdinary, keyStart, mindsState, takesOneKey } from '../suite/groups.ts';
import { keysAsValues } from '../suite/keys-and-values.ts';
import { everyOverrideUse } from '../suite/subclassing.ts';
import { inTwoOrders, ladderFamilies } from '../values/ladders.ts';
import { innerChanges } from './entanglements.ts';
import { rebuilds } from './layouts.ts';
import * as literals from './literals.ts';
import { changesDict, movesIn, recentChecks, reread, type Sharing, underIterator } from './moves.ts';
import { nearPair } from './near-pairs.ts';

const [keyFamilies, userKeyFamilies, valueFamilies] = [
  pools.keyFamilies,
  pools.userKeyFamilies,
  pools.valueFamilies,
].map((families) => Object.values(families));
const { plainKeys } = pools;
const { ints, names, pairs } = shapes;
const otherShapes = Object.values(shapes).filter((shape) => shape !== ints && shape !== names);

/** A dict that keeps its keys as properties is coerced, or asked for its class, by way of these. */
const shadowingStart: Start = { size: 2, ingredients: { hotKeys: ['valueOf', '__class__', 'length'].map(str) } };

function rereads(): Entry[] {
  const [own, ofFamily] = [['dict'] as const, family].map((types) =>
    checksOn(types, (move) => isDirect(move) && changesDict(move)),
  );
  const others = checksOn(['dict'], (move) => !isDirect(move) && move.feature !== 'mappingproxy' && changesDict(move));
  const keysOf = ({ ingredients }: Start) => ingredients?.hotKeys?.slice(-2) ?? [plainKeys[0], plainKeys[3]];
  const inStarts = (checks: typeof own, starts: Start[], sharings: Sharing[]): Entry[] =>
    checks.flatMap((check) =>
      starts.flatMap((start) =>
        keysOf(start).flatMap((key) => sharings.map((sharing) => reread(check, start, key, sharing))),
      ),
    );
  const grown = [largeStart(ints, 20), largeStart(names, 20)];
  return [
    ...inStarts(own, [{ size: 0 }, { size: 3 }, ...grown], ['alone', 'copied', 'a copy']),
    ...inStarts(own, [largeStart(names, 20, holes.all), largeStart(pairs, 20, holes.one)], ['alone', 'copied']),
    ...inStarts(own, [largeStart(names, 70)], ['copied twice']),
    ...own.flatMap((check) =>
      [wornStart(ints), afterObject(wornStart(names))].map((start) => {
        const [, last, , absent] = start.ingredients?.hotKeys ?? [];
        return reread(check, start, absent, 'alone', last);
      }),
    ),
    ...inStarts([...others, ...ofFamily], [{ size: 3 }], ['copied']),
    ...inStarts(others, [grown[1]], ['alone']),
    ...inStarts(
      ofFamily.filter(({ move }) => isCore(move) || move.feature === 'Counter' || move.feature === 'OrderedDict'),
      [largeStart(ints, 70)],
      ['alone'],
    ),
  ];
}

function everyFamilyEverywhere(): Entry[] {
  const pooled = [...keyFamilies, ...userKeyFamilies];
  const grown = [largeStart(ints, 20), largeStart(names, 20)];
  const larger = [largeStart(ints, 300), largeStart(names, 130), largeStart(names, 70, holes.front)];
  const withHoles = [largeStart(ints, 20, holes.everyThird), largeStart(names, 20, holes.everyThird), holeStart];
  return [
    ...[...pooled, ...ladderFamilies].flatMap((keys) => [{ size: 0 }, ...grown].map((start) => familyIn(keys, start))),
    ...pooled.flatMap((keys) => [...larger, ...withHoles].map((start) => familyIn(keys, start))),
    ...pooled.flatMap((keys) => [...grown, larger[1]].map((start) => literals.familyBefore(keys, start))),
    ...keyFamilies.map((keys) => familyIn(keys, afterObject({ size: 0 }))),
    ...keyFamilies.map((keys) => familyIn(inTwoOrders(keys), { size: 0 })),
    ...literals.equalStrangers(pooled, 'int', larger[0]),
    ...literals.equalStrangers(pooled, 'str', largeStart(names, 300)),
    ...[...keyFamilies, ...ladderFamilies].map(literals.familyInBulk),
    ...grown.flatMap((start) => literals.eachValue([...valueFamilies.flat(), 2 ** 31, 2 ** 40, -1, float(0.1)], start)),
  ];
}

function underIterators(): Entry[] {
  const readers = checksOn(['dict'], (move) => isOrdinary(move) && move.feature !== 'iteration' && !changesDict(move));
  const under = (start: Start, key: Expr, keep = (_: Move): boolean => true): Entry[] =>
    readers.filter(({ move }) => keep(move)).map((check) => underIterator(check, start, key));
  const partlyWorn = largeStart(ints, 300, () => [1, 120]);
  return [
    ...under(largeStart(ints, 40, holes.front), tuple(1)),
    ...under(largeStart(ints, 40, holes.one), 1),
    ...under(wornStart(ints), 0),
    ...under(partlyWorn, 0, (move) => isCore(move) || move.feature === 'copies'),
    ...under(largeStart(names, 40, holes.everyThird), 1, takesOneKey),
  ];
}

function nearPairs(): Entry[] {
  const keys: Expr[][] = [
    [str('a'), str('b')],
    [-1, -2],
    [0, 2 ** 32],
    [0, int(2n ** 61n - 1n)],
    [1, true],
    [str('Aa'), str('BB')],
    [1, str('1')],
  ];
  const values: Expr[][] = [
    [1, 2],
    [1, true],
    [tuple(1), tuple(1)],
    [['nan'], ['nan']],
  ];
  return [20, 70, 300].flatMap((size) =>
    [ints, names].flatMap((shape) => [
      ...keys.map(([ours, theirs]) => nearPair(shape, size, [ours, 1], [theirs, 1])),
      ...values.map(([ours, theirs]) => nearPair(shape, size, [shape(0), ours], [shape(0), theirs])),
    ]),
  );
}

export const deep = (): Entry[] => [
  ...everyFamilyEverywhere(),
  ...rereads(),
  ...[8, 9, 17, 33, 64].flatMap((size) => drillsAt(size, [ints, names])),
  ...drillsAt(40, otherShapes),
  ...drillsAt(300, otherShapes, tableDrills),
  ...drillsAt(130, [ints, names]),
  ...drillsAt(256, [ints, names]),
  ...underIterators(),
  ...nearPairs(),
  ...[{ size: 1 }, largeStart(names, 40), largeStart(ints, 300)].flatMap(innerChanges),
  ...literals.eachKey([...keyFamilies, ...userKeyFamilies].flat(), 'OrderedDict'),
  ...ladderFamilies.flatMap((keys) => keysAsValues('ladder', keys.slice(0, 2))),
  ...movesIn(checksOn(['dict'], isOrdinary), [largeStart(ints, 130), largeStart(ints, 70, holes.front)], 8),
  ...movesIn(
    checksOn(['dict'], isCore),
    [largeStart(ints, 300), largeStart(names, 300, holes.front), largeStart(pairs, 40, holes.back)],
    4,
  ),
  ...movesIn(checksOn(['dict'], isOrdinary), [...keyFamilies.map((keys) => keyStart(keys, 2)), shadowingStart], 12),
  ...rebuilds(),
  ...drillsAt(70, [names]),
  ...movesIn(checksOn(family, mindsState), [largeStart(names, 20)], 10),
  ...[21, 22, 23].flatMap((seed) =>
    movesIn(
      checksOn(['dict'], ({ feature }) => feature === 'subclassing'),
      [{ size: 2 }],
      seed,
    ),
  ),
  ...mappingTypeNames.filter((base) => base !== 'dict').flatMap(everyOverrideUse),
  ...[24, 25, 26].flatMap((seed) => movesIn(recentChecks, [...plainStarts, holeStart], seed)),
];
