/** The facts that a program spells out. With those that the oracle reports, they are all that a step involves. */

import { propertiesOf } from '../../program/key-kinds.ts';
import { mapLiterals, VIEWS } from '../../program/keys-and-values.ts';
import { remembering } from '../../program/remembering.ts';
import { type Expr, isNode, type Node, operationOf } from '../../program/types.ts';
import { equalityClass, kindOf } from '../../program/values.ts';
import { type Fact, factOf } from '../compare/facts.ts';

const isFalsy = (literal: Expr): boolean => !literal || /^(0|\["(str|bytes)",""\])$/.test(equalityClass(literal));

export function literalFacts(literal: Expr, position: 'key' | 'value'): Fact[] {
  if (position === 'key') return propertiesOf(literal).map((fact) => factOf(`key:${fact}`));
  const own = propertiesOf(literal).filter((fact) => fact !== 'int');
  const kinds = kindOf(literal) === 'str' ? ['str', ...own] : kindOf(literal) === 'dict' ? ['dict', ...own] : own;
  return [...kinds, ...(isFalsy(literal) ? ['falsy'] : [])].map((fact) => factOf(`value:${fact}`));
}

interface Described {
  facts: Fact[];
  equal: string;
  spelling: string;
}

function describerFor(position: 'key' | 'value'): (literal: Expr) => Described {
  const bySpelling = remembering((spelling: string): Described => {
    const literal = JSON.parse(spelling);
    return { facts: literalFacts(literal, position), equal: equalityClass(literal), spelling };
  });
  return remembering((literal: Expr) => bySpelling(JSON.stringify(literal)));
}

const describers = { key: describerFor('key'), value: describerFor('value') };

/** Gives the facts of each literal of a program in turn. It remembers keys, to notice two that are equal. */
export class LiteralReader {
  readonly #spellings = new Map<string, string>();

  factsOf(literal: Expr, position: 'key' | 'value'): readonly Fact[] {
    const { facts, equal, spelling } = describers[position](literal);
    if (position === 'value' && operationOf(literal) === 'dict') {
      const innerKeys = (literal as Node).slice(1).filter((_, index) => index % 2 === 0);
      return [...facts, ...innerKeys.flatMap((key) => this.factsOf(key, 'key'))];
    }
    if (position === 'value' || facts.length === 0) return facts;
    const first = this.#spellings.get(equal);
    if (first === undefined) this.#spellings.set(equal, spelling);
    return first === undefined || first === spelling ? facts : [...facts, factOf('key:equal')];
  }
}

const STORED_VIEW = factOf('stored-view');

/** What a step involves beside its literals. */
export const situationFacts = (step: Expr, met: readonly Fact[]): Fact[] =>
  isNode(step) && step[0] === 'assign' && VIEWS.includes(operationOf(step[2])) ? [...met, STORED_VIEW] : [...met];

/** The facts of each step. */
export function factsOf(program: readonly Expr[], met: readonly (readonly Fact[])[]): Fact[][] {
  const reader = new LiteralReader();
  return program.map((step, index) => {
    const facts = situationFacts(step, met[index] ?? []);
    mapLiterals(step, (literal, position) => {
      facts.push(...reader.factsOf(literal, position));
      return literal;
    });
    return facts;
  });
}
