/** The traits that a program spells out. With those that the oracle reports, they are all that a step involves. */

import { propertiesOf } from '../../program/key-kinds.ts';
import { mapLiterals, VIEWS } from '../../program/keys-and-values.ts';
import { remembering } from '../../program/remembering.ts';
import { type Expr, isNode, type Node, operationOf } from '../../program/types.ts';
import { equalityClass, kindOf } from '../../program/values.ts';
import { type Trait, traitOf } from '../compare/traits.ts';

const isFalsy = (literal: Expr): boolean => !literal || /^(0|\["(str|bytes)",""\])$/.test(equalityClass(literal));

export function literalTraits(literal: Expr, position: 'key' | 'value'): Trait[] {
  if (position === 'key') return propertiesOf(literal).map((trait) => traitOf(`key:${trait}`));
  const own = propertiesOf(literal).filter((trait) => trait !== 'int');
  const kinds = kindOf(literal) === 'str' ? ['str', ...own] : kindOf(literal) === 'dict' ? ['dict', ...own] : own;
  return [...kinds, ...(isFalsy(literal) ? ['falsy'] : [])].map((trait) => traitOf(`value:${trait}`));
}

interface Described {
  traits: Trait[];
  equal: string;
  spelling: string;
}

function describerFor(position: 'key' | 'value'): (literal: Expr) => Described {
  const bySpelling = remembering((spelling: string): Described => {
    const literal = JSON.parse(spelling);
    return { traits: literalTraits(literal, position), equal: equalityClass(literal), spelling };
  });
  return remembering((literal: Expr) => bySpelling(JSON.stringify(literal)));
}

const describers = { key: describerFor('key'), value: describerFor('value') };

/** Gives the traits of each literal of a program in turn. It remembers keys, to notice two that are equal. */
export class LiteralReader {
  readonly #spellings = new Map<string, string>();

  traitsOf(literal: Expr, position: 'key' | 'value'): readonly Trait[] {
    const { traits, equal, spelling } = describers[position](literal);
    if (position === 'value' && operationOf(literal) === 'dict') {
      const innerKeys = (literal as Node).slice(1).filter((_, index) => index % 2 === 0);
      return [...traits, ...innerKeys.flatMap((key) => this.traitsOf(key, 'key'))];
    }
    if (position === 'value' || traits.length === 0) return traits;
    const first = this.#spellings.get(equal);
    if (first === undefined) this.#spellings.set(equal, spelling);
    return first === undefined || first === spelling ? traits : [...traits, traitOf('key:equal')];
  }
}

const STORED_VIEW = traitOf('stored-view');

/** What a step involves beside its literals. */
export const situationTraits = (step: Expr, met: readonly Trait[]): Trait[] =>
  isNode(step) && step[0] === 'assign' && VIEWS.includes(operationOf(step[2])) ? [...met, STORED_VIEW] : [...met];

/** The traits of each step. */
export function traitsOf(program: readonly Expr[], met: readonly (readonly Trait[])[]): Trait[][] {
  const reader = new LiteralReader();
  return program.map((step, index) => {
    const traits = situationTraits(step, met[index] ?? []);
    mapLiterals(step, (literal, position) => {
      traits.push(...reader.traitsOf(literal, position));
      return literal;
    });
    return traits;
  });
}
