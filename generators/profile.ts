import { type DictType, type Feature, featureNames } from '../program/features.ts';
import type { Expr } from '../program/types.ts';
import type { ViewName } from './builder.ts';
import { type Operation, operationOn, templateOperations } from './operations.ts';
import { keyFamilies, unhashables, userKeyFamilies, valueFamilies } from './pools.ts';
import { scaffolding } from './templates/core.ts';
import type { Template } from './templates/template.ts';
import type { Arbitraries } from './values/open.ts';

export interface ProfileOptions {
  features?: readonly Feature[];
  hasOperation?(operation: Operation): boolean;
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
  /** The operations that are both wanted and supported. */
  offered: ReadonlySet<Operation>;
  /** Their templates, for each type of dict that has any. Plain dict is always there. */
  templates: ReadonlyMap<DictType, readonly Template[]>;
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
  /** Operations that are known to fail often. Random programs do without them. */
  avoided: ReadonlySet<Operation>;
}

/** Whether a selection of features calls for an operation. */
export function isWanted({ type, feature, template }: Operation, features: readonly Feature[]): boolean {
  if (template?.partner && !features.includes(template.partner)) return false;
  // User keys have no templates of their own, and are tried with the core ones.
  if (features.includes(feature) || (feature === 'core' && features.includes('user-keys'))) return true;
  return type === 'dict' && template !== undefined && scaffolding.includes(template);
}

export const VIEW_OPERATIONS: Record<ViewName, string> = {
  keys: 'list(d.keys())',
  values: 'list(d.values())',
  items: 'list(d.items())',
};

export function createProfile(options: ProfileOptions = {}): Profile {
  const { features = featureNames, hasOperation = () => true, hasLiteral = () => true } = options;
  const offered = templateOperations.filter((operation) => isWanted(operation, features) && hasOperation(operation));
  const templates = new Map<DictType, Template[]>([['dict', []]]);
  for (const { type, template } of offered) templates.set(type, [...(templates.get(type) ?? []), template]);
  const usable = (families: Record<string, Family>): Family[] =>
    Object.values(families)
      .map((family) => family.filter(hasLiteral))
      .filter((family) => family.length > 0);
  const views = (Object.keys(VIEW_OPERATIONS) as ViewName[]).filter((view) =>
    hasOperation(operationOn('dict', VIEW_OPERATIONS[view]) as Operation),
  );
  return {
    features,
    offered: new Set(offered),
    templates,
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
