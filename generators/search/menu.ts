import type { DictType, Feature } from '../../program/features.ts';
import { type Check, checkOf } from '../checks.ts';
import { bulk, scaffolding } from '../moves/core.ts';
import type { Move } from '../moves/move.ts';
import type { Profile } from '../profile.ts';

/** The operations that programs on one type of dict choose from. */
export interface Menu {
  all: ReadonlySet<Move>;
  /** Those to which a dict's history matters. */
  main: Move[];
  /** By feature, so that a feature with many operations does not crowd out the others. */
  groups: Move[][];
  /** Those that take a second dict, in the same groups. */
  binary: Move[][];
  has(name: string): boolean;
  /** Those of them that have these names. */
  named(...names: string[]): Move[];
}

/** These bring a class or a function of their own, and a dict's history matters little to them. */
const MARGINAL: readonly Feature[] = ['subclassing', 'calls', 'mappingproxy'];

const BINARY = /^(a \W+ b|view \W+ view|view.isdisjoint\(view\)|\w.(update|subtract)\(mapping\))$/;

const [, , , , DELETE] = scaffolding;

/** Every program needs to delete, even where deleting a missing key is known to fail. */
const CAREFUL_DELETE: Move = {
  ...DELETE,
  make(b) {
    const key = b.key();
    return ['if', ['in', key, b.d], ['delitem', b.d, key]];
  },
};

function makeMenu({ moves: byType, avoided }: Profile, type: DictType): Menu {
  const offered = (byType.get(type) ?? []).filter((move) => !bulk.includes(move));
  const canAsk = offered.some(({ name }) => name === 'k in d');
  const moves = offered.flatMap((move) => {
    if (!avoided.has(checkOf(type, move.name) as Check)) return move;
    if (move === DELETE) return canAsk ? CAREFUL_DELETE : [];
    return scaffolding.includes(move) ? move : [];
  });
  const groupOf = ({ feature }: Move): string => (MARGINAL.includes(feature) ? 'marginal' : feature);
  const groups = [...new Set(moves.map(groupOf))].map((group) => moves.filter((move) => groupOf(move) === group));
  // What a type adds to dict is what is new about it.
  const own = groups.filter(([{ feature }]) => feature === type);
  const main = moves.filter(({ feature }) => !MARGINAL.includes(feature));
  const byName = new Map(main.map((move) => [move.name, move]));
  return {
    all: new Set(moves),
    main,
    groups: [...groups, ...own, ...own, ...own],
    binary: groups
      .map((group) => group.filter(({ name }) => BINARY.test(name) && name !== 'a < b'))
      .filter(({ length }) => length > 0),
    has: (name) => byName.has(name),
    named: (...names) => names.flatMap((name) => byName.get(name) ?? []),
  };
}

const menus = new WeakMap<Profile, Map<DictType, Menu>>();

export function menuOf(profile: Profile, type: DictType): Menu {
  const byType = menus.get(profile) ?? new Map<DictType, Menu>();
  if (!byType.has(type)) menus.set(profile, byType.set(type, makeMenu(profile, type)));
  return byType.get(type) as Menu;
}
