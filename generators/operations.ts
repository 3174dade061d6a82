import { type DictType, dictTypes, type Feature, featureOfType } from '../program/features.ts';
import { userKeyFamilies } from './pools.ts';
import { allTemplates } from './templates/index.ts';
import type { Template } from './templates/template.ts';

/** One thing that a program can do, and that a target supports or lacks: a template on one type of dict, or a kind of user key. */
export interface Operation {
  /** As baselines and reports spell it. */
  id: string;
  name: string;
  type: DictType;
  feature: Feature;
  template?: Template;
}

const idOf = (type: DictType, name: string): string => (type === 'dict' ? name : `${type}: ${name}`);

export const templateOperations = dictTypes.flatMap((type) =>
  allTemplates
    .filter((template) => template.types.includes(type))
    .map((template): Operation & { template: Template } => {
      const feature = type === 'dict' ? template.feature : featureOfType(type);
      return { id: idOf(type, template.name), name: template.name, type, feature, template };
    }),
);

export const userKeyOperations = Object.entries(userKeyFamilies).map(([family, keys]) => {
  const name = `user keys: ${family.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}`;
  return { id: name, name, type: 'dict', feature: 'user-keys', keys } satisfies Operation & { keys: unknown };
});

const byName = new Map(
  dictTypes.map((type) => [
    type,
    new Map(templateOperations.flatMap((one) => (one.type === type ? [[one.name, one]] : []))),
  ]),
);
const templateNames = new Set(allTemplates.map(({ name }) => name));

/** Gives nothing where the operation does not apply to that type. */
export function operationOn(type: DictType, name: string): (Operation & { template: Template }) | undefined {
  const operation = byName.get(type)?.get(name);
  if (!operation && !templateNames.has(name)) throw new Error(`There is no operation named ${name}.`);
  return operation;
}
