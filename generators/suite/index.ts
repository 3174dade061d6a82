import { dictTypes } from '../../program/features.ts';
import { evenly } from '../../program/sampling.ts';
import type { Program } from '../../program/types.ts';
import { bytes, float, int, str, tuple } from '../../program/values.ts';
import { drillsAt } from '../drills/index.ts';
import { plainKeys, unhashables } from '../pools.ts';
import { createProfile } from '../profile.ts';
import { shapes } from '../shapes.ts';
import { holeStart, holes, largeStart, mixedStart, movedStart, plainStarts, type Start } from '../starts.ts';
import * as awkward from './awkward.ts';
import { deep } from './deep.ts';
import type { Entry } from './entry.ts';
import * as literals from './literals.ts';
import { checksOn, movesIn, plainUses } from './moves.ts';
import {
  family,
  isOfViews,
  isOrdinary,
  keyFamilies,
  keyStarts,
  mindsState,
  takesManyKeys,
  takesOneKey,
  userKeyFamilies,
  valueFamilies,
} from './selections.ts';
import * as sequences from './sequences.ts';

const { ints, names } = shapes;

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
  ...[0, 1, 2].flatMap((length) => sequences.changeSequences(length)),
  ...[0, 1, 2].flatMap((length) => sequences.iteratorSequences(length)),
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

const CLOSE_COUNTS = [
  ...[31n, 32n, 53n, 64n].flatMap((bits) => [2n ** bits, -1n - 2n ** bits].map((low) => [int(low), int(low + 1n)])),
  ...[2 ** 31 - 1, Number.MAX_SAFE_INTEGER].flatMap((edge) => [edge, -edge].map((count) => [count, 2])),
  [9, 10],
  [float(0.25), float(0.5)],
  [false, true],
];

const TEXTS = [1, 20, 70, 300, 1100].map((length) => `${'ab'.repeat(length)}\u00e9\u{1f600}a`);

/** Every move in every state, and every key in every dict. */
const wide = (): Entry[] => [
  ...sequences.changeSequences(3),
  ...[1, 2].flatMap((length) => sequences.changeSequences(length, [1, 2, 3])),
  ...dictTypes.flatMap((type) => sequences.changeSequences(1, [tuple(1), tuple(2), tuple(3)], type)),
  ...(['dict', 'OrderedDict'] as const).flatMap(awkward.crossedViews),
  ...awkward.userKeysThroughViews(),
  ...keyFamilies.flatMap(awkward.overwritesUnderIterators),
  ...awkward.emptyNonMappings(),
  ...family.flatMap((type) => userKeyFamilies.map((keys) => literals.familyIn(keys, { size: 1 }, type))),
  ...literals.closeCounts(CLOSE_COUNTS),
  ...literals.textSources(TEXTS),
  ...literals.textsAsPairs([...['\u{1f600}', '\u{1f600}a', 'e\u0301', '\u00e9'].map(str), bytes('ab')]),
  ...sequences.unevenOperands(),
  ...literals.keysAsValues(keyFamilies),
  ...literals.objectsAsValues(),
  ...literals.keyOrders(keyFamilies),
  ...family.flatMap((type) => literals.eachValue([['nan'], null, 0, str('')], undefined, type)),
  ...family.flatMap((type) => keyFamilies.map((keys) => literals.familyMissing(keys, type))),
  ...movesIn(checksOn(['dict']), plainStarts, 5),
  ...movesIn(checksOn(['dict'], isOrdinary), valueStarts, 6),
  ...movesIn(checksOn(['dict'], mindsState), [largeStart(names, 40), largeStart(ints, 20, holes.everyThird)], 7),
  ...movesIn(checksOn(['OrderedDict']), [movedStart], 14),
  ...movesIn(checksOn(dictTypes, takesOneKey), mixedStarts, 15),
  ...[16, 17].flatMap((salt) => movesIn(checksOn(['OrderedDict'], takesOneKey), mixedStarts, salt)),
  ...movesIn(checksOn(family, takesOneKey), [unhashableStart], 13),
  ...[18, 19].flatMap((salt) => movesIn(checksOn(dictTypes, takesManyKeys), [unhashableStart], salt)),
  ...movesIn(checksOn(['dict'], isOfViews), valueStarts.slice(0, 3), 20),
  ...movesIn(checksOn(family, mindsState), [holeStart], 9),
  ...[...keyFamilies, ...userKeyFamilies].map((keys) => literals.familyIn(keys, largeStart(names, 20))),
  ...drillsAt(70, [ints]),
  ...movesIn(checksOn(['dict'], takesOneKey), keyStarts(0), 11),
];

/** The fixed suite, in four parts, the plainest first. It is the same for every target and every seed. */
export interface Suite {
  /** Each move once. */
  first: readonly Entry[];
  small: readonly Entry[];
  wide: readonly Entry[];
  deep: readonly Entry[];
}

let made: Suite | undefined;
let entries: readonly Entry[] | undefined;

export function suite(): Suite {
  made ??= {
    first: checksOn(dictTypes).map((check) => plainUses(check)[0]),
    small: small(),
    wide: wide(),
    deep: deep(),
  };
  return made;
}

/** A program's place here is its number, by which a baseline remembers it. */
export function suiteEntries(): readonly Entry[] {
  entries ??= [...suite().first, ...suite().small, ...suite().wide, ...suite().deep];
  return entries;
}

/** The places below this one make up the scores. */
export const scoredCount = (): number => suiteEntries().length - suite().deep.length;

/** A few hundred programs of every sort, none of them large. */
export function ordinaryPrograms(profile = createProfile()): Program[] {
  const runnable = suiteEntries().filter(
    ({ check, literals = [] }) => profile.offered.has(check) && literals.every(profile.hasLiteral),
  );
  const written = evenly(runnable, 400).map((entry) => entry.write(profile));
  return written.filter(({ size }) => size <= 130).map(({ program }) => program);
}
