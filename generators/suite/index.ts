import { dictTypes } from '../../program/features.ts';
import { evenly } from '../../program/sampling.ts';
import type { Expr, Program } from '../../program/types.ts';
import { bytes, float, int, str, tuple } from '../../program/values.ts';
import { moveChecks } from '../checks.ts';
import { drillsAt, tableDrills } from '../drills/index.ts';
import type { Move } from '../moves/move.ts';
import * as pools from '../pools.ts';
import { createProfile } from '../profile.ts';
import { shapes } from '../shapes.ts';
import { holeStart, holes, largeStart, mixedStart, movedStart, plainStarts, type Start } from '../starts.ts';
import { ladderFamilies } from '../values/ladders.ts';
import type { Entry } from './entry.ts';
import { rebuilds } from './layouts.ts';
import * as literals from './literals.ts';
import { changesDict, checksOn, movesIn, plainUses, reread, type Sharing, underIterator } from './moves.ts';
import { nearPair } from './near-pairs.ts';
import * as sequences from './sequences.ts';

const { ints, names, pairs } = shapes;
const otherShapes = Object.values(shapes).filter((shape) => shape !== ints && shape !== names);
const { plainKeys, unhashables } = pools;
const [keyFamilies, userKeyFamilies, valueFamilies] = [
  pools.keyFamilies,
  pools.userKeyFamilies,
  pools.valueFamilies,
].map((families) => Object.values(families));
const family = dictTypes.slice(1);

const takesOneKey = ({ name }: Move): boolean => /\bk\b/.test(name) && !name.startsWith('{');
/** These bring a class or a function of their own, and the state of the dict matters little to them. */
const mindsState = ({ feature }: Move): boolean => feature !== 'subclassing' && feature !== 'calls';
const isOrdinary = (move: Move): boolean => mindsState(move) && !/^view [^.]|^\w+ \W+ view$|isdisjoint/.test(move.name);
const takesManyKeys = ({ name }: Move): boolean => /\((keys|pairs)/.test(name);
const isOfViews = (move: Move): boolean => mindsState(move) && !isOrdinary(move);
const isCore = ({ feature }: Move): boolean => feature === 'core';

const keyStarts = (size: number): Start[] =>
  keyFamilies.map((keys) => ({
    size,
    ingredients: { hotKeys: keys.slice(0, size + 1), coldKeys: keys.slice(0, size + 1) },
  }));

const valueStarts = valueFamilies.map(
  (values): Start => ({ size: values.length, ingredients: { values, hotKeys: plainKeys.slice(0, values.length) } }),
);

const mixedStarts = [mixedStart(ints, str('a')), mixedStart(names, 1)];

const unhashableStart: Start = {
  size: 0,
  ingredients: { hotKeys: [unhashables[0]], coldKeys: [unhashables[0]] },
  prepare: (w) => w.line('d[k] = v', ['setitem', 'd', plainKeys[0], 1]),
};

/** Small cases, systematically. What fails often here is left out of the random programs. */
const small = (): Entry[] => [
  ...[0, 1, 2].flatMap(sequences.changeSequences),
  ...[0, 1, 2].flatMap(sequences.iteratorSequences),
  ...literals.keyMeetings([...keyFamilies, ...unhashables.map((key) => [key])], false),
  ...literals.keyMeetings(userKeyFamilies, true),
  ...literals.eachValue(valueFamilies.flat()),
  ...checksOn(['dict']).flatMap((check) => plainUses(check).slice(1)),
  ...movesIn(checksOn(['dict']), [plainStarts[0], plainStarts[1], plainStarts[3], holeStart], 1),
  ...movesIn(checksOn(['dict'], takesOneKey), [unhashableStart], 2),
  ...literals.eachKey(keyFamilies.flat()),
  ...sequences.pairsOfDicts(),
  ...sequences.iteratorSequences(3),
  ...sequences.lookupsUnderIterators([1, str('z'), null, tuple(1), float(0.5), bytes('a')]),
  ...checksOn(family).flatMap((check) => plainUses(check).slice(1)),
  ...movesIn(checksOn(family), [plainStarts[0], plainStarts[1]], 3),
  ...family.flatMap((type) => keyFamilies.map((keys) => literals.familyIn(keys, { size: 0 }, type))),
  ...keyFamilies.map(literals.familyCounted),
  ...drillsAt(12, [ints, names]),
];

function rereads(): Entry[] {
  const [own, ofFamily] = [checksOn(['dict'], changesDict), checksOn(family, changesDict)];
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
    ...inStarts(ofFamily, [{ size: 3 }], ['alone', 'copied']),
    ...inStarts(ofFamily, [grown[1]], ['copied']),
  ];
}

