/** The families, moves and starts that the parts of the suite choose from. */
import { dictTypes } from '../../program/features.ts';
import type { Move } from '../moves/move.ts';
import * as pools from '../pools.ts';
import type { Start } from '../starts.ts';

export const [keyFamilies, userKeyFamilies, valueFamilies] = [
  pools.keyFamilies,
  pools.userKeyFamilies,
  pools.valueFamilies,
].map((families) => Object.values(families));
export const family = dictTypes.slice(1);

export const takesOneKey = ({ name }: Move): boolean => /\bk\b/.test(name) && !name.startsWith('{');
/** These bring a class or a function of their own, and the state of the dict matters little to them. */
export const mindsState = ({ feature }: Move): boolean => feature !== 'subclassing' && feature !== 'calls';
export const isOrdinary = (move: Move): boolean =>
  mindsState(move) && !/^view [^.]|^\w+ \W+ view$|isdisjoint/.test(move.name);
export const takesManyKeys = ({ name }: Move): boolean => /\((keys|pairs)/.test(name);
export const isOfViews = (move: Move): boolean => mindsState(move) && !isOrdinary(move);
/** The other moves that change a dict do so by way of these. */
export const isDirect = ({ feature }: Move): boolean =>
  ['core', 'access', 'merging', 'Counter', 'OrderedDict'].includes(feature);
export const isCore = ({ feature }: Move): boolean => feature === 'core';

export const keyStarts = (size: number): Start[] =>
  keyFamilies.map((keys) => ({
    size,
    ingredients: { hotKeys: keys.slice(0, size + 1), coldKeys: keys.slice(0, size + 1) },
  }));
