import { type DictType, dictTypes, type Feature, featureNames, featureOfType } from '../program/features.ts';
import type { Expr } from '../program/types.ts';
import type { ViewName } from './builder.ts';
import { scaffolding } from './moves/core.ts';
import { allMoves } from './moves/index.ts';
import type { Move } from './moves/move.ts';
import { keyFamilies, keyShapes, unhashables, userKeyFamilies, valueFamilies } from './pools.ts';

export interface ProfileOptions {
  features?: readonly Feature[];
  hasMove?(type: DictType, move: Move): boolean;
  hasLiteral?(literal: Expr): boolean;
  /** The longest program, in steps; a program may pass it by the length of one move. */
  length?: number;
}

type Families = (readonly Expr[])[];

/** What programs are made of, given the selected features and what the target has. */
export interface Profile {
  /** The moves of each type of dict that is tested. Plain dict is always there. */
  moves: ReadonlyMap<DictType, readonly Move[]>;
  keyFamilies: Families;
  userKeyFamilies: Families;
  valueFamilies: Families;
  unhashables: readonly Expr[];
  shapes: typeof keyShapes;
  views: readonly ViewName[];
  length: number;
}

export const offers = (profile: Profile, type: DictType, name: string): boolean =>
  profile.moves.get(type)?.some((move) => move.name === name) ?? false;

export const featureOfMove = (type: DictType, move: Move): Feature =>
  type === 'dict' ? move.feature : featureOfType(type);

/** Every pairing of a type with a move that `features` calls for. */
export function selectedMoves(features: readonly Feature[]): [DictType, Move][] {
  // User keys have no moves of their own, and are tried with the core ones.
  const isSelected = (feature: Feature): boolean =>
    features.includes(feature) || (feature === 'core' && features.includes('user-keys'));
  return dictTypes.flatMap((type) =>
    allMoves
      .filter((move) => move.types.includes(type))
      .filter((move) => isSelected(featureOfMove(type, move)) || (type === 'dict' && scaffolding.includes(move)))
      .map((move): [DictType, Move] => [type, move]),
  );
}

const VIEW_MOVES: Record<ViewName, string> = {
  keys: 'list(d.keys())',
  values: 'list(d.values())',
  items: 'list(d.items())',
};

export function createProfile(options: ProfileOptions = {}): Profile {
  const { features = featureNames, hasMove = () => true, hasLiteral = () => true, length = 40 } = options;
  const moves = new Map<DictType, Move[]>([['dict', []]]);
  for (const [type, move] of selectedMoves(features)) {
    if (hasMove(type, move)) moves.set(type, [...(moves.get(type) ?? []), move]);
  }
  const usable = (families: Record<string, readonly Expr[]>): Families =>
    Object.values(families)
      .map((family) => family.filter(hasLiteral))
      .filter((family) => family.length > 0);
  const views = (Object.keys(VIEW_MOVES) as ViewName[]).filter((view) =>
    allMoves.some((move) => move.name === VIEW_MOVES[view] && hasMove('dict', move)),
  );
  return {
    moves,
    keyFamilies: usable(keyFamilies),
    userKeyFamilies: features.includes('user-keys') ? usable(userKeyFamilies) : [],
    valueFamilies: usable(valueFamilies),
    unhashables: unhashables.filter(hasLiteral),
    shapes: keyShapes.filter((shape) => hasLiteral(shape(1))),
    views: views.length > 0 ? views : ['keys'],
    length,
  };
}
