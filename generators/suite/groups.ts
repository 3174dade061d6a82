/** The groups of keys, values and operations that tests are products of. */
import { type DictType, dictTypes } from '../../program/features.ts';
import { type Check, moveChecks } from '../checks.ts';
import type { Move } from '../moves/move.ts';
import * as pools from '../pools.ts';
import type { Family } from '../profile.ts';
import { byName } from './names.ts';
import type { Start } from './starts.ts';

export const [keyFamilies, userKeyFamilies, valueFamilies] = [
  pools.keyFamilies,
  pools.userKeyFamilies,
  pools.valueFamilies,
].map(byName);
export const family = dictTypes.slice(1);

export type MoveCheck = Check & { move: Move };

export const checksOn = (types: readonly DictType[], keep = (_: Move): boolean => true): MoveCheck[] =>
  moveChecks.filter(({ type, move }) => types.includes(type) && !move.isRecent && keep(move));

export const takesOneKey = ({ name }: Move): boolean => /\bk\b/.test(name) && !name.startsWith('{');
/** These bring a class or a function of their own, and the state of the dict matters little to them. */
export const mindsState = ({ feature }: Move): boolean => feature !== 'subclassing' && feature !== 'calls';
export const isOrdinary = (move: Move): boolean =>
  mindsState(move) && !/^view [^.]|^\w+ \W+ view$|isdisjoint/.test(move.name);
export const takesValue = ({ name }: Move): boolean => /\b(v|default)\b|\[k\]$|\.(get|pop)\(k/.test(name);
export const takesManyKeys = ({ name }: Move): boolean => /\((keys|pairs)/.test(name);
export const isCore = ({ feature }: Move): boolean => feature === 'core';

/** A dict that holds `size` of the keys, and is asked for those and the next. */
export const keyStart = (keys: Family, size: number): Start => ({
  size,
  ingredients: { hotKeys: keys.slice(0, size + 1), coldKeys: keys.slice(0, size + 1) },
});
