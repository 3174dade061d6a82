import { classOperations } from './class-operations.ts';
import type { Definition, Role } from './definition.ts';
import { dictOperations } from './dict-operations.ts';
import { languageOperations } from './language-operations.ts';

export type OperationName =
  keyof typeof dictOperations | keyof typeof classOperations | keyof typeof languageOperations;

export const operations: Readonly<Record<OperationName, Definition>> = {
  ...dictOperations,
  ...languageOperations,
  ...classOperations,
};

export const operationNames = Object.keys(operations) as OperationName[];

export const isDictOperation = (name: OperationName): boolean =>
  name in dictOperations || (name in classOperations && operations[name].feature !== undefined);

/** Whether it turns a value into text, as `repr` does. */
export const makesText = (name: OperationName | undefined): boolean =>
  name !== undefined && (operations[name].kin ?? name) === 'repr';

// Of one shape, unlike the definitions, which makes `roleAt` several times quicker.
const signatures = new Map(
  operationNames.map((name) => [name, { roles: operations[name].roles, rest: operations[name].rest }]),
);

/** The role of the argument at `index`, counted from 0. Keyword arguments follow the positional ones. */
export function roleAt(name: OperationName, index: number): Role {
  const { roles, rest } = signatures.get(name) as Pick<Definition, 'roles' | 'rest'>;
  if (index < roles.length) return roles[index];
  return rest ? rest[(index - roles.length) % rest.length] : 'any';
}
