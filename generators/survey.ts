import type { DictType, Feature } from '../program/features.ts';
import { type Expr, operationOf } from '../program/types.ts';
import type { Generated } from './builder.ts';
import { bulk } from './moves/core.ts';
import type { Move } from './moves/move.ts';
import { keyShapes, plainKeys } from './pools.ts';
import type { Profile } from './profile.ts';
import { drainedScene, holeScene, largeScene, plainScenes, type Scene, stage } from './scenes.ts';
import { play, readBack } from './swarm.ts';

type Entry = () => Generated;

const [a, b, c] = plainKeys;

class Survey {
  readonly #moves: readonly Move[];

  constructor(readonly profile: Profile) {
    this.#moves = profile.moves.get('dict') ?? [];
  }

  /** The steps whose move the target has. */
  #available(...steps: [string, Expr][]): Expr[] {
    return steps.filter(([name]) => this.#moves.some((move) => move.name === name)).map(([, step]) => step);
  }

  #entry(scene: Scene, steps: readonly Expr[], feature: Feature = 'core'): Entry {
    return () => {
      const builder = stage('dict', scene, 0);
      builder.feature = feature;
      for (const step of steps) builder.emit(step);
      readBack(builder, this.#moves);
      return builder;
    };
  }

  #changes(): Expr[] {
    return this.#available(
      ['d[k] = v', ['setitem', 'd', c, 4]],
      ['d[k] = v', ['setitem', 'd', a, 5]],
      ['del d[k]', ['delitem', 'd', a]],
      ['del d[k]', ['delitem', 'd', b]],
      ['d.popitem()', ['popitem', 'd']],
      ['d.clear()', ['clear', 'd']],
    );
  }

  /** Every sequence of `length` changes to a small dict. */
  sequences(length: number): Entry[] {
    const probes = this.#available(['k in d', ['in', a, 'd']], ['k in d', ['in', b, 'd']]);
    return product(this.#changes(), length).flatMap((steps) =>
      [0, 2].map((size) => this.#entry({ size }, [...steps, ...probes])),
    );
  }

  /** Every sequence of `length` changes and nexts under a live iterator, forward and in reverse. */
  iteratorSequences(length: number): Entry[] {
    const next: Expr = ['next', 'it'];
    const starts = this.#available(['next(it)', ['iter', 'd']], ['it = reversed(d)', ['reversed', 'd']]);
    const alphabet = [next, ...this.#changes().slice(0, length > 2 ? 4 : 6)];
    return starts.flatMap((start) =>
      product(alphabet, length)
        .filter((steps) => length < 3 || steps.includes(next))
        .flatMap((steps) =>
          (length < 2 ? [0, 1, 2] : [1, 2]).map((size) =>
            this.#entry({ size }, [['assign', 'it', start], ...steps, next, next], 'iteration'),
          ),
        ),
    );
  }

  /** Stores `first`, then looks for `second` and stores that too. */
  #meeting(first: Expr, second: Expr): Entry {
    const isUserKey = operationOf(first) === 'object' || operationOf(second) === 'object';
    const steps = this.#available(
      ['d[k] = v', ['setitem', 'd', first, 1]],
      ['k in d', ['in', second, 'd']],
      ['d[k] = v', ['setitem', 'd', second, 2]],
    );
    return this.#entry({ size: 0 }, steps, isUserKey ? 'user-keys' : 'core');
  }

  /** Each key with itself, after and before a plain one, and then with each other key of its family. */
  keys(): Entry[] {
    const { keyFamilies, userKeyFamilies, unhashables } = this.profile;
    if (!this.#moves.some((move) => move.name === 'k in d' || move.name === 'd[k]')) return [];
    const families = [...keyFamilies, ...userKeyFamilies];
    const distinct = new Map([...families.flat(), ...unhashables].map((key) => [JSON.stringify(key), key])).values();
    return [
      ...[...distinct].flatMap((key) => [this.#meeting(key, key), this.#meeting(a, key)]),
      ...families.flatMap((family) =>
        family.flatMap((first, index) => family.slice(index + 1).map((second) => this.#meeting(first, second))),
      ),
      ...userKeyFamilies.flatMap((family) => family.slice(1).map((second) => this.#meeting(second, family[0]))),
    ];
  }

  /** Each move once in each scene. */
  moves(
    types: readonly DictType[],
    scenes: readonly Scene[],
    salt: number,
    keep = (_: Move): boolean => true,
  ): Entry[] {
    return types.flatMap((type) => {
      const moves = this.profile.moves.get(type) ?? [];
      return moves.filter(keep).flatMap((move, place) =>
        scenes.map(
          (scene, index): Entry =>
            () => {
              const withViews = { ...scene, palette: { views: this.profile.views, ...scene.palette } };
              const builder = stage(type, withViews, salt * 100_000 + place * 100 + index);
              play(builder, move);
              readBack(builder, moves);
              return builder;
            },
        ),
      );
    });
  }
}

const product = (alphabet: readonly Expr[], length: number): Expr[][] =>
  length === 0 ? [[]] : product(alphabet, length - 1).flatMap((steps) => alphabet.map((step) => [...steps, step]));

const takesOneKey = (move: Move): boolean => /\bk\b/.test(move.name) && !move.name.startsWith('{');
const isSetOperation = (move: Move): boolean => /^view [^.]|^\w+ \W+ view$|isdisjoint/.test(move.name);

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
  const survey = new Survey(profile);
  const family = [...profile.moves.keys()].slice(1);
  const keyScenes = [...profile.keyFamilies, ...profile.userKeyFamilies].flatMap((keys): Scene[] =>
    [0, 1].map((size) => ({ size, palette: { hotKeys: keys.slice(0, 2), coldKeys: keys } })),
  );
  const valueScenes = profile.valueFamilies.flatMap((values): Scene[] =>
    [values.slice(0, 1), values].map((some) => ({ size: 1, palette: { values: some, hotKeys: [a] } })),
  );
  const unhashableScenes: Scene[] = profile.unhashables.slice(0, 1).map((key) => ({
    size: 0,
    palette: { hotKeys: [key], coldKeys: [key] },
    prepare: (builder) => builder.emit(['setitem', 'd', a, 1]),
  }));
  const hasBulk = profile.moves.get('dict')?.includes(bulk[0]);
  const [ints, names] = keyShapes;
  const large = hasBulk ? [largeScene(ints, 300), drainedScene(ints, 70), largeScene(names, 40)] : [];
  const shaped = hasBulk ? profile.shapes.flatMap((shape) => [largeScene(shape, 12), drainedScene(shape, 300)]) : [];
  const ordinary = (move: Move): boolean => !isSetOperation(move);
  const essential = [
    ...[0, 1, 2].flatMap((length) => survey.sequences(length)),
    ...[0, 1, 2].flatMap((length) => survey.iteratorSequences(length)),
    ...survey.keys(),
    ...survey.moves(['dict'], [...plainScenes, holeScene], 1),
    ...survey.moves(['dict'], unhashableScenes, 2, takesOneKey),
    ...survey.iteratorSequences(3),
    ...survey.moves(family, plainScenes.slice(1), 3),
    ...survey.moves(['dict'], valueScenes, 4, ordinary),
    ...survey.moves(['dict'], keyScenes, 5, takesOneKey),
    ...survey.moves(['dict'], large, 6, ordinary),
  ];
  const further = [
    ...survey.sequences(3),
    ...survey.moves(['dict'], [...plainScenes, ...plainScenes], 7),
    ...survey.moves(family, [...plainScenes, holeScene], 8),
    ...survey.iteratorSequences(4),
    ...survey.moves(['dict'], shaped, 9, (move) => move.feature === 'core'),
    ...survey.moves(
      ['dict'],
      keyScenes.filter(({ size }) => size > 0),
      10,
      (move) => ordinary(move) && !takesOneKey(move),
    ),
  ];
  return [...evenly(essential, count), ...evenly(further, count - essential.length)];
}
