import { type DictType, dictTypes, type Feature } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import type { Builder } from '../builder.ts';

/** How to write one operation, for each type of dict that has it. */
export interface Template {
  /** How it looks in Python; reports list what was not tested by this name. */
  name: string;
  feature: Feature;
  types: readonly DictType[];
  /** The other mapping type that it brings in, which must be selected too. */
  partner?: Feature;
  /** Gives the step. It may emit others first. */
  make(builder: Builder): Expr;
}

export type Maker = Template['make'];

export const except = (...excluded: DictType[]): DictType[] => dictTypes.filter((type) => !excluded.includes(type));

/** The others have views of their own, which are written in Python. */
export const dictBased = except('ChainMap', 'UserDict');

export const templates = (feature: Feature, types: readonly DictType[], makers: Record<string, Maker>): Template[] =>
  Object.entries(makers).map(([name, make]) => ({ name, feature, types, make }));

export const partnered = (partner: Feature, given: Template[]): Template[] =>
  given.map((template) => ({ ...template, partner }));

export { contents } from '../../program/contents.ts';
