import { type DictType, dictTypes, type Feature, featureOfType } from '../program/features.ts';
import { allMoves } from './moves/index.ts';
import type { Move } from './moves/move.ts';
import { userKeyFamilies } from './pools.ts';

/** One thing that a target supports or lacks: a move on one type of dict, or a family of user keys. */
export interface Check {
  /** As baselines and reports spell it. */
  id: string;
  name: string;
  type: DictType;
  feature: Feature;
  move?: Move;
}

const idOf = (type: DictType, name: string): string => (type === 'dict' ? name : `${type}: ${name}`);

export const moveChecks = dictTypes.flatMap((type) =>
  allMoves
    .filter((move) => move.types.includes(type))
    .map((move): Check & { move: Move } => {
      const feature = type === 'dict' ? move.feature : featureOfType(type);
      return { id: idOf(type, move.name), name: move.name, type, feature, move };
    }),
);

export const userKeyChecks = Object.entries(userKeyFamilies).map(([family, keys]) => {
  const name = `user keys: ${family.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}`;
  return { id: name, name, type: 'dict', feature: 'user-keys', keys } satisfies Check & { keys: unknown };
});

const byName = new Map(
  dictTypes.map((type) => [type, new Map(moveChecks.flatMap((one) => (one.type === type ? [[one.name, one]] : [])))]),
);
const moveNames = new Set(allMoves.map(({ name }) => name));

/** Gives nothing where the move does not apply to that type. */
export function checkOf(type: DictType, name: string): (Check & { move: Move }) | undefined {
  const check = byName.get(type)?.get(name);
  if (!check && !moveNames.has(name)) throw new Error(`There is no move named ${name}.`);
  return check;
}
