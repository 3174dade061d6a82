import type { DictType } from '../../program/features.ts';
import { str } from '../../program/values.ts';
import { bulk } from '../moves/core.ts';
import type { Move } from '../moves/move.ts';
import { keyShapes, plainKeys } from '../pools.ts';
import { offers, type Profile } from '../profile.ts';
import { drainedStart, holeStart, largeStart, movedStart, plainStarts, type Start, stage } from '../starts.ts';
import { play, readBack } from '../swarm.ts';
import { rebuilds } from './layouts.ts';
import {
  eachKey,
  eachKeyAsValue,
  eachObjectAsValue,
  eachValue,
  familiesIn,
  keyMeetings,
  keyOrders,
} from './literals.ts';
import type { Entry } from './script.ts';
import { changeSequences, iteratorSequences, pairsOfDicts, unevenOperands } from './sequences.ts';

/** Each move once in each start. `salt` varies the choices that the moves make. */
function movesIn(
  profile: Profile,
  types: readonly DictType[],
  starts: readonly Start[],
  salt: number,
  keep = (_: Move): boolean => true,
): Entry[] {
  return types.flatMap((type) => {
    const moves = profile.moves.get(type) ?? [];
    const canInsert = moves.some(({ name }) => name === 'd[k] = v');
    return moves.filter(keep).flatMap((move, place) =>
      starts.map(
        (start, index): Entry =>
          () => {
            const withViews = { ...start, ingredients: { views: profile.views, ...start.ingredients } };
            const builder = stage(type, withViews, salt * 100_000 + place * 100 + index);
            play(builder, move);
            // A change to one dict shows whether the others share anything with it.
            if (canInsert && builder.dicts.length > 1) builder.emit(['setitem', 'd', str('z'), 9]);
            readBack(builder, moves);
            return builder;
          },
      ),
    );
  });
}

const takesOneKey = ({ name }: Move): boolean => /\bk\b/.test(name) && !name.startsWith('{');
const isOrdinary = ({ name }: Move): boolean => !/^view [^.]|^\w+ \W+ view$|isdisjoint/.test(name);

function evenly(entries: Entry[], count: number): Entry[] {
  if (count >= entries.length) return entries;
  return Array.from(
    { length: Math.max(count, 0) },
    (_, index) => entries[Math.floor((index * entries.length) / count)],
  );
}

/**
 * At most `count` short programs that cover the small cases systematically, simplest first. They are the same for
 * every seed, so a fault within their reach is always met in the same form.
 */
export function planSurvey(profile: Profile, count: number): Entry[] {
  const { keyFamilies, userKeyFamilies, unhashables } = profile;
  const family = [...profile.moves.keys()].slice(1);
  const keyStarts = (size: number): Start[] =>
    [...keyFamilies, ...userKeyFamilies].map((keys) => ({
      size,
      ingredients: { hotKeys: keys.slice(0, size + 1), coldKeys: keys },
    }));
  const valueStarts = profile.valueFamilies.map(
    (values): Start => ({ size: values.length, ingredients: { values, hotKeys: plainKeys.slice(0, values.length) } }),
  );
  const unhashableStarts = unhashables.slice(0, 1).map(
    (key): Start => ({
      size: 0,
      ingredients: { hotKeys: [key], coldKeys: [key] },
      prepare: (builder) => builder.emit(['setitem', 'd', plainKeys[0], 1]),
    }),
  );
  const ifLoops = (starts: Start[]): Start[] => (profile.moves.get('dict')?.includes(bulk[0]) ? starts : []);
  const canMove = offers(profile, 'OrderedDict', 'd.move_to_end(k)');
  const [ints, names] = keyShapes;
  const isCore = ({ feature }: Move): boolean => feature === 'core';

  const essential = [
    ...[0, 1, 2].flatMap((length) => changeSequences(profile, length)),
    ...[0, 1, 2].flatMap((length) => iteratorSequences(profile, length)),
    ...keyMeetings(profile, [...keyFamilies, ...unhashables.map((key) => [key])], false),
    ...keyMeetings(profile, userKeyFamilies, true),
    ...eachValue(profile),
    ...movesIn(profile, ['dict'], [...plainStarts, holeStart], 1),
    ...movesIn(profile, ['dict'], unhashableStarts, 2, takesOneKey),
    ...eachKey(profile),
    ...pairsOfDicts(profile),
    ...iteratorSequences(profile, 3),
    ...movesIn(profile, family, plainStarts.slice(1), 3),
    ...movesIn(profile, ['dict'], ifLoops([largeStart(ints, 300), drainedStart(ints, 70)]), 4, isCore),
    ...familiesIn(
      profile,
      [...keyFamilies, ...userKeyFamilies],
      ifLoops([largeStart(ints, 12), largeStart(names, 12)]),
    ),
  ];
  const further = [
    ...changeSequences(profile, 3),
    ...rebuilds(profile),
    ...unevenOperands(profile),
    ...eachKeyAsValue(profile),
    ...eachObjectAsValue(profile),
    ...keyOrders(profile),
    ...movesIn(profile, ['dict'], [...plainStarts, ...plainStarts], 5),
    ...movesIn(profile, ['dict'], valueStarts, 6, isOrdinary),
    ...movesIn(
      profile,
      ['dict'],
      ifLoops([largeStart(ints, 300), drainedStart(ints, 70), largeStart(names, 40)]),
      7,
      isOrdinary,
    ),
    ...movesIn(
      profile,
      ['dict'],
      ifLoops(profile.shapes.flatMap((shape) => [largeStart(shape, 12), drainedStart(shape, 300)])),
      8,
      isCore,
    ),
    ...familiesIn(
      profile,
      [...keyFamilies, ...userKeyFamilies],
      ifLoops([largeStart(ints, 300), drainedStart(names, 70)]),
    ),
    ...movesIn(profile, ['OrderedDict'], canMove ? [movedStart] : [], 14),
    ...movesIn(profile, family, unhashableStarts, 13, takesOneKey),
    ...movesIn(profile, family, [plainStarts[0], plainStarts[2], holeStart], 9),
    ...movesIn(profile, family, ifLoops([largeStart(ints, 70)]), 10, (move) => isCore(move) || move.types.length === 1),
    ...movesIn(profile, ['dict'], keyStarts(0), 11, takesOneKey),
    ...movesIn(profile, ['dict'], keyStarts(2), 12, isOrdinary),
  ];
  return [...evenly(essential, count), ...evenly(further, count - essential.length)];
}
