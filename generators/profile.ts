import { type DictType, type Feature, featureNames } from '../program/features.ts';
import type { Expr } from '../program/types.ts';
import type { ViewName } from './builder.ts';
import { type Check, checkOf, moveChecks } from './checks.ts';
import { scaffolding } from './moves/core.ts';
import type { Move } from './moves/move.ts';
import { keyFamilies, unhashables, userKeyFamilies, valueFamilies } from './pools.ts';
import type { Arbitraries } from './values/open.ts';

export interface ProfileOptions {
  features?: readonly Feature[];
  hasCheck?(check: Check): boolean;
  hasLiteral?(literal: Expr): boolean;
}

/** The numbers and strings in the target's own source, the most telling first. */
export interface Hints {
  numbers: readonly number[];
  strings: readonly string[];
}

export const NO_HINTS: Hints = { numbers: [], strings: [] };

export type Family = readonly Expr[];

/** What programs are made of, given the selected features and what the target has. */
export interface Profile {
  features: readonly Feature[];
  /** The checks that are both wanted and supported. */
  offered: ReadonlySet<Check>;
  /** Their moves, for each type of dict that has any. Plain dict is always there. */
  moves: ReadonlyMap<DictType, readonly Move[]>;
  hasLiteral(literal: Expr): boolean;
  keyFamilies: Family[];
  userKeyFamilies: Family[];
  valueFamilies: Family[];
  unhashables: Family;
  views: readonly ViewName[];
  hints: Hints;
  arbitraries: Arbitraries;
  /** Leaves out the keys, or the values, that are known to fail, alone or together. */
  sift(literals: Family, position: 'key' | 'value'): Family;
  /** Moves that are known to fail often. Random programs do without them. */
  avoided: ReadonlySet<Check>;
}

/** Whether a selection of features calls for a check. */
export function isWanted({ type, feature, move }: Check, features: readonly Feature[]): boolean {
  if (move?.partner && !features.includes(move.partner)) return false;
  // User keys have no moves of their own, and are tried with the core ones.
  if (features.includes(feature) || (feature === 'core' && features.includes('user-keys'))) return true;
  return type === 'dict' && move !== undefined && scaffolding.includes(move);
}

export const VIEW_MOVES: Record<ViewName, string> = {
  keys: 'list(d.keys())',
  values: 'list(d.values())',
  items: 'list(d.items())',
};

export function createProfile(options: ProfileOptions = {}): Profile {
  const { features = featureNames, hasCheck = () => true, hasLiteral = () => true } = options;
  const offered = moveChecks.filter((check) => isWanted(check, features) && hasCheck(check));
  const moves = new Map<DictType, Move[]>([['dict', []]]);
  for (const { type, move } of offered) moves.set(type, [...(moves.get(type) ?? []), move]);
  const usable = (families: Record<string, Family>): Family[] =>
    Object.values(families)
      .map((family) => family.filter(hasLiteral))
      .filter((family) => family.length > 0);
  const views = (Object.keys(VIEW_MOVES) as ViewName[]).filter((view) =>
    hasCheck(checkOf('dict', VIEW_MOVES[view]) as Check),
  );
  return {
    features,
    offered: new Set(offered),
    moves,
    hasLiteral,
    keyFamilies: usable(keyFamilies),
    userKeyFamilies: features.includes('user-keys') ? usable(userKeyFamilies) : [],
    valueFamilies: usable(valueFamilies),
    unhashables: unhashables.filter(hasLiteral),
    views: views.length > 0 ? views : ['keys'],
    hints: NO_HINTS,
    arbitraries: {},
    sift: (literals) => literals,
    avoided: new Set(),
  };
}
