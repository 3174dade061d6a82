import type { Definition, Role } from './definition.ts';
import { dictOperations } from './dict-operations.ts';
import { languageOperations } from './language-operations.ts';

export type OperationName = keyof typeof dictOperations | keyof typeof languageOperations;

export const operations: Readonly<Record<OperationName, Definition>> = { ...dictOperations, ...languageOperations };

export const operationNames = Object.keys(operations) as OperationName[];

export const isDictOperation = (name: OperationName): boolean => name in dictOperations;

/** The role of the argument at `index`, counted from 0. Keyword arguments follow the positional ones. */
export function roleAt(name: OperationName, index: number): Role {
  const { roles, rest } = operations[name];
  if (index < roles.length) return roles[index];
  return rest ? rest[(index - roles.length) % rest.length] : 'any';
}
