/** Reads the parts of a class or a function that a program defines. */
import { type MappingTypeName, mappingTypeNames } from './class-operations.ts';
import type { Node, Program } from './types.ts';
import { nodesOf } from './walk.ts';

export interface Parameter {
  name: string;
  /** `optional` is `name=None`. */
  kind: 'required' | 'optional' | '*' | '**';
}

/** Reads text such as `self, key, default=None, *args, **options`. */
export function parametersOf(definition: Node): Parameter[] {
  const text = definition[2] as string;
  return (text === '' ? [] : text.split(', ')).map((part) => {
    const [, stars, name, fallback] = /^(\*{0,2})(.*?)(=None)?$/s.exec(part) as string[];
    return { name: stars && fallback ? part : name, kind: (stars || (fallback ? 'optional' : 'required')) as '*' };
  });
}

export const classesIn = (program: Program): Node[] => nodesOf(program).filter(([name]) => name === 'class');

export const methodNamesOf = (definition: Node): string[] =>
  definition.slice(3).map((method) => (method as Node)[1] as string);

export const basesOf = (definition: Node): Node[] => (definition[2] as Node).slice(1) as Node[];

/** The mapping types that a class, or a type, is or derives from. */
export const mappingBasesOf = (type: Node): MappingTypeName[] =>
  type[0] === 'type' ? mappingTypeNames.filter((name) => name === type[1]) : basesOf(type).flatMap(mappingBasesOf);
