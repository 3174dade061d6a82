import type { DictType } from '../program/features.ts';
import type { Expr } from '../program/types.ts';
import { Builder, type Generated, type Ingredients } from './builder.ts';
import { bulk, scaffolding } from './moves/core.ts';
import type { Move } from './moves/move.ts';
import { counts, keyShapes, plainKeys, plainValues } from './pools.ts';
import type { Profile } from './profile.ts';
import { Random } from './random.ts';

// Just past the sizes at which implementations tend to change their representation.
const SCALES = [6, 10, 10, 12, 20, 20, 40, 40, 70, 70, 140, 300];
const RARE_SCALE = 1100;

function chooseIngredients(random: Random, profile: Profile, type: DictType, isBulk: boolean): Ingredients {
  const family = (): readonly Expr[] => {
    if (profile.userKeyFamilies.length > 0 && random.chance(type === 'dict' ? 0.13 : 0.04))
      return random.pick(profile.userKeyFamilies);
    return random.chance(0.3) || profile.keyFamilies.length === 0 ? plainKeys : random.pick(profile.keyFamilies);
  };
  const first = family();
  // User keys keep to themselves, because an erratic __eq__ is compared only among keys of its own hash.
  const second = random.chance(0.6) || profile.userKeyFamilies.includes(first) ? first : family();
  const hotKeys = random.several(2, 6, () => random.pick(random.chance(0.7) ? first : second));
  const odd = random.chance(0.1) ? first : random.pick(profile.valueFamilies);
  const shape = random.chance(0.5) ? keyShapes[0] : (random.pick(profile.shapes) ?? keyShapes[0]);
  // A dict whose keys are all of one type may take a path of its own.
  const isUniform = isBulk && random.chance(0.6);
  return {
    hotKeys: isUniform ? [shape(0), shape(1)] : hotKeys,
    coldKeys: isUniform ? [shape(2), shape(5), shape(2000)] : second,
    unhashables: random.chance(0.12) ? profile.unhashables : [],
    values: type === 'Counter' ? counts : random.chance(0.55) ? plainValues : (odd ?? plainValues),
    views: profile.views,
    scale: !isBulk ? 6 : random.chance(0.01) ? RARE_SCALE : random.pick(SCALES),
    shape,
  };
}

interface Menu {
  /** Moves by feature, so that a feature with many moves does not crowd out the others. */
  groups: Move[][];
  bulk: Move[];
  insert: Move[];
  remove: Move[];
  /** Every move that does nothing but take entries out. */
  emptying: Set<Move>;
  read: Move[];
  next: Move[];
}

const menus = new WeakMap<readonly Move[], Menu>();

function menuOf(moves: readonly Move[]): Menu {
  let menu = menus.get(moves);
  if (menu) return menu;
  const ordinary = moves.filter((move) => !bulk.includes(move));
  const named = (...names: string[]): Move[] => moves.filter((move) => names.includes(move.name));
  menu = {
    groups: [...new Set(ordinary.map((move) => move.feature))].map((feature) =>
      ordinary.filter((move) => move.feature === feature),
    ),
    bulk: moves.filter((move) => bulk.includes(move)),
    insert: named('d[k] = v'),
    remove: named('del d[k]', 'd.pop(k, default)'),
    emptying: new Set(named('del d[k]', 'd.pop(k)', 'd.pop(k, default)', 'd.popitem()', 'd.clear()')),
    read: scaffolding.slice(0, 3).filter((move) => moves.includes(move)),
    next: named('next(it)'),
  };
  menus.set(moves, menu);
  return menu;
}

/** A few moves, some of them several times over. Leaving most out lets the rest reach states that a mix never would. */
function chooseSwarm(random: Random, menu: Menu, isBulk: boolean): Move[] {
  const swarm = [...menu.insert, ...menu.read.slice(0, 1)];
  const add = (moves: readonly Move[], weight: number): void => {
    if (moves.length === 0) return;
    const move = random.pick(moves);
    for (let left = weight; left > 0; left--) swarm.push(move);
  };
  add(menu.insert, random.below(4));
  add(menu.remove, random.below(3));
  for (let groups = random.between(1, 3); groups > 0 && menu.groups.length > 0; groups--) {
    const group = random.pick(menu.groups);
    for (let moves = random.between(1, 4); moves > 0; moves--) add(group, random.between(1, 2));
    if (group[0].feature === 'iteration') add(menu.next, 4);
  }
  // With more removals than inserts, most steps would meet an empty dict, where few faults show.
  let surplus = 0;
  for (const move of swarm) surplus += menu.emptying.has(move) ? 1 : move === menu.insert[0] ? -1 : 0;
  add(menu.insert, surplus + 1);
  for (let moves = isBulk ? 3 : 0; moves > 0; moves--) add(menu.bulk, 1);
  return swarm;
}

export function play(builder: Builder, move: Move): void {
  builder.feature = move.feature;
  builder.emit(move.make(builder));
}

/** Reads the contents of every dict, and the size of the first, as far as the target allows. */
export function readBack(builder: Builder, moves: readonly Move[]): void {
  const { read } = menuOf(moves);
  for (const { name, type } of read.length > 0 ? builder.dicts.toReversed() : []) {
    builder.d = name;
    builder.type = type;
    play(builder, read[0]);
  }
  if (read.length > 1) play(builder, read.at(-1) as Move);
}

/** Random program number `index` of a seed. */
export function generateProgram(profile: Profile, seed: number, index: number): Generated {
  const random = new Random(seed, index);
  const family = [...profile.moves.keys()].slice(1);
  const hasOwnFeatures = menuOf(profile.moves.get('dict') ?? []).groups.length > 1;
  const type = family.length > 0 && random.chance(hasOwnFeatures ? 0.35 : 0.9) ? random.pick(family) : 'dict';
  const moves = profile.moves.get(type) ?? [];
  const menu = menuOf(moves);
  const isBulk = menu.bulk.length > 0 && random.chance(0.06);
  const builder = new Builder(random, chooseIngredients(random, profile, type, isBulk));
  const swarm = chooseSwarm(random, menu, isBulk);

  builder.type = type;
  builder.bind(builder.holding(type, random.chance(0.3) ? ['dict'] : builder.display()), type);
  if (isBulk) play(builder, menu.bulk[0]);
  const length = random.between(profile.length >> 2, profile.length) >> (isBulk ? 1 : 0);
  for (let turns = 0; builder.program.length < length && turns < length * 2 && swarm.length > 0; turns++) {
    builder.focus();
    const move = random.pick(swarm);
    if (builder.type === type || profile.moves.get(builder.type)?.includes(move)) play(builder, move);
  }
  readBack(builder, moves);
  return { program: builder.program, features: builder.features };
}
