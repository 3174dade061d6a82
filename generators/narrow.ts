import type { DictType, Feature } from '../program/features.ts';
import type { Expr } from '../program/types.ts';
import { scaffolding } from './moves/core.ts';
import type { Move } from './moves/move.ts';
import type { Profile } from './profile.ts';

/** A corner of all that programs can do. */
export interface Corner {
  /** Without one, every type. */
  type?: DictType;
  features: readonly Feature[];
  /** The keys and values that matter here. If none does, all are used. */
  isTelling(literal: Expr, position: 'key' | 'value'): boolean;
}

const LENGTH = 12;

/** A profile of short programs that stay in one corner, and so reach its rare cases far sooner. */
export function narrow(profile: Profile, { type, features, isTelling }: Corner): Profile {
  const moves = new Map<DictType, Move[]>();
  for (const [owner, all] of profile.moves) {
    const isWanted = type === undefined || owner === type;
    const keep = (move: Move): boolean => scaffolding.includes(move) || (isWanted && features.includes(move.feature));
    if (isWanted || owner === 'dict') moves.set(owner, all.filter(keep));
  }
  const telling = (families: Profile['keyFamilies'], position: 'key' | 'value'): Profile['keyFamilies'] =>
    families.filter((family) => family.some((literal) => isTelling(literal, position)));
  const [keys, values] = [
    telling([...profile.keyFamilies, ...profile.userKeyFamilies], 'key'),
    telling(profile.valueFamilies, 'value'),
  ];
  return {
    ...profile,
    moves,
    keyFamilies: keys.length > 0 ? keys : profile.keyFamilies,
    valueFamilies: values.length > 0 ? values : profile.valueFamilies,
    length: LENGTH,
  };
}
