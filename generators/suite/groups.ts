/** The groups of keys, values and operations that tests are products of. */
import { type DictType, dictTypes } from '../../program/features.ts';
import { type Operation, templateOperations } from '../operations.ts';
import * as pools from '../pools.ts';
import type { Family } from '../profile.ts';
import type { Template } from '../templates/template.ts';
import { byName } from './names.ts';
import type { InitialState } from './states.ts';

export const [keyFamilies, userKeyFamilies, valueFamilies] = [
  pools.keyFamilies,
  pools.userKeyFamilies,
  pools.valueFamilies,
].map(byName);
export const family = dictTypes.slice(1);

export type TemplateOperation = Operation & { template: Template };

export const operationsOn = (types: readonly DictType[], keep = (_: Template): boolean => true): TemplateOperation[] =>
  templateOperations.filter(({ type, template }) => types.includes(type) && keep(template));

export const takesOneKey = ({ name }: Template): boolean => /\bk\b/.test(name) && !name.startsWith('{');
/** These bring a class or a function of their own, and the state of the dict matters little to them. */
export const mindsState = ({ feature }: Template): boolean => feature !== 'subclassing' && feature !== 'calls';
export const isOrdinary = (template: Template): boolean =>
  mindsState(template) && !/^view [^.]|^\w+ \W+ view$|isdisjoint/.test(template.name);
export const takesValue = ({ name }: Template): boolean => /\b(v|default)\b|\[k\]$|\.(get|pop)\(k/.test(name);
export const takesManyKeys = ({ name }: Template): boolean => /\((keys|pairs)/.test(name);
export const isCore = ({ feature }: Template): boolean => feature === 'core';

/** A dict that holds `size` of the keys, and is asked for those and the next. */
export const keyState = (keys: Family, size: number): InitialState => ({
  size,
  inputs: { hotKeys: keys.slice(0, size + 1), coldKeys: keys.slice(0, size + 1) },
});
