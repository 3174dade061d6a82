import type { DictType } from '../program/features.ts';
import { type Check, checkOf } from './checks.ts';
import { bulk, scaffolding } from './moves/core.ts';
import type { Move } from './moves/move.ts';
import type { Profile } from './profile.ts';
import type { Random } from './random.ts';

/** The moves that random programs on one type of dict choose from. */
export interface Menu {
  all: ReadonlySet<Move>;
  /** By feature, so that a feature with many moves does not crowd out the others. */
  groups: Move[][];
  bulk: Move[];
  insert: Move[];
  remove: Move[];
  /** Every move that does nothing but take entries out. */
  emptying: Set<Move>;
  read: Move[];
  next: Move[];
}

const [, , , INSERT, DELETE] = scaffolding;

/** Every program needs to delete, even where deleting a missing key is known to fail. */
const CAREFUL_DELETE: Move = {
  ...DELETE,
  make(b) {
    const key = b.key();
    return ['if', ['in', key, b.d], ['delitem', b.d, key]];
  },
};

function makeMenu({ moves: byType, avoided }: Profile, type: DictType): Menu {
  const offered = byType.get(type) ?? [];
  const canAsk = offered.some(({ name }) => name === 'k in d');
  const moves = offered.flatMap((move) => {
    if (!avoided.has(checkOf(type, move.name) as Check) || move === INSERT) return move;
    return move === DELETE && canAsk ? CAREFUL_DELETE : [];
  });
  const ordinary = moves.filter((move) => !bulk.includes(move));
  const named = (...names: string[]): Move[] => moves.filter((move) => names.includes(move.name));
  return {
    all: new Set(moves),
    groups: [...new Set(ordinary.map((move) => move.feature))].map((feature) =>
      ordinary.filter((move) => move.feature === feature),
    ),
    bulk: moves.filter((move) => bulk.includes(move)),
    insert: named('d[k] = v'),
    remove: named('del d[k]', 'd.pop(k, default)'),
    emptying: new Set(named('del d[k]', 'd.pop(k)', 'd.pop(k, default)', 'd.popitem()', 'd.clear()')),
    read: named('list(d.items())', 'list(d)', 'len(d)'),
    next: named('next(it)'),
  };
}

const menus = new WeakMap<Profile, Map<DictType, Menu>>();

export function menuOf(profile: Profile, type: DictType): Menu {
  const byType = menus.get(profile) ?? new Map<DictType, Menu>();
  if (!byType.has(type)) menus.set(profile, byType.set(type, makeMenu(profile, type)));
  return byType.get(type) as Menu;
}

/** A few moves, some of them several times over. Leaving most out lets the rest reach states that a mix never would. */
export function chooseSwarm(random: Random, menu: Menu, isBulk: boolean): Move[] {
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
  for (let moves = isBulk ? 2 : 0; moves > 0; moves--) add(menu.bulk, 1);
  return swarm;
}
