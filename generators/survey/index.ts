import type { DictType } from '../../program/features.ts';
import { str } from '../../program/values.ts';
import { bulk } from '../moves/core.ts';
import type { Move } from '../moves/move.ts';
import { keyShapes, plainKeys } from '../pools.ts';
import { offers, type Profile } from '../profile.ts';
import { drainedScene, holeScene, largeScene, movedScene, plainScenes, type Scene, stage } from '../scenes.ts';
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

/** Each move once in each scene. `salt` varies the choices that the moves make. */
function movesIn(
  profile: Profile,
  types: readonly DictType[],
  scenes: readonly Scene[],
  salt: number,
  keep = (_: Move): boolean => true,
): Entry[] {
  return types.flatMap((type) => {
    const moves = profile.moves.get(type) ?? [];
    const canInsert = moves.some(({ name }) => name === 'd[k] = v');
    return moves.filter(keep).flatMap((move, place) =>
      scenes.map(
        (scene, index): Entry =>
          () => {
            const withViews = { ...scene, palette: { views: profile.views, ...scene.palette } };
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
  const keyScenes = (size: number): Scene[] =>
    [...keyFamilies, ...userKeyFamilies].map((keys) => ({
      size,
      palette: { hotKeys: keys.slice(0, size + 1), coldKeys: keys },
    }));
  const valueScenes = profile.valueFamilies.map(
    (values): Scene => ({ size: values.length, palette: { values, hotKeys: plainKeys.slice(0, values.length) } }),
  );
  const unhashableScenes = unhashables.slice(0, 1).map(
    (key): Scene => ({
      size: 0,
      palette: { hotKeys: [key], coldKeys: [key] },
      prepare: (builder) => builder.emit(['setitem', 'd', plainKeys[0], 1]),
    }),
  );
  const ifLoops = (scenes: Scene[]): Scene[] => (profile.moves.get('dict')?.includes(bulk[0]) ? scenes : []);
  const canMove = offers(profile, 'OrderedDict', 'd.move_to_end(k)');
  const [ints, names] = keyShapes;
  const isCore = ({ feature }: Move): boolean => feature === 'core';

  const essential = [
    ...[0, 1, 2].flatMap((length) => changeSequences(profile, length)),
    ...[0, 1, 2].flatMap((length) => iteratorSequences(profile, length)),
    ...keyMeetings(profile, [...keyFamilies, ...unhashables.map((key) => [key])], false),
    ...keyMeetings(profile, userKeyFamilies, true),
    ...eachValue(profile),
    ...movesIn(profile, ['dict'], [...plainScenes, holeScene], 1),
    ...movesIn(profile, ['dict'], unhashableScenes, 2, takesOneKey),
    ...eachKey(profile),
    ...pairsOfDicts(profile),
    ...iteratorSequences(profile, 3),
    ...movesIn(profile, family, plainScenes.slice(1), 3),
    ...movesIn(profile, ['dict'], ifLoops([largeScene(ints, 300), drainedScene(ints, 70)]), 4, isCore),
    ...familiesIn(
      profile,
      [...keyFamilies, ...userKeyFamilies],
      ifLoops([largeScene(ints, 12), largeScene(names, 12)]),
    ),
  ];
  const further = [
    ...changeSequences(profile, 3),
    ...rebuilds(profile),
    ...unevenOperands(profile),
    ...eachKeyAsValue(profile),
    ...eachObjectAsValue(profile),
    ...keyOrders(profile),
    ...movesIn(profile, ['dict'], [...plainScenes, ...plainScenes], 5),
    ...movesIn(profile, ['dict'], valueScenes, 6, isOrdinary),
    ...movesIn(
      profile,
      ['dict'],
      ifLoops([largeScene(ints, 300), drainedScene(ints, 70), largeScene(names, 40)]),
      7,
      isOrdinary,
    ),
    ...movesIn(
      profile,
      ['dict'],
      ifLoops(profile.shapes.flatMap((shape) => [largeScene(shape, 12), drainedScene(shape, 300)])),
      8,
      isCore,
    ),
    ...familiesIn(
      profile,
      [...keyFamilies, ...userKeyFamilies],
      ifLoops([largeScene(ints, 300), drainedScene(names, 70)]),
    ),
    ...movesIn(profile, ['OrderedDict'], canMove ? [movedScene] : [], 14),
    ...movesIn(profile, family, unhashableScenes, 13, takesOneKey),
    ...movesIn(profile, family, [plainScenes[0], plainScenes[2], holeScene], 9),
    ...movesIn(profile, family, ifLoops([largeScene(ints, 70)]), 10, (move) => isCore(move) || move.types.length === 1),
    ...movesIn(profile, ['dict'], keyScenes(0), 11, takesOneKey),
    ...movesIn(profile, ['dict'], keyScenes(2), 12, isOrdinary),
  ];
  return [...evenly(essential, count), ...evenly(further, count - essential.length)];
}