function everyFamilyEverywhere(): Entry[] {
  const pooled = [...keyFamilies, ...userKeyFamilies];
  const grown = [largeStart(ints, 20), largeStart(names, 20)];
  const larger = [largeStart(ints, 300), largeStart(names, 130), largeStart(names, 70, holes.front)];
  const withHoles = [largeStart(ints, 20, holes.everyThird), largeStart(names, 20, holes.everyThird), holeStart];
  return [
    ...[...pooled, ...ladderFamilies].flatMap((keys) =>
      [{ size: 0 }, ...grown].map((start) => literals.familyIn(keys, start)),
    ),
    ...pooled.flatMap((keys) => [...larger, ...withHoles].map((start) => literals.familyIn(keys, start))),
    ...pooled.flatMap((keys) => [...grown, larger[1]].map((start) => literals.familyBefore(keys, start))),
    ...literals.equalStrangers(pooled, 'int', larger[0]),
    ...literals.equalStrangers(pooled, 'str', largeStart(names, 300)),
    ...[...keyFamilies, ...ladderFamilies].map(literals.familyInBulk),
    ...grown.flatMap((start) => literals.eachValue([...valueFamilies.flat(), 2 ** 31, 2 ** 40, -1, float(0.1)], start)),
  ];
}

function underIterators(): Entry[] {
  const readers = checksOn(['dict'], (move) => isOrdinary(move) && move.feature !== 'iteration' && !changesDict(move));
  const worn = [largeStart(ints, 40, holes.front), largeStart(names, 40, holes.everyThird)];
  return [
    ...readers.map((check) => underIterator(check, worn[0], tuple(1))),
    ...readers.map((check) => underIterator(check, largeStart(ints, 40, holes.one), 1)),
    ...readers.filter(({ move }) => takesOneKey(move)).map((check) => underIterator(check, worn[1], 1)),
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

const CLOSE_COUNTS = [
  ...[31n, 32n, 53n, 64n].flatMap((bits) => [2n ** bits, -1n - 2n ** bits].map((low) => [int(low), int(low + 1n)])),
  [9, 10],
  [float(0.25), float(0.5)],
  [false, true],
];

const TEXTS = [1, 20, 70, 300, 1100].map((length) => `${'ab'.repeat(length)}\u00e9\u{1f600}a`);

/** Every move in every state, and every key in every dict. */
const wide = (): Entry[] => [
  ...sequences.changeSequences(3),
  ...everyFamilyEverywhere(),
  ...rereads(),
  ...[5, 8, 9, 17, 33, 64, 70].flatMap((size) => drillsAt(size, [ints, names])),
  ...drillsAt(40, otherShapes),
  ...drillsAt(300, otherShapes, tableDrills),
  ...drillsAt(130, [ints, names, pairs]),
  ...drillsAt(256, [ints, names]),
  ...underIterators(),
  ...nearPairs(),
  ...literals.closeCounts(CLOSE_COUNTS),
  ...literals.textSources(TEXTS),
  ...sequences.unevenOperands(),
  ...literals.keysAsValues([...keyFamilies, ...ladderFamilies.map((keys) => keys.slice(0, 2))]),
  ...literals.objectsAsValues(),
  ...literals.keyOrders(keyFamilies),
  ...movesIn(checksOn(['dict']), plainStarts, 5),
  ...movesIn(checksOn(['dict'], isOrdinary), valueStarts, 6),
  ...movesIn(checksOn(['dict'], mindsState), [largeStart(names, 40), largeStart(ints, 20, holes.everyThird)], 7),
  ...movesIn(checksOn(['dict'], isOrdinary), [largeStart(ints, 130), largeStart(ints, 70, holes.front)], 8),
  ...movesIn(
    checksOn(['dict'], isCore),
    [largeStart(ints, 300), largeStart(names, 300, holes.front), largeStart(pairs, 40, holes.back)],
    4,
  ),
  ...movesIn(checksOn(['OrderedDict']), [movedStart], 14),
  ...movesIn(checksOn(dictTypes, takesOneKey), mixedStarts, 15),
  ...[16, 17].flatMap((salt) => movesIn(checksOn(['OrderedDict'], takesOneKey), mixedStarts, salt)),
  ...movesIn(checksOn(family, takesOneKey), [unhashableStart], 13),
  ...[18, 19].flatMap((salt) => movesIn(checksOn(dictTypes, takesManyKeys), [unhashableStart], salt)),
  ...movesIn(checksOn(['dict'], isOfViews), valueStarts.slice(0, 3), 20),
  ...movesIn(checksOn(family, mindsState), [holeStart, largeStart(names, 20)], 9),
  ...movesIn(checksOn(['dict'], takesOneKey), keyStarts(0), 11),
  ...movesIn(checksOn(['dict'], isOrdinary), keyStarts(2), 12),
  ...rebuilds(),
];

/** The fixed suite, in three parts, the plainest first. It is the same for every target and every seed. */
export interface Suite {
  /** Each move once. */
  first: readonly Entry[];
  small: readonly Entry[];
  wide: readonly Entry[];
}

let made: Suite | undefined;
let entries: readonly Entry[] | undefined;

export function suite(): Suite {
  made ??= { first: moveChecks.map((check) => plainUses(check)[0]), small: small(), wide: wide() };
  return made;
}

/** A program's place here is its number, by which a baseline remembers it. */
export function suiteEntries(): readonly Entry[] {
  entries ??= [...suite().first, ...suite().small, ...suite().wide];
  return entries;
}

/** A few hundred programs of every sort, none of them large. */
export function ordinaryPrograms(profile = createProfile()): Program[] {
  const runnable = suiteEntries().filter(
    ({ check, literals = [] }) => profile.offered.has(check) && literals.every(profile.hasLiteral),
  );
  const written = evenly(runnable, 400).map((entry) => entry.write(profile));
  return written.filter(({ size }) => size <= 130).map(({ program }) => program);
}
